; installer.sh runs this beside the folder "bundle". It installs for one user, so it needs no administrator.
Unicode true
Target amd64-unicode
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma

!define NAME "PME Workbench"
!define PROGRAM "$INSTDIR\bin\pme-workbench.exe"
!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\PMEWorkbench"
!define FILE_TYPE "PMEWorkbench.File"

Name "${NAME}"
OutFile "packed.exe"
InstallDir "$LOCALAPPDATA\Programs\${NAME}"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" "InstallLocation"

!include MUI2.nsh
!define MUI_ICON "pme-workbench.ico"
!define MUI_UNICON "pme-workbench.ico"
!define MUI_FINISHPAGE_RUN "${PROGRAM}"
!insertmacro MUI_PAGE_LICENSE "bundle\LICENSE"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English
!insertmacro MUI_LANGUAGE German
!insertmacro MUI_LANGUAGE French

; The German and French were made by a language model.
LangString IN_USE ${LANG_ENGLISH} "${NAME} is running. Close it first."
LangString IN_USE ${LANG_GERMAN} "${NAME} läuft noch. Schließen Sie es zuerst."
LangString IN_USE ${LANG_FRENCH} "${NAME} est en cours d’exécution. Fermez-le d’abord."

; A collector that is ended can stop a press, so that is left to the user.
!macro WaitUntilClosed FILE
    ${DoWhile} ${FileExists} "${FILE}"
        ClearErrors
        FileOpen $0 "${FILE}" a
        ${IfNot} ${Errors}
            FileClose $0
            ${Break}
        ${EndIf}
        MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "$(IN_USE)" /SD IDCANCEL IDRETRY +2
        Abort
    ${Loop}
!macroend

; Offers the program for these files, and leaves another program's claim on them alone.
!macro Offer ENDING
    WriteRegStr HKCU "Software\Classes\${ENDING}\OpenWithProgids" "${FILE_TYPE}" ""
!macroend

!macro Withdraw ENDING
    DeleteRegValue HKCU "Software\Classes\${ENDING}\OpenWithProgids" "${FILE_TYPE}"
!macroend

Section
    !insertmacro WaitUntilClosed "${PROGRAM}"
    !insertmacro WaitUntilClosed "$INSTDIR\bin\pmectl.exe"
    SetOutPath "$INSTDIR"
    File /r "bundle\*"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    CreateShortcut "$SMPROGRAMS\${NAME}.lnk" "${PROGRAM}"

    WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayName" "${NAME}"
    WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayVersion" "${VERSION}"
    WriteRegStr HKCU "${UNINSTALL_KEY}" "DisplayIcon" "${PROGRAM}"
    WriteRegStr HKCU "${UNINSTALL_KEY}" "InstallLocation" "$INSTDIR"
    WriteRegStr HKCU "${UNINSTALL_KEY}" "UninstallString" '"$INSTDIR\uninstall.exe"'
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" "NoModify" 1
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" "NoRepair" 1

    WriteRegStr HKCU "Software\Classes\${FILE_TYPE}\DefaultIcon" "" "${PROGRAM}"
    WriteRegStr HKCU "Software\Classes\${FILE_TYPE}\shell\open\command" "" '"${PROGRAM}" "%1"'
    !insertmacro Offer .c85
    !insertmacro Offer .d85
    !insertmacro Offer .r85
    !insertmacro Offer .dfq
    System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)'
SectionEnd

; The archive and the settings stay.
Section Uninstall
    !insertmacro WaitUntilClosed "${PROGRAM}"
    !insertmacro WaitUntilClosed "$INSTDIR\bin\pmectl.exe"
    !include installed.nsh
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    Delete "$SMPROGRAMS\${NAME}.lnk"
    DeleteRegKey HKCU "${UNINSTALL_KEY}"
    DeleteRegKey HKCU "Software\Classes\${FILE_TYPE}"
    !insertmacro Withdraw .c85
    !insertmacro Withdraw .d85
    !insertmacro Withdraw .r85
    !insertmacro Withdraw .dfq
SectionEnd
