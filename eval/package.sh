#!/usr/bin/env bash
# Proves, outside the checkout, that the committed tree works as an unpacked archive, as a fresh
# clone and as a Maven dependency, and that its native libraries resolve for every platform. It also checks
# the archive's notices, the glibc that it needs, and that each installed JDK runs it quietly.
# It installs org.mezrab:mezrab into the local Maven repository.
. "$(dirname "$0")/common.sh"
origin=file://$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  echo "$1" >&2
  exit 1
}

all_tasks() {
  "$1/mezrab" chords "$1/data/sample.ogg" | grep -c 'C:maj' >/dev/null
  "$1/mezrab" dastgah "$1/data/tar.ogg" | grep -c 'Shur' >/dev/null
  "$1/mezrab" onsets "$1/data/tar.ogg" | grep -c 'riz' >/dev/null
  echo "ok: $2 runs all three tasks"
}

git clone -q "$origin" clone
clone/mezrab --version >first-build.log 2>&1
if grep -q $'\e' first-build.log; then fail "the first build prints colour codes"; fi
all_tasks clone "a fresh clone"

mvn -B -q -f clone/pom.xml -Dquick -Dmaven.test.skip -Dspotless.check.skip -Dcheckstyle.skip install
unzip -q clone/target/mezrab-*.zip -d "un packed"
all_tasks "$(echo "un packed"/mezrab-*)" "the archive ($(du -m clone/target/mezrab-*.zip | cut -f1) MB)"

unpacked=$(echo "un packed"/mezrab-*)
grep -q NON-COMMERCIAL "$unpacked/NOTICE"
test -s "$unpacked/licenses/LGPL-3.0.txt"
for jar in "$unpacked"/lib/*.jar; do
  artifact=$(basename "$jar" | sed -E 's/-[0-9].*//')
  if [ "$artifact" != mezrab ] && ! grep -q ":$artifact:" "$unpacked/licenses/THIRD-PARTY.txt"; then fail "$artifact has no notice"; fi
done
echo "ok: every library has its notice"

for jar in "$unpacked"/lib/{ffmpeg,javacpp,nd4j-native-[0-9],openblas}*-linux-*.jar; do unzip -qoj "$jar" '*.so*' -d natives; done
glibc=$(objdump -T natives/* | grep -o 'GLIBC_[0-9.]*' | sort -uV | tail -n 1)
if [ "$(printf '%s\n' "$glibc" GLIBC_2.34 | sort -V | tail -n 1)" != GLIBC_2.34 ]; then fail "the natives need $glibc"; fi
echo "ok: the natives need $glibc"

for jdk in /usr/lib/jvm/*/bin/java; do
  {
    export JAVA_HOME=${jdk%/bin/java}
    "$unpacked/mezrab" chords "$unpacked/data/sample.ogg"
    "$unpacked/mezrab" export --format onnx --out model.onnx
    "$unpacked/mezrab" export --format dl4j --out model.zip
  } 2>&1 >/dev/null | if grep .; then fail "$jdk writes to stderr"; fi
  echo "ok: nothing on stderr under $jdk"
done

mkdir -p user/src/main/java
# shellcheck disable=SC2016 # the backticks are Markdown's
sed -n '/^```java/,/^```/{/^```/!p}' clone/README.md >user/src/main/java/Example.java
cat >user/pom.xml <<POM
<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId><artifactId>user</artifactId><version>1</version>
  <dependencies>
    <dependency><groupId>org.mezrab</groupId><artifactId>mezrab</artifactId><version>$(clone/mezrab --version | cut -d' ' -f2)</version></dependency>
  </dependencies>
</project>
POM
mvn -B -q -f user/pom.xml org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath -Dmdep.outputFile=libraries
if grep -E 'slf4j-(nop|simple)|logback|log4j|picocli' -o user/libraries; then
  fail "the library brings a logging back end or the command line's dependencies"
fi
java --add-modules=jdk.incubator.vector -cp "$(cat user/libraries)" user/src/main/java/Example.java clone/data/sample.ogg 2>/dev/null | grep -c 'C:maj' >/dev/null
echo "ok: a separate Maven project runs the README's example"

for platform in linux-x86_64 linux-arm64 macosx-x86_64 macosx-arm64 windows-x86_64; do
  mvn -B -q -f clone/pom.xml -Dnative.platform=$platform dependency:build-classpath -DincludeScope=runtime -Dmdep.outputFile="$scratch/$platform"
  echo "ok: $platform resolves $(tr : '\n' <$platform | grep -c -- "-$platform.jar") native jars"
done
