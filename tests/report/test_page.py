"""The page, in a real browser."""

import os
import shutil

import pytest

from tests.report.stores import AWKWARD_SHOWN, NINE_VARIANTS


@pytest.fixture(scope="module")
def browser():
    api = pytest.importorskip("playwright.sync_api", reason="playwright is not installed")
    path = shutil.which("chromium") or shutil.which("google-chrome")
    if path is None:
        pytest.skip("neither Chromium nor Chrome is on the path")
    with api.sync_playwright() as playwright:
        yield playwright.chromium.launch(
            executable_path=path,
            chromium_sandbox=os.name != "posix" or os.geteuid() != 0,  # root cannot have it
            args=["--disable-background-networking"],
        )


@pytest.fixture
def visit(browser, tmp_path):
    """Open a copy of a report's page, with no other file beside it."""
    context = browser.new_context(offline=True, viewport={"width": 1366, "height": 900})
    page = context.new_page()
    copy = tmp_path / "report.html"
    requests, complaints = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("console", lambda message: complaints.append(message.text))

    def open_page(report):
        shutil.copy(report.page, copy)
        page.goto(copy.as_uri())
        assert [url for url in requests if not url.startswith("data:")] == [copy.as_uri()]
        assert complaints == []
        assert page.evaluate("[...document.images].every(image => image.naturalWidth > 400)")
        return page

    yield open_page
    context.close()


def test_the_page_stands_alone_with_its_tables_and_plots(visit, full_report):
    page = visit(full_report)
    assert page.locator("img").count() == 6
    table = page.get_by_role("region", name="Fails and time: colouring on gecode (native)")
    assert set(table.locator("th.group").all_inner_texts()) == set(NINE_VARIANTS)
    assert table.locator("tbody tr").count() == 20
    assert page.get_by_role("cell", name="4,321").is_visible()
    assert page.get_by_text("a time-out counts as its limit").is_visible()

    bold = table.locator("tbody tr", has_text="n=15").evaluate(
        "row => [...row.cells].filter(c => getComputedStyle(c).fontWeight > 500)"
        ".map(c => c.innerText)"
    )
    runs = [run for run in full_report.records if run.instance == "n=15"]
    assert bold == [f"{min(r.failures for r in runs):,}", f"{min(r.seconds for r in runs):.3f}"]


def test_links_lead_somewhere_and_only_tables_scroll_sideways(visit, full_report):
    page = visit(full_report)
    targets = page.locator("a").evaluate_all("links => links.map(link => link.hash)")
    assert [page.locator(target).count() for target in targets] == [1, 1, 1]
    for width in (1366, 375):
        page.set_viewport_size({"width": width, "height": 800})
        assert page.evaluate("document.documentElement.scrollWidth") <= width


def test_names_and_messages_stay_text_and_findings_come_first(visit, awkward_report):
    page = visit(awkward_report)
    assert page.locator("script").count() == 0
    assert page.title() == f"Symmetry breaking: {AWKWARD_SHOWN}"
    assert page.locator("#errors li").inner_text().endswith(f": {AWKWARD_SHOWN}")
    assert AWKWARD_SHOWN in page.locator("tbody th").all_inner_texts()
    assert page.locator("h2").all_inner_texts()[:2] == ["1 contradiction", "1 run in error"]
    assert page.get_by_role("cell", name="disputed").is_visible()
