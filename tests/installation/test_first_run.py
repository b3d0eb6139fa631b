"""run.py and open-workbook.bat, in the conditions of a student's Windows as far as another system can imitate them."""

import importlib.util
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import zipfile
from string import Formatter
from types import SimpleNamespace

import pytest
from uv import find_uv_bin

from tests.conftest import IS_CI, ROOT

pytestmark = pytest.mark.skipif(os.name != "posix", reason="these tests imitate Windows with the means of POSIX")
_PROJECT = """
[project]
name = "geodlab"
version = "0"
requires-python = ">=3.11"
dependencies = ["tiny"]

[tool.uv]
no-index = true
find-links = ["wheels"]
"""


def give_uv(folder, *options):
    """The real uv, where run.py looks for it."""
    tool = folder / ".tools" / "bin" / "uv"
    tool.parent.mkdir(parents=True)
    tool.write_text(f'#!/bin/sh\nexec "{find_uv_bin()}" "$@" {" ".join(options)}\n', encoding="utf-8")
    tool.chmod(0o755)


@pytest.fixture
def folder(tmp_path):
    """The real run.py and uv's real settings, with one tiny dependency on disk, and a geodlab that only reports."""
    folder = tmp_path / "Иван Петров" / "geodlab (1)"  # the second byte of И in UTF-8 is no character in CP1251
    (folder / "geodlab").mkdir(parents=True)
    shutil.copy(ROOT / "run.py", folder)
    report = "import os, sys, tiny; print(*sys.argv[1:], os.environ.get('GEODLAB_LANG'))"
    (folder / "geodlab" / "__main__.py").write_text(report, encoding="utf-8")
    settings = (ROOT / "pyproject.toml").read_text(encoding="utf-8").partition("[tool.uv]")[2].partition("\n[")[0]
    (folder / "pyproject.toml").write_text(_PROJECT + settings, encoding="utf-8")
    (folder / "wheels").mkdir()
    with zipfile.ZipFile(folder / "wheels" / "tiny-1-py3-none-any.whl", "w") as wheel:
        wheel.writestr("tiny.py", "")
        wheel.writestr("tiny-1.dist-info/METADATA", "Metadata-Version: 2.1\nName: tiny\nVersion: 1\n")
        wheel.writestr("tiny-1.dist-info/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\nTag: py3-none-any\n")
        wheel.writestr("tiny-1.dist-info/RECORD", "")
    give_uv(folder)
    subprocess.run([find_uv_bin(), "lock", "--offline", "--no-cache", "-p", sys.executable], cwd=folder, check=True)
    return folder


@pytest.fixture(scope="module")
def cp1251(tmp_path_factory):
    """The variables under which Python takes CP1251 for the system's code page."""
    locales = tmp_path_factory.mktemp("locales")
    if shutil.which("localedef"):
        subprocess.run(["localedef", "-f", "CP1251", "-i", "ru_RU", locales / "ru_RU.CP1251"], check=False)
    if not (locales / "ru_RU.CP1251" / "LC_CTYPE").exists():
        (pytest.fail if IS_CI else pytest.skip)("no CP1251 locale can be made; install the package locales")
    return {"LOCPATH": str(locales), "LC_ALL": "ru_RU.CP1251"}


def run(folder, *arguments, python=sys.executable, **variables):
    outside = folder.parents[1]
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "UV_", "GEODLAB"))}
    own = {"LC_ALL": "C.UTF-8", "UV_CACHE_DIR": str(outside / "cache"), "UV_OFFLINE": "1"}
    command = [python, folder / "run.py", *arguments]
    return subprocess.run(command, cwd=outside, env=inherited | own | variables, capture_output=True, check=False)


def site_packages(folder):
    return next(folder.glob(".venv/lib/python*/site-packages"))


def test_a_cyrillic_folder_under_cp1251_installs_in_russian_and_without_hard_links(folder, cp1251):
    first, second = run(folder, **cp1251), run(folder, "solve", "1", **cp1251)
    assert first.stdout == b"lab ru\n", first.stderr
    assert "Идёт установка" in first.stderr.decode("cp1251")
    assert (second.stdout, second.stderr) == (b"solve 1 None\n", b"")
    assert (site_packages(folder) / "tiny.py").stat().st_nlink == 1


def test_the_environment_has_the_command_geodlab(folder, tmp_path):
    run(folder)
    environment = {"PATH": os.defpath}
    done = subprocess.run(
        [folder / ".venv/bin/geodlab", "key", "a b"], cwd=tmp_path, env=environment, capture_output=True
    )
    assert done.stdout == b"key a b None\n"


def test_an_environment_that_an_editable_install_has_broken_is_mended(folder, cp1251):
    assert run(folder).stdout == b"lab None\n"
    (site_packages(folder) / "geodlab.pth").unlink()
    (site_packages(folder) / "_editable_impl_geodlab.pth").write_text(str(folder), encoding="utf-8")
    if sys.version_info < (3, 12):  # later releases try UTF-8 first
        assert b"UnicodeDecodeError" in run(folder, python=folder / ".venv/bin/python", **cp1251).stderr
    assert run(folder, **cp1251).stdout == b"lab ru\n"


def test_a_failed_download_is_told_in_russian_even_through_a_western_code_page(folder):
    shutil.rmtree(folder / "wheels")
    failed = run(folder, "lab", "--lang", "ru", PYTHONIOENCODING="cp1252")
    assert failed.returncode == 1
    assert "Проверьте подключение к интернету" in failed.stderr.decode("utf-8")


def script_in(folder):
    spec = importlib.util.spec_from_file_location("run", folder / "run.py")
    script = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(script)
    return script


def with_the_real_lock(folder, target):
    for name in ("run.py", "pyproject.toml", "uv.lock"):
        shutil.copy(ROOT / name, folder)
    give_uv(folder, "--python-platform", target)
    return script_in(folder)


@pytest.mark.parametrize(
    ("target", "platform", "remedy"),
    [
        ("i686-pc-windows-msvc", "win32", "This Python is 32-bit"),
        ("aarch64-pc-windows-msvc", "win-arm64", "This Python is for ARM64"),
        ("x86_64-apple-darwin", "macosx-10.9-universal2", "conda env create"),
    ],
)
def test_a_platform_without_wheels_gets_its_cause_before_any_download(tmp_path, monkeypatch, target, platform, remedy):
    script = with_the_real_lock(tmp_path, target)
    monkeypatch.setenv("UV_OFFLINE", "1")
    monkeypatch.setenv("COLUMNS", "80")  # uv then breaks its complaint into lines
    monkeypatch.setattr(sysconfig, "get_platform", lambda: platform)
    monkeypatch.setattr(os, "uname", lambda: SimpleNamespace(machine="x86_64"))
    with pytest.raises(SystemExit) as stop:
        script.main(["lab", "--lang", "en"])
    assert f"is not built for Python {sys.version.split()[0]} on {platform}" in stop.value.code
    assert remedy in stop.value.code
    assert "connection" not in stop.value.code
    assert not (tmp_path / ".venv").exists()  # it would tie the next run to this Python


@pytest.mark.parametrize("target", ["x86_64-pc-windows-msvc", "aarch64-apple-darwin", "aarch64-unknown-linux-gnu"])
def test_the_lock_has_every_wheel_for_the_platforms_that_the_readme_names(tmp_path, target):
    uv = with_the_real_lock(tmp_path, target).find_uv()
    trial = [uv, "sync", "--frozen", "--no-dev", "--no-install-project", "--dry-run", "--offline", "--no-build"]
    variables = os.environ | {"UV_PROJECT_ENVIRONMENT": str(tmp_path / ".venv")}
    subprocess.run([*trial, "--python", sys.executable], cwd=tmp_path, env=variables, check=True)


def test_each_message_has_the_same_placeholders_in_russian():
    for english, russian in script_in(ROOT).MESSAGES.values():
        assert re.search("[а-я]", russian)
        assert {part[1] for part in Formatter().parse(english)} == {part[1] for part in Formatter().parse(russian)}


def test_the_file_to_double_click_is_as_cmd_needs_it():
    """cmd loses its labels in a file with bare line feeds, and takes a byte order mark for part of a command."""
    content = (ROOT / "open-workbook.bat").read_bytes()
    assert content.startswith(b"@echo off\r\n")
    assert content.count(b"\n") == content.count(b"\r\n")
    text = content.decode("utf-8")
    assert set(re.findall(r"goto (\w+)", text)) == set(re.findall(r"^:(\w+)", text, re.MULTILINE))
    assert text.count("%~dp0") == text.count('pushd "%~dp0"') == 1
