import os
from pathlib import Path

import pytest
from hypothesis import settings

from geodlab.cli import main
from geodlab.language import speaking

ROOT = Path(__file__).parents[1]
IS_CI = os.environ.get("CI", "").lower() == "true"

settings.register_profile("quick", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("quick")


@pytest.fixture(autouse=True)
def english():
    with speaking("en"):
        yield


@pytest.fixture
def cli(capsys, tmp_path, monkeypatch):
    """Run the command line in a scratch folder: (exit status, stdout, stderr)."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("geodlab.cli.console._SLOW_AFTER_SECONDS", 3600)  # or a busy machine adds lines of progress

    def run(*arguments):
        with speaking("en"):
            status = main([str(argument) for argument in arguments])
        return status, *capsys.readouterr()

    return run


@pytest.fixture(scope="session")
def browser():
    from playwright.sync_api import expect, sync_playwright

    from tests.support.browser import CHROMIUM_FLAGS, find_chromium

    if not (chromium := find_chromium()):
        (pytest.fail if IS_CI else pytest.skip)("no Chromium on PATH; install it, or name it in GEODLAB_CHROMIUM")
    expect.set_options(timeout=30_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=CHROMIUM_FLAGS)


@pytest.fixture
def page(browser):
    with browser.new_context(
        viewport={"width": 1366, "height": 768}, permissions=["clipboard-read", "clipboard-write"]
    ) as context:
        yield context.new_page()
