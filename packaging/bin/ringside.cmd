@echo off
setlocal
set "JAVA=java"
if defined JAVA_HOME set "JAVA=%JAVA_HOME%\bin\java"
"%JAVA%" "@%~dp0jvm.options" %JAVA_OPTS% -jar "%~dp0..\ringside.jar" %*
exit /b %ERRORLEVEL%
