"""Install geodlab beside this file and run it. Only Python 3.11+ and pip are needed.

python run.py lab      open the workbook (on Windows: py run.py lab, or double-click open-workbook.bat)
python run.py test     run the tests
python run.py COMMAND  any other command of geodlab
"""

import io
import locale
import os
import re
import subprocess
import sys
import sysconfig
from pathlib import Path

ROOT = Path(__file__).resolve().parent
TOOLS = ROOT / ".tools"
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
INTERRUPTED = 130  # the status that shells give a program stopped by Ctrl+C

# Each file of tests stays in one process, since a notebook's cells share a kernel.
IN_PARALLEL = ["--numprocesses=logical", "--maxprocesses=4", "--dist=loadfile"]

# This file runs before geodlab's catalogue can be read, so it holds its own English and Russian.
MESSAGES = {
    "old python": (
        "geodlab needs Python 3.11 or newer. Install it from python.org, and run this again.",
        "Для geodlab нужен Python 3.11 или новее. Установите его с сайта python.org и повторите запуск.",
    ),
    "installing": (
        "Installing geodlab. This happens once, and takes a few minutes.",
        "Идёт установка geodlab. Она выполняется один раз и занимает несколько минут.",
    ),
    "no pip": (
        "This Python has no pip. Install Python from python.org, or your system's package python3-pip.",
        "В этом Python нет pip. Установите Python с сайта python.org или системный пакет python3-pip.",
    ),
    "failed": (
        "The installation failed; see the messages above. Check the internet connection and the free space on the "
        "disk, and run this again.",
        "Установка не удалась; подробности приведены выше. Проверьте подключение к интернету и свободное место на "
        "диске, затем повторите запуск.",
    ),
    "not writable": (
        "geodlab cannot be installed in {folder} ({reason}). Move it to a folder of your own, and run this again.",
        "Не удаётся установить geodlab в папку {folder} ({reason}). Перенесите программу в свою папку и повторите "
        "запуск.",
    ),
    "no wheels": (
        "A package that geodlab needs is not built for Python {version} on {platform}.",
        "Один из пакетов, нужных geodlab, не выпускается для Python {version} на платформе {platform}.",
    ),
    "32-bit": (
        "This Python is 32-bit. Uninstall it, and install “Windows installer (64-bit)” from python.org. "
        "If Windows itself is 32-bit, use another computer.",
        "У вас 32-разрядный Python. Удалите его и установите «Windows installer (64-bit)» с сайта python.org. "
        "Если 32-разрядная сама Windows, понадобится другой компьютер.",
    ),
    "arm windows": (
        "This Python is for ARM64. Uninstall it, and install “Windows installer (64-bit)” from python.org, "
        "which Windows 11 runs on ARM too.",
        "У вас Python для ARM64. Удалите его и установите «Windows installer (64-bit)» с сайта python.org: "
        "в Windows 11 он работает и на процессорах ARM.",
    ),
    "intel mac": (
        "On a Mac with an Intel processor, install Miniforge, and run “conda env create -f environment.yml” in this "
        "folder. On a Mac with Apple silicon, install Python from python.org.",
        "На компьютере Mac с процессором Intel установите Miniforge и выполните в этой папке команду "
        "«conda env create -f environment.yml». На Mac с процессором Apple установите Python с сайта python.org.",
    ),
    "other platform": (
        "If this Python has only just come out, install the release before it. Otherwise install Miniforge, and run "
        "“conda env create -f environment.yml” in this folder.",
        "Если эта версия Python вышла совсем недавно, установите предыдущую. Иначе установите Miniforge и выполните "
        "в этой папке команду «conda env create -f environment.yml».",
    ),
    "old environment": (
        "Before you run this with another Python, delete the folder {folder}.",
        "Перед запуском с другим Python удалите папку {folder}.",
    ),
}


class Refusal(Exception):
    """Its arguments are the names of the messages that give the cause and the remedy."""


def is_russian(arguments: "list[str]") -> bool:
    """By --lang, or else by GEODLAB_LANG, or else by the system, which says ru_RU or Russian_Russia."""
    option = re.search(r"--lang[ =](\w+)", " ".join(arguments))
    if option:
        return option.group(1) == "ru"
    language = os.environ.get("GEODLAB_LANG") or locale.setlocale(locale.LC_CTYPE)
    return language.lower().startswith("ru")


def message(name: str, in_russian: bool, **details: object) -> str:
    english, russian = MESSAGES[name]
    wording = russian if in_russian else english
    return wording.format(**details)


def allow_russian_output() -> None:
    """Redirected output is in the system's code page, which may have no Cyrillic."""
    if isinstance(sys.stderr, io.TextIOWrapper) and "я".encode(sys.stderr.encoding, "replace") == b"?":
        sys.stderr.reconfigure(encoding="utf-8", errors="replace")


def find_uv() -> "Path | None":
    for path in TOOLS.glob("*/uv*"):
        if path.stem == "uv" and path.is_file():
            return path
    return None


def install_uv() -> None:
    pip = [sys.executable, "-m", "pip"]
    if subprocess.call([*pip, "--version"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) != 0:
        raise Refusal("no pip")
    TOOLS.mkdir(exist_ok=True)  # so that a read-only folder is not taken for a failed download
    if subprocess.call([*pip, "install", "--quiet", "--upgrade", "--target", str(TOOLS), "uv>=0.8"]) != 0:
        raise Refusal("failed")


def site_packages() -> "list[Path]":
    return list(ENVIRONMENT.glob("Lib/site-packages" if os.name == "nt" else "lib/python*/site-packages"))


def path_files() -> "list[Path]":
    """The files that tell the environment where geodlab is. There is none until an installation has succeeded."""
    return [path for folder in site_packages() for path in folder.glob("*geodlab.pth")]


def point_to_geodlab(path_file: Path) -> None:
    """By a relative path, which is ASCII wherever this folder is.

    An editable install writes the full path in UTF-8. Python 3.11 reads it in the system's code page, and in a folder
    with a Cyrillic name it then misses geodlab, or does not start at all.
    """
    line = os.path.relpath(ROOT, path_file.parent).encode("ascii")
    if not path_file.exists() or path_file.read_bytes() != line:
        path_file.write_bytes(line)


def write_the_command() -> None:
    """The command `geodlab` in the environment, which an editable install would have made."""
    if os.name == "nt":
        path = PYTHON.with_name("geodlab.bat")
        script = '@"%~dp0python.exe" -m geodlab %*\n'
    else:
        path = PYTHON.with_name("geodlab")
        script = '#!/bin/sh\nexec "$(dirname "$0")/python" -m geodlab "$@"\n'
    path.write_text(script, encoding="ascii")
    path.chmod(0o755)


def remedy_for(platform: str) -> str:
    if platform == "win32":
        return "32-bit"
    if platform == "win-arm64":
        return "arm windows"
    if platform.startswith("macosx") and os.uname().machine == "x86_64":
        return "intel mac"
    return "other platform"


def require_wheels(sync: "list[str]", variables: "dict[str, str]") -> None:
    """uv can tell from uv.lock alone, with no network, whether every package is built for this Python."""
    trial = [*sync, "--dry-run", "--offline", "--no-build"]
    complaint = subprocess.run(trial, cwd=ROOT, env=variables, capture_output=True).stderr.decode("ascii", "ignore")
    on_one_line = " ".join(complaint.split())  # uv wraps its words to the width of the window
    if not re.search("no binary distribution|wheel for the current platform", on_one_line):
        return
    print(complaint.strip(), file=sys.stderr)  # it names the package
    names = ["no wheels", remedy_for(sysconfig.get_platform())]
    if ENVIRONMENT.exists():
        names.append("old environment")
    raise Refusal(*names)


def install(for_development: bool, in_russian: bool) -> None:
    """uv installs exactly what uv.lock names, and needs no network once that is there."""
    is_first_time = not path_files()
    if is_first_time:
        print(message("installing", in_russian), file=sys.stderr, flush=True)
    for path_file in path_files():  # before uv starts the environment's Python
        point_to_geodlab(path_file)
    if find_uv() is None:
        install_uv()

    sync = [str(find_uv()), "sync", "--quiet", "--frozen", "--inexact", "--no-install-project"]
    if not PYTHON.exists():
        sync += ["--python", sys.executable]
    if not for_development:
        sync.append("--no-dev")
    # uv takes file names for UTF-8, so the Pythons that it starts must too, whatever the locale.
    variables = {**os.environ, "UV_PROJECT_ENVIRONMENT": str(ENVIRONMENT), "LC_ALL": "C.UTF-8"}
    if is_first_time:
        require_wheels(sync, variables)
    if subprocess.call(sync, cwd=ROOT, env=variables) != 0:
        require_wheels(sync, variables)
        raise Refusal("failed")
    if not path_files():
        point_to_geodlab(site_packages()[0] / "geodlab.pth")
        write_the_command()


def main(arguments: "list[str]") -> int:
    in_russian = is_russian(arguments)
    if sys.version_info < (3, 11):  # noqa: UP036 - this file is what an older Python meets first
        sys.exit(message("old python", in_russian))
    if in_russian:
        allow_russian_output()
    arguments = arguments or ["lab"]
    is_testing = arguments[0] == "test"
    try:
        install(is_testing, in_russian)
    except Refusal as refusal:
        details = {"version": sys.version.split()[0], "platform": sysconfig.get_platform(), "folder": ENVIRONMENT}
        sys.exit("\n".join(message(name, in_russian, **details) for name in refusal.args))
    except OSError as error:
        sys.exit(message("not writable", in_russian, folder=ROOT, reason=error.strerror))
    except KeyboardInterrupt:
        return INTERRUPTED

    if arguments[0] == "lab" and in_russian:
        os.environ["GEODLAB_LANG"] = "ru"  # for a new workbook; an old one remembers its language
    if is_testing:
        os.chdir(ROOT)
        command = [str(PYTHON), "-m", "pytest", *IN_PARALLEL, *arguments[1:]]
    else:
        command = [str(PYTHON), "-m", "geodlab", *arguments]
    if os.name == "posix":
        os.execv(PYTHON, command)
    try:
        return subprocess.call(command)
    except KeyboardInterrupt:
        return INTERRUPTED


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
