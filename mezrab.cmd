@echo off
rem Runs Mezrab from an unpacked distribution, or from a checkout, which it builds on first use.
rem After changing the source, delete target\launcher to build again.
setlocal
set "ROOT=%~dp0"
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
if not defined OMP_NUM_THREADS set "OMP_NUM_THREADS=1"
rem ND4J takes memory on every GPU that it can see, and Mezrab uses one.
if not defined CUDA_VISIBLE_DEVICES set "CUDA_VISIBLE_DEVICES=0"
set "LIBS=%ROOT%lib\*"
if exist "%ROOT%lib" goto run

set "FOLDER=target\launcher%MEZRAB_PROFILE%"
set "LIBS=%ROOT%%FOLDER%\classes;%ROOT%%FOLDER%\dependency\*"
if exist "%ROOT%%FOLDER%\ready" goto run
set "PROFILE="
if defined MEZRAB_PROFILE set "PROFILE=-P%MEZRAB_PROFILE%"
echo Building Mezrab. The first time, this downloads its libraries. 1>&2
call mvn -B -q -f "%ROOT%pom.xml" -Dquick "-Dbuild.folder=%FOLDER%" %PROFILE% compile dependency:copy-dependencies -DincludeScope=runtime 1>&2
if errorlevel 1 exit /b 1
type nul > "%ROOT%%FOLDER%\ready"

:run
"%JAVA%" "@%ROOT%jvm.options" %MEZRAB_JAVA_OPTS% -cp "%LIBS%" org.mezrab.cli.Main %*
exit /b %errorlevel%
