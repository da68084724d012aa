#!/usr/bin/env bash
# Starts a standalone Spark master and two workers on loopback, checks every job against the local
# command, kills a worker in the middle of two of them, and stops everything.
. "$(dirname "$0")/common.sh"
out=$PWD/work/spark
export SPARK_HOME=$out/home SPARK_SCALA_VERSION=2.12 SPARK_LOCAL_IP=127.0.0.1 OMP_NUM_THREADS=1
export MEZRAB_JAVA_OPTS=-Dmezrab.threads=1 # as an executor with one core, so that sums round alike
master=spark://127.0.0.1:7177
rm -rf "$out/run"
mkdir -p "$out/run" "$SPARK_HOME/jars"
touch "$SPARK_HOME/RELEASE"

# Spark as it is released: its own jars at its own versions, with none of ours.
cat >"$out/pom.xml" <<POM
<project><modelVersion>4.0.0</modelVersion><groupId>x</groupId><artifactId>x</artifactId><version>1</version>
<dependencies><dependency><groupId>org.apache.spark</groupId><artifactId>spark-core_2.12</artifactId>
<version>$(sed -n 's:.*<spark.version>\(.*\)<.*:\1:p' pom.xml)</version></dependency>
<dependency><groupId>org.slf4j</groupId><artifactId>slf4j-api</artifactId><version>2.0.7</version></dependency></dependencies></project>
POM
mvn -B -q -f "$out/pom.xml" org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy-dependencies -DoutputDirectory="$SPARK_HOME/jars"
mvn -B -q -Pspark -Dquick -Dmaven.test.skip package

kernels="--add-modules=jdk.incubator.vector -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0 -XX:+UseSerialGC"
read -r -a kernel_options <<<"$kernels"
spark=(java "${kernel_options[@]}" --add-exports=java.base/sun.nio.ch=ALL-UNNAMED --add-opens=java.base/java.nio=ALL-UNNAMED -cp "$SPARK_HOME/jars/*")
trap 'kill $(jobs -p) 2>/dev/null; wait' EXIT
"${spark[@]}" org.apache.spark.deploy.master.Master --host 127.0.0.1 --port 7177 --webui-port 0 >"$out/run/master.log" 2>&1 &

workers=()
start_worker() {
  local log=$out/run/worker${#workers[@]}
  "${spark[@]}" org.apache.spark.deploy.worker.Worker --host 127.0.0.1 --cores 1 --memory 3g --webui-port 0 --work-dir "$log" $master >"$log.log" 2>&1 &
  workers+=($!)
  wait_for grep -q 'Successfully registered' "$log.log"
}

wait_for() {
  for _ in $(seq 600); do
    if "$@" >/dev/null 2>&1; then return; fi
    sleep 0.1
  done
  echo "timed out: $*" >&2
  exit 1
}

submit() {
  "${spark[@]}" org.apache.spark.deploy.SparkSubmit --master $master --executor-memory 2g \
    --conf spark.ui.enabled=false --conf spark.driver.host=127.0.0.1 --conf "spark.executor.extraJavaOptions=$kernels" \
    target/spark/mezrab-spark.jar "$@" 2>>"$out/run/driver.log"
}

# Runs a job, and kills the newest worker with its executor once a file that matches the pattern exists.
submit_and_kill() {
  local pattern=$1
  shift
  submit "$@" &
  local job=$!
  wait_for compgen -G "$pattern"
  kill -9 $(pgrep -P "${workers[-1]}") "${workers[-1]}"
  echo "killed a worker"
  wait $job || true
  start_worker
}

wait_for grep -q ALIVE "$out/run/master.log"
start_worker
start_worker

echo "== a catalogue, with one bad file"
mkdir -p "$out/run/catalogue"
ln -s "$(realpath "$DATA/persian/kdc")"/*.mp3 "$out/run/catalogue/"
$MEZRAB chords "$out/run/catalogue" --format json --out "$out/run/local"
echo "not audio" >"$out/run/catalogue/bad.mp3"
submit_and_kill "$out/run/results/[4-9a]*.json" analyse "$out/run/catalogue" --out "$out/run/results"
test -s "$out/run/results/bad.error"
for file in "$out"/run/local/*.json; do
  diff <(cut -d, -f2- "$file") <(cut -d, -f2- "$out/run/results/$(basename "$file")")
done
echo "ok: every result equals the local one"
submit analyse "$out/run/catalogue" --out "$out/run/results" || true

echo "== melody"
$MEZRAB synth --style melody --clips 8 --seconds 10 --out "$out/run/solos" >/dev/null 2>&1
$MEZRAB melody "$out/run/solos" --format json --out "$out/run/melody-local"
submit analyse "$out/run/solos" --model melody --out "$out/run/melody"
for file in "$out"/run/melody-local/*.json; do
  diff <(cut -d, -f2- "$file") <(cut -d, -f2- "$out/run/melody/$(basename "$file")")
done
submit train configs/melody.yaml --set "data=$out/run/solos" --set "cache=$out/run/cache" --set "out=$out/run/melody-run" \
  --set split.validation=0.25 --set training.epochs=1 --set training.steps_per_epoch=20 --replicas 2 | grep 'Overall Accuracy'
echo "ok: the melodies equal the local ones, and a melody model trains"

echo "== cost"
time submit analyse "$DATA/persian/kdc" --out "$out/run/timed"
time submit features "$DATA/persian/kdc" --cache "$out/run/cache"

echo "== folds"
$MEZRAB synth --style synthetic --clips 60 --seconds 60 --seed 4 --features --out "$out/run/data" "${FONT_OPTIONS[@]}" >/dev/null 2>&1
recipe=(configs/chords.yaml --set "data=$out/run/data" --set "cache=$out/run/cache" --set model.layers=1 --set model.width=16 --set model.filter=16 --set model.front_channels=4 --set features.window=48 --set training.batch_size=8)
folds=("${recipe[@]}" --set crossval.folds=2 --set training.epochs=3 --set training.steps_per_epoch=40)
$MEZRAB crossval "${folds[@]}" --out "$out/run/folds-local" >/dev/null 2>&1
submit_and_kill "$out/run/folds/fold-2/state.zip" crossval "${folds[@]}" --set "out=$out/run/folds" | grep -E 'killed|majmin '
cmp "$out/run/folds-local/crossval.json" "$out/run/folds/crossval.json"
echo "ok: the folds equal the local ones"

echo "== one model on two replicas"
one=("${recipe[@]}" --set split.validation=0.25 --set training.epochs=1 --set training.steps_per_epoch=600)
here=$($MEZRAB train "${one[@]}" --out "$out/run/one-local" 2>/dev/null | awk '$1 == "majmin" { print $2 }')
there=$(submit train "${one[@]}" --set "out=$out/run/one" --replicas 2 | awk '$1 == "majmin" { print $2 }')
echo "majmin: local $here, cluster $there"
awk "BEGIN { exit !($there >= $here - 2 && $there <= $here + 2) }"
echo "ok: within two points"
