from playwright.sync_api import expect

from tests.console.driver import cells
from tests.end_to_end.harness import DOWNSTREAM


def test_error_is_shown_and_marked(console):
    mark = console.page.locator(".cm-lintRange-error")
    console.open("query")
    # The wave is one column for the server, and two for the editor.
    console.run('SELECT * {\n  ?s ?p "🌊" oops }')
    expect(console.alert).to_contain_text("line 2, column 13")
    expect(mark).to_have_text("oops")
    console.run("ASK { ?s ?p ?o\n")
    expect(mark).to_have_text("o")
    console.run("ASK {}")
    expect(console.page.locator(".truth")).to_have_text("true")
    expect(mark).to_have_count(0)
    expect(console.alert).to_have_count(0)


def test_completes_prefixes_predicates_and_classes(console):
    keyboard = console.page.keyboard

    def complete(before, typed, offer):
        keyboard.insert_text(before)
        keyboard.type(typed)
        first = console.page.get_by_role("listbox").get_by_role("option").first
        expect(first).to_contain_text(offer)
        first.click()

    console.open_editor()
    complete("PREFIX ", "sko", "skos:")
    complete("\nSELECT ?x { ?x ", "flo", ":flowsInto")
    complete(" [ a ", ":S", ":Sea")
    keyboard.insert_text(" ] }")
    expect(console.editor.locator(".cm-line")).to_have_text(
        [
            "PREFIX : <http://example.org/>",
            "PREFIX skos: <http://www.w3.org/2004/02/skos/core#>",
            "SELECT ?x { ?x :flowsInto [ a :Sea ] }",
        ]
    )
    keyboard.press("Control+Enter")
    expect(console.status).to_contain_text("4 rows")


def test_shared_link_runs_the_query(console):
    query = DOWNSTREAM + " # 100% & more + ü"
    console.open("query")
    console.editor.fill(query)
    console.button("Share").click()
    link = console.page.get_by_role("textbox", name="Link").input_value()
    assert link.startswith(console.url + "#")
    console.page.evaluate("localStorage.clear()")
    console.page.goto("about:blank")
    console.page.goto(link)
    expect(console.editor).to_have_text(query)
    expect(cells(console.results)).to_have_count(3)


def test_history_and_draft_outlast_the_page(console):
    entries = console.page.locator(".history a")
    console.open("query", DOWNSTREAM)
    console.run("ASK {}")
    console.page.reload()
    expect(console.editor).to_have_text("ASK {}")
    expect(entries).to_contain_text(["ASK {}", ":Limmat"])
    entries.last.click()
    expect(cells(console.results)).to_have_count(3)
    console.button("Clear").click()
    expect(entries).to_have_count(0)
