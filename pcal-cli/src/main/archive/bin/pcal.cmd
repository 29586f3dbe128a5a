@echo off
rem Runs PCAL on Java 17 or later. It honours JAVA_HOME, JAVA_OPTS and CLASSPATH.
rem bin/pcal explains Java's options.
setlocal DisableDelayedExpansion
set "PCAL_BIN=%~dp0"
if exist "%PCAL_BIN%..\lib\lazy\" goto found

rem This is a link. dir shows its target in brackets, perhaps relative to the link's folder.
pushd "%~dp0"
for /f "tokens=2 delims=[]" %%L in ('dir /a:l "%~nx0" 2^>nul ^| findstr /c:"<SYMLINK>"') do set "PCAL_BIN=%%~dpL"
popd
if exist "%PCAL_BIN%..\lib\lazy\" goto found
echo error: PCAL's folder lib is not beside this script's folder. Put the archive's bin on the PATH. 1>&2
exit /b 1

:found
for %%F in ("%PCAL_BIN%..") do set "PCAL_LIB=%%~fF\lib"
set "PCAL_JAVA=java"
if defined JAVA_HOME set "PCAL_JAVA=%JAVA_HOME%\bin\java"
set "PCAL_PATH=%PCAL_LIB%\*;%PCAL_LIB%\lazy\*;%PCAL_LIB%\native\*"
if defined CLASSPATH set "PCAL_PATH=%PCAL_PATH%;%CLASSPATH%"

rem Java gets its arguments in the system's code page, but its environment in Unicode.
set PCAL_WINDOWS_ARGUMENTS=%*

rem PCAL prints UTF-8, so the console takes that code page for the time.
set "PCAL_CODE_PAGE="
for /f "tokens=2 delims=:." %%P in ('chcp 2^>nul ^<nul') do set "PCAL_CODE_PAGE=%%P"
if defined PCAL_CODE_PAGE chcp 65001 >nul <nul

"%PCAL_JAVA%" -XX:MaxRAMPercentage=60 -XX:-UsePerfData -Xlog:disable -Xlog:all=error:stderr ^
  --enable-native-access=ALL-UNNAMED -Dsun.misc.unsafe.memory.access=allow -Dfile.encoding=UTF-8 ^
  "-Dpcal.libraries=%PCAL_LIB%\lazy" %JAVA_OPTS% -cp "%PCAL_PATH%" org.pcal.cli.Main %*
set "PCAL_EXIT=%ERRORLEVEL%"

if defined PCAL_CODE_PAGE chcp %PCAL_CODE_PAGE% >nul <nul
exit /b %PCAL_EXIT%
