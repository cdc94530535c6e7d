"""One report for each plugin, in Debian's Chromium."""

import os
import shutil

import pytest

import springline as sl
from springline_report import write_report
from tests.support import SPECS

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
A4_TEXT_WIDTH, PHONE_WIDTH = 672, 360
REPORTS = [
    "arch/chesterfield-design",
    "csp/pitsund",
    "dry-joint/rokan",
    "eurocode/prestressed-tee",
    "launching/temporary-piers",
    "mechanics/tendons",
    "pearl-chain/hillerod",
    "tied-arch/ashton",
]
BEYOND_THE_EDGE = """scrolling => [...document.querySelectorAll('body *')]
    .filter(node => !node.parentElement.closest('svg' + (scrolling ? ', .wide, .work, .givens span' : '')))
    .filter(node => node.getBoundingClientRect().right > document.documentElement.clientWidth + 1)
    .map(node => node.outerHTML.slice(0, 200))"""
DEAD_LINKS = """[...document.querySelectorAll('a, use')].map(node => node.getAttribute('href'))
    .filter(href => document.querySelectorAll(`[id="${href.slice(1)}"]`).length != 1)"""


@pytest.fixture(scope="module")
def browser():
    if CHROMIUM is None:
        (pytest.fail if os.environ.get("SPRINGLINE_REQUIRE_BROWSER") else pytest.skip)("chromium is not on the PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM)


@pytest.mark.parametrize("name", REPORTS)
def test_a_report_opens_cleanly(browser, tmp_path, name):
    file, complaints, requests = tmp_path / "report.html", [], []
    run = sl.run(SPECS / f"{name}.toml")
    assert write_report(run, file) == []
    page = browser.new_page(viewport={"width": PHONE_WIDTH, "height": 700}, offline=True)
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", complaints.append)
    page.on("request", lambda request: requests.append(request.url))
    page.goto(file.as_uri())
    assert page.evaluate(f"[...new Set({DEAD_LINKS})]") == []
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE_WIDTH
    assert page.evaluate(BEYOND_THE_EDGE, True) == []
    page.click("#summary tbody a")
    assert run.worst_first()[0].check in page.inner_text(":target h3")
    page.emulate_media(media="print")
    page.set_viewport_size({"width": A4_TEXT_WIDTH, "height": 900})
    assert page.evaluate(BEYOND_THE_EDGE, False) == []
    assert (complaints, requests) == ([], [file.as_uri()])
    page.close()
