"""Files to double-click, for planners who never open a terminal."""

import shlex
import sys
from pathlib import Path

from generator.files import is_present, write_atomically

_ACTIONS = {"Check plan": "check .", "Build plan": "build . --output output", "Watch plan": "watch . --output output"}


def write_launchers(incident: Path, platform: str = sys.platform) -> None:
    """Write the files that check, build and watch the plan. One that is there already is left as it is.

    Each uses this Python if it is there, and `iap` on the PATH on anyone else's computer. The command itself opens the
    review page, since only it learns the name of the plan's folder.
    """
    for name, arguments in _ACTIONS.items():
        if platform == "win32":
            path = incident / f"{name}.cmd"
            script = _windows_script(arguments)
        else:
            suffix = ".command" if platform == "darwin" else ".sh"
            path = incident / f"{name}{suffix}"
            script = _shell_script(arguments)
        if not is_present(path):
            write_atomically(path, script.encode())
            path.chmod(0o755)


def _windows_script(arguments: str) -> str:
    python = sys.executable.replace("%", "%%")
    lines = [
        "@echo off",
        "setlocal",
        "chcp 65001 >nul",
        'set "IAP_OPEN_REVIEW=1"',
        'pushd "%~dp0" || (pause & exit /b 3)',  # unlike cd, this works on a network share
        f'if exist "{python}" ("{python}" -P -m generator {arguments}) else (iap {arguments})',
        'set "status=%errorlevel%"',
        "popd",  # frees the drive letter that pushd gave the share
        "pause",
        "exit /b %status%",
    ]
    return "\r\n".join(lines) + "\r\n"


def _shell_script(arguments: str) -> str:
    python = shlex.quote(sys.executable)
    lines = [
        "#!/bin/sh",
        'cd "$(dirname "$0")" || exit 3',
        "export IAP_OPEN_REVIEW=1",
        f"if [ -x {python} ]; then {python} -P -m generator {arguments}; else iap {arguments}; fi",
        "status=$?",
        'if [ -t 0 ]; then printf "Press Enter to close. "; read -r _; fi',
        "exit $status",
    ]
    return "\n".join(lines) + "\n"
