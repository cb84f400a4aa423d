"""The pages in headless Chromium."""

import shutil
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from playwright.sync_api import sync_playwright

from tests.report.studies import ODD_NAMES

OFFLINE = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]
SURVEY = """() => {
  for (const details of document.querySelectorAll("details")) details.open = true;
  const all = (selector) => [...document.querySelectorAll(selector)];
  return {
    width: document.documentElement.scrollWidth,
    links: all("a").map((link) => link.href),
    ids: all("[id]").map((element) => element.id),
    badImages: all("img").filter((image) => !image.naturalWidth || image.alt.length < 20).length,
    strayTags: all("main b, main i, u").length,
    text: document.body.textContent.replace(document.scripts[0].textContent, ""),
  };
}"""


@pytest.fixture(scope="module")
def browser():
    if not (chromium := shutil.which("chromium") or shutil.which("chromium-browser")):
        pytest.skip("Chromium is not on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu", *OFFLINE])


@pytest.fixture
def page(browser):
    page = browser.new_page(viewport={"width": 380, "height": 800})
    page.set_default_timeout(120_000)
    yield page
    page.close()


def check(page, path):
    errors, requests = [], []
    page.on("console", lambda message: errors.append(message.text))
    page.on("pageerror", lambda error: errors.append(error))
    page.on("request", lambda request: requests.append(request.url))
    page.goto(path.as_uri())
    found = page.evaluate(SURVEY)
    assert errors == []
    assert [url for url in requests if not url.startswith("data:")] == [page.url]
    assert found["width"] <= 380, path
    assert found["badImages"] == found["strayTags"] == 0
    assert len(set(found["ids"])) == len(found["ids"])
    for link in map(urlsplit, found["links"]):
        assert link.scheme == "file"
        assert Path(url2pathname(link.path)).is_file(), link.path
        assert not link.fragment or link.fragment in found["ids"]
    assert not {"nan", "NaN", "inf", "null"} & set(found["text"].split())
    return found["text"]


def test_every_default_page_is_sound_on_a_phone(page, results):
    pages = [results / "index.html", *sorted(results.glob("*/report.html"))]
    assert len(pages) == 7
    for path in pages:
        check(page, path)


def test_the_indonesian_pages_are_sound_on_a_phone(page, translated):
    for path in sorted(translated.glob("**/*.html")):
        check(page, path)
        assert page.get_attribute("html", "lang") == "id"


def test_the_first_screen_answers_five_questions_and_the_sections_follow(page, results):
    page.goto((results / "indonesia/report.html").as_uri())
    names = "elements => elements.map(element => element.id || element.dataset.claim)"
    assert page.eval_on_selector_all(".claim", names) == [
        "outlook",
        "trust",
        "targets",
        "value",
        "changes",
    ]
    assert " ".join(page.eval_on_selector_all("section", names)) == (
        "data model fit parameters forecast analysis scenarios strategies value methods provenance"
    )
    assert "assumed" in page.inner_text("[data-claim=value] aside")


def test_printed_figures_stand_beside_computed_ones(page, results):
    page.goto((results / "semarang/report.html").as_uri())
    row = page.locator("#published tr", has_text="0.06568").inner_text()
    assert "0.0757" in row
    assert "adjoint" in page.inner_text("#published")


def test_printing_unfolds_everything(page, results):
    page.goto((results / "semarang/report.html").as_uri())
    assert page.locator("details:not([open])").count() > 0
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert page.locator("details:not([open])").count() == 0


def test_a_few_regions_share_one_file(page, two_regions):
    text = check(page, two_regions / "report.html")
    assert page.locator("h2.region").all_inner_texts() == list(ODD_NAMES[:2])
    assert "Reason: <i>=1+1" in text


def test_the_overview_sorts_filters_and_leads_to_each_region(page, many_regions):
    check(page, many_regions.parent / "index.html")
    assert "<i>=1+1" in check(page, many_regions / "report.html")
    assert page.title() == "</title><u>$x$"
    assert page.locator("img").count() == 0
    names = page.locator(".sortable tbody tr:visible td:first-child")
    by_forecast = [ODD_NAMES[index] for index in (2, 0, 3, 1)]
    for expected in (by_forecast, by_forecast[::-1]):
        page.get_by_role("button", name="Forecast (90% interval)").click()
        assert names.all_inner_texts() == expected
    page.fill(".filter", "RANG")
    assert names.all_inner_texts() == ["Ma'rang/Utara"]
    names.locator("a").click()
    page.wait_for_url("**/pages/*")
    assert page.inner_text("h1") == "Ma'rang/Utara"
    for path in sorted(many_regions.glob("pages/*.html")):
        check(page, path)
