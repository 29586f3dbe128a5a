@echo off
rem Runs PCAL on Java 17 or later. It honours JAVA_HOME, JAVA_OPTS and CLASSPATH.
setlocal
for %%F in ("%~dp0..") do set "PCAL_HOME=%%~fF"
set "PCAL_JAVA=java"
if defined JAVA_HOME set "PCAL_JAVA=%JAVA_HOME%\bin\java"
set "PCAL_PATH=%PCAL_HOME%\lib\*;%PCAL_HOME%\lib\lazy\*;%PCAL_HOME%\lib\native\*"
if defined CLASSPATH set "PCAL_PATH=%PCAL_PATH%;%CLASSPATH%"
"%PCAL_JAVA%" -XX:MaxRAMPercentage=60 --enable-native-access=ALL-UNNAMED -Dfile.encoding=UTF-8 "-Dpcal.libraries=%PCAL_HOME%\lib\lazy" %JAVA_OPTS% -cp "%PCAL_PATH%" org.pcal.cli.Main %*
exit /b %ERRORLEVEL%
