#!/usr/bin/env bash
# Proves, outside the checkout, that the committed tree works as an unpacked archive, as a fresh
# clone and as a Maven dependency, and that its native libraries resolve for every platform.
# It installs org.mezrab:mezrab into the local Maven repository.
. "$(dirname "$0")/common.sh"
origin=file://$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

all_tasks() {
  "$1/mezrab" chords "$1/data/sample.ogg" | grep -c 'C:maj' >/dev/null
  "$1/mezrab" dastgah "$1/data/tar.ogg" | grep -c 'Shur' >/dev/null
  "$1/mezrab" onsets "$1/data/tar.ogg" | grep -c 'riz' >/dev/null
  echo "ok: $2 runs all three tasks"
}

git clone -q "$origin" clone
all_tasks clone "a fresh clone"

mvn -B -q -f clone/pom.xml -Dquick -Dmaven.test.skip -Dspotless.check.skip -Dcheckstyle.skip install
unzip -q clone/target/mezrab-*.zip -d "un packed"
all_tasks "$(echo "un packed"/mezrab-*)" "the archive ($(du -m clone/target/mezrab-*.zip | cut -f1) MB)"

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
  echo "the library brings a logging back end or the command line's dependencies" >&2
  exit 1
fi
java --add-modules=jdk.incubator.vector -cp "$(cat user/libraries)" user/src/main/java/Example.java clone/data/sample.ogg 2>/dev/null | grep -c 'C:maj' >/dev/null
echo "ok: a separate Maven project runs the README's example"

for platform in linux-x86_64 linux-arm64 macosx-x86_64 macosx-arm64 windows-x86_64; do
  mvn -B -q -f clone/pom.xml -Dnative.platform=$platform dependency:build-classpath -DincludeScope=runtime -Dmdep.outputFile="$scratch/$platform"
  echo "ok: $platform resolves $(tr : '\n' <$platform | grep -c -- "-$platform.jar") native jars"
done
