import json
import signal
import time

from playwright.sync_api import expect

from tests.console.driver import SCRIPT, SCRIPT_IRI, cells
from tests.end_to_end.harness import (
    DOWNSTREAM,
    DOWNSTREAM_IRIS,
    ENDLESS,
    PAIRS,
    PREFIX,
    wait_until,
)

# Gives its first rows at once, and then never ends.
STALLING = PREFIX + (
    "SELECT ?x ?y { { SELECT * { ?x :number [] . ?y :number [] } LIMIT 50000 } "
    f"UNION {{ {ENDLESS.removeprefix(PREFIX)} }} }}"
)


def is_busy(server):
    before = server.cpu_ticks()
    time.sleep(0.1)
    return server.cpu_ticks() > before


def test_query_and_its_downloads(console):
    console.open("query")
    console.run(DOWNSTREAM)
    expect(cells(console.results)).to_have_text([":Aare", ":NorthSea", ":Rhine"])
    expect(console.status).to_contain_text("3 rows")
    assert console.download("CSV").split() == ["x", *DOWNSTREAM_IRIS]
    assert console.download("TSV").split()[1] == f"<{DOWNSTREAM_IRIS[0]}>"
    assert len(json.loads(console.download("JSON"))["results"]["bindings"]) == 3

    console.run(PREFIX + "DESCRIBE :NorthSea")
    expect(cells(console.results).filter(has_text="North Sea@en")).to_be_visible()
    assert '"North Sea"@en' in console.download("Turtle")


def test_every_kind_of_term(console):
    terms = r'01 "" UNDEF "a\t\"b\"\\n\n🌊" "x"^^<urn:t> <urn:a:b/>'
    console.open("query", f"SELECT * {{ VALUES (?a ?b ?c ?d ?e ?f) {{ ({terms}) }} }}")
    expect(cells(console.results)).to_have_count(6)
    shown = cells(console.results).all_text_contents()
    assert shown == ["01", '""', "", 'a\t"b"\\n\n🌊', "x<urn:t>", "<urn:a:b/>"]


def test_data_is_never_run(console):
    page = console.page
    console.open("query", PREFIX + "SELECT ?a ?b { :trap :says ?a ; :links ?b }")
    expect(cells(console.results)).to_have_text([SCRIPT, f"<{SCRIPT_IRI}>"])
    cells(console.results).first.click()
    expect(page.locator(".grid-detail")).to_contain_text(SCRIPT)
    console.run(f'ASK {{ ?s ?p "{SCRIPT}" }}', "Explain")
    expect(page.locator(".patterns")).to_contain_text(SCRIPT)
    console.open("browse", "http://example.org/trap")
    console.link(f"<{SCRIPT_IRI}>").click()
    expect(cells(console.grid("Incoming")).first).to_have_text(":trap")
    expect(page.locator("main script, main img, a:not([href^='#'])")).to_have_count(0)
    assert page.evaluate("window.ran") is None


def test_100000_rows_by_keyboard(console):
    console.open("query", PAIRS + " LIMIT 100000")
    expect(console.status).to_contain_text("100,000 rows")
    expect(console.button("Cancel")).to_be_disabled()
    console.results.press("End")
    expect(console.results.get_by_role("rowheader").last).to_have_text("100,000")
    chosen = console.results.get_by_role("gridcell", selected=True)
    expect(chosen).to_be_in_viewport()
    assert console.results.get_by_role("row").count() < 100
    expect(console.alert).to_have_count(0)
    name = chosen.text_content()
    console.results.press("Enter")
    expect(console.page.get_by_role("heading", name=name)).to_be_focused()


def test_cut_answer_says_so(console):
    console.open("query", PAIRS)
    expect(console.alert).to_contain_text("only the first 250,000 rows")
    expect(console.status).to_contain_text("Incomplete")


def test_cancel_stops_the_server(console, server):
    console.open_editor()
    console.run(ENDLESS)
    wait_until(lambda: is_busy(server))
    console.button("Cancel").click()
    expect(console.status).to_have_text("Cancelled")
    wait_until(lambda: not is_busy(server))

    console.run(STALLING)
    expect(console.results).to_be_visible()
    console.page.keyboard.press("Escape")
    expect(console.alert).to_contain_text("Cancelled after")
    expect(console.status).to_contain_text("Incomplete")
    wait_until(lambda: not is_busy(server))


def test_broken_answer_says_so(console, server):
    console.open("query", STALLING)
    expect(console.results).to_be_visible()
    server.process.send_signal(signal.SIGINT)
    expect(console.alert).to_contain_text("broke off")
    expect(console.status).to_contain_text("Incomplete")
    server.process.wait()
    console.button("CSV").click()
    expect(console.alert.first).to_contain_text("No file was saved")
    expect(console.status).to_contain_text("Incomplete")


def test_warnings_triple_terms_and_graphs(console):
    console.open_editor()
    console.run(PREFIX + "SELECT * { ?a :flowsinto ?b }")
    expect(console.alert).to_contain_text(
        "that it has is <http://example.org/flowsInto>"
    )
    console.run("CONSTRUCT { GRAPH <x:g> { <x:r> <x:p> <<( <x:a> a 'b <c>' )>> } } {}")
    expect(cells(console.results).last).to_have_text("<x:g>")
    expect(cells(console.results).nth(2)).to_contain_text('type> "b <c>" )>>')
    assert console.download("N-Quads").endswith(")>> <x:g> .\n")
