@echo off
rem Runs pcsp. JAVA_HOME chooses the JDK, PCSP_JAVA_OPTS adds JVM options, and PCSP_CLASSPATH adds jars.
setlocal
set "PCSP_JAVA=java"
if defined JAVA_HOME set "PCSP_JAVA=%JAVA_HOME%\bin\java"
set "PCSP_PATH=%~dp0..\lib\*"
if defined PCSP_CLASSPATH set "PCSP_PATH=%PCSP_PATH%;%PCSP_CLASSPATH%"
"%PCSP_JAVA%" -XX:+DisplayVMOutputToStderr -Xlog:disable -Xlog:all=warning:stderr -Djava.awt.headless=true ^
    %PCSP_JAVA_OPTS% -cp "%PCSP_PATH%" org.pcsp.bench.cli.Main %*
exit /b %ERRORLEVEL%
