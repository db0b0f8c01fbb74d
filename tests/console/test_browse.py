from playwright.sync_api import expect

from tests.console.driver import cells
from tests.end_to_end.harness import DOWNSTREAM


def test_click_browses_and_back_keeps_the_results(console):
    console.open("query", DOWNSTREAM)
    console.link(":Rhine").click()
    outgoing, incoming = console.grid("Outgoing"), console.grid("Incoming")
    expect(outgoing).to_contain_text(":flowsInto:NorthSea")
    expect(incoming).to_contain_text(":Basel:on")
    expect(incoming).to_contain_text(":Lorelei:beside:g")
    console.link(":flowsInto").first.click()
    expect(console.grid("As a predicate")).to_have_attribute("aria-rowcount", "19")
    console.page.go_back()
    console.page.go_back()
    expect(cells(console.results)).to_have_count(3)


def test_takes_a_prefixed_name_and_refuses_what_is_no_iri(console):
    field = console.page.get_by_role("textbox", name="IRI")
    console.open("browse", "urn:a> ?p ?o } #")
    expect(console.alert).to_contain_text("not an IRI")
    field.fill(":Zurich")
    field.press("Enter")
    expect(console.grid("Outgoing")).to_contain_text("Zürich")
