@echo off
rem Runs fftloom from an unpacked archive.
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java.exe"
"%JAVA%" -version >nul 2>&1
if errorlevel 1 (
  echo fftloom: java was not found; install Java 17 or later 1>&2
  exit /b 3
)
"%JAVA%" %FFTLOOM_JAVA_OPTS% -jar "%~dp0..\lib\fftloom.jar" %*
exit /b %ERRORLEVEL%
