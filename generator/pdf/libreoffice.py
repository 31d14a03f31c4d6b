"""LibreOffice as an engine: one batch, in a private profile, with a time limit and a check of each result."""

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

from generator.pdf.engine import Failure, WordFile
from generator.zips import unzip_parts, zip_parts

_SECONDS = 90
_SECONDS_PER_FILE = 10
_FILES_PER_COMMAND = 200  # LibreOffice ignores the files after about 250
_EXPORT = {"SelectPdfVersion": {"type": "long", "value": "2"}, "UseTaggedPDF": {"type": "boolean", "value": "true"}}
_LINKED_FILE = re.compile(
    rb'<Relationship\b(?=[^>]*TargetMode=.External)(?![^>]*/hyperlink")[^>]*?(?:/>|></Relationship>)'
)
_SETTINGS = (
    '<oor:items xmlns:oor="http://openoffice.org/2001/registry">'
    # Fetch nothing that a file links to.
    '<item oor:path="/org.openoffice.Office.Common/Security/Scripting">'
    '<prop oor:name="BlockUntrustedRefererLinks"><value>true</value></prop></item>'
    # A version that is newer than its profile's last one tests its graphics, which takes over half of its start.
    '<item oor:path="/org.openoffice.Setup/Product">'
    '<prop oor:name="ooSetupLastVersion"><value>999.0</value></prop></item>'
    "</oor:items>"
)


def new_profile(folder: Path) -> str:
    """Put our settings in a profile in `folder`, and return the option that makes LibreOffice use it."""
    user = folder / "user"
    user.mkdir(parents=True, exist_ok=True)
    (user / "registrymodifications.xcu").write_text(_SETTINGS, encoding="utf-8")
    return f"-env:UserInstallation={folder.resolve().as_uri()}"


def find_libreoffice() -> "LibreOffice | None":
    """LibreOffice, if it is on the PATH or where its Windows or macOS installer puts it."""
    candidates = []
    for command in ("soffice", "libreoffice"):
        if on_path := shutil.which(command):
            candidates.append(Path(on_path))
    for variable in ("PROGRAMFILES", "PROGRAMFILES(X86)"):
        if programs := os.environ.get(variable):
            candidates.append(Path(programs, "LibreOffice/program/soffice.com"))
    candidates.append(Path("/Applications/LibreOffice.app/Contents/MacOS/soffice"))
    for path in candidates:
        if path.is_file():
            return LibreOffice(path)
    return None


class LibreOffice:
    """An installed LibreOffice, which turns Word files into PDFs."""

    name = "libreoffice"

    def __init__(self, program: Path) -> None:
        self.program = program

    @property
    def stamp(self) -> str:
        """Text for cache keys, which changes when the program is replaced."""
        return f"{self.program} {self.program.stat().st_mtime_ns}"

    def version(self) -> str:
        with tempfile.TemporaryDirectory(prefix="iap-", ignore_cleanup_errors=True) as folder:
            return self._run(Path(folder), ["--version"], _SECONDS).strip() or "LibreOffice"

    def convert(self, files: Sequence[WordFile]) -> list[bytes | Failure]:
        """A PDF or a failure for each file, in their order."""
        with tempfile.TemporaryDirectory(prefix="iap-", ignore_cleanup_errors=True) as name:
            folder = Path(name)
            fonts = folder / "profile" / "user" / "fonts"
            fonts.mkdir(parents=True)
            for font in {font for file in files for font in file.fonts}:
                shutil.copyfile(font.path, fonts / font.path.name)
            names = [f"{number}.docx" for number in range(len(files))]
            for file_name, file in zip(names, files, strict=True):
                (folder / file_name).write_bytes(_for_this_engine(file.data))
            for start in range(0, len(names), _FILES_PER_COMMAND):
                batch = names[start : start + _FILES_PER_COMMAND]
                command = ["--convert-to", f"pdf:writer_pdf_Export:{json.dumps(_EXPORT)}", *batch]
                self._run(folder, command, _SECONDS + _SECONDS_PER_FILE * len(batch))
            return [_result((folder / file_name).with_suffix(".pdf")) for file_name in names]

    def _run(self, folder: Path, arguments: list[str], seconds: float) -> str:
        """Run it in `folder` for at most `seconds`, and return what it prints. Its exit status means nothing."""
        profile = new_profile(folder / "profile")
        command = [str(self.program), profile, "--headless", "--norestore", *arguments]
        with (folder / "log").open("wb") as log:
            try:
                process = subprocess.Popen(
                    command,
                    cwd=folder,
                    stdin=subprocess.DEVNULL,
                    stdout=log,
                    stderr=subprocess.DEVNULL,
                    start_new_session=True,
                )
            except OSError:
                return ""
            try:
                process.wait(seconds)
            except subprocess.TimeoutExpired:
                pass
            finally:
                if process.poll() is None:
                    _end_process_tree(process)
        return (folder / "log").read_text(encoding="utf-8", errors="replace")


def _end_process_tree(process: "subprocess.Popen[bytes]") -> None:
    if sys.platform == "win32":
        subprocess.run(["taskkill", "/T", "/F", "/PID", str(process.pid)], capture_output=True, check=False)
    else:
        os.killpg(process.pid, signal.SIGKILL)
    process.wait()


def _for_this_engine(docx: bytes) -> bytes:
    """The file with links that print, and with no linked picture: LibreOffice would fetch it from the network."""
    from generator.pdf.word_links import make_links_printable

    parts = unzip_parts(docx)
    make_links_printable(parts)
    for name, data in parts.items():
        if name.endswith(".rels"):
            parts[name] = _LINKED_FILE.sub(b"", data)
    return zip_parts(parts)


def _result(path: Path) -> bytes | Failure:
    """The PDF at `path`, if it was written to its end."""
    data = path.read_bytes() if path.is_file() else b""
    if data.startswith(b"%PDF") and b"%%EOF" in data[-64:]:
        return data
    return Failure("LibreOffice wrote no PDF in time")
