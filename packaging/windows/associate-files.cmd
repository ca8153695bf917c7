@echo off
rem Lets this user open projects and Touchstone files with Portwise, where it lies now.
set "CLASSES=HKCU\Software\Classes"
reg add "%CLASSES%\Portwise.File" /ve /d "Portwise file" /f >nul
reg add "%CLASSES%\Portwise.File\DefaultIcon" /ve /d "\"%~dp0portwise.exe\",0" /f >nul
reg add "%CLASSES%\Portwise.File\shell\open\command" /ve /d "\"%~dp0portwise.exe\" \"%%1\"" /f >nul
reg add "%CLASSES%\.portwise" /ve /d "Portwise.File" /f >nul
for /l %%n in (1,1,16) do reg add "%CLASSES%\.s%%np\OpenWithProgids" /v "Portwise.File" /d "" /f >nul
echo Projects now open with Portwise, and Touchstone files offer it under "Open with".
pause
