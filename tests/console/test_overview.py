import re
from urllib.parse import parse_qs

import pytest
from playwright.sync_api import expect

from tests.end_to_end.harness import PREFIX, serving, trivium


def run_each_example(console):
    examples = console.page.locator(".example")
    expect(examples.first).to_contain_text("Follow a path")
    for index in range(examples.count()):
        console.link("Overview").click()
        examples.nth(index).click()
        expect(console.page.locator(".history li")).to_have_count(index + 1)
        expect(console.status).to_have_text(re.compile(r"^[\d,]+ (row|triple)"))
        expect(console.results).to_be_visible()


def test_counts_and_examples(console):
    console.page.goto(console.url)
    totals = console.page.locator(".totals dd")
    expect(totals).to_have_text(["1,188", "1", "1", "8", "2"])
    expect(console.page.locator(".ranking.classes")).to_have_text(":River18:Sea3")
    expect(console.page.locator(".example").first).to_contain_text(":flowsInto+")
    run_each_example(console)


@pytest.mark.parametrize(
    "data",
    [":g { :a :p :b . :b :p :c }", "<urn:x:a> <https://odd.example/p(1)> 1 ."],
    ids=["only named graphs", "no chain"],
)
def test_examples_suit_other_data(console, tmp_path, data):
    trivium("import", tmp_path / "db", "-", input=PREFIX + data)
    with serving(tmp_path / "db") as other:
        console.url = f"http://127.0.0.1:{other.port}/"
        console.open()
        run_each_example(console)


def test_named_graphs_are_counted_and_listed(console, tmp_path):
    data = ":a :q 0 . :g { :a :p 1 } :h { :a :p 1, 2 ; a :C }"
    trivium("import", tmp_path / "db", "-", input=PREFIX + data)
    with serving(tmp_path / "db") as other:
        console.url = f"http://127.0.0.1:{other.port}/"
        console.open()
        totals = console.page.locator(".totals dd")
        expect(totals).to_have_text(["1", "4", "2", "2", "1"])
        expect(console.page.locator(".ranking.graphs")).to_have_text(":h3:g1")
        console.link(":h").click()
        expect(console.status).to_contain_text("3 rows")


def test_falls_back_to_a_sample_where_counting_times_out(console):
    timeouts = []

    def refuse_unless_limited(route):
        form = parse_qs(route.request.post_data)
        timeouts.append(form.get("timeout"))
        if re.search(r"LIMIT \d+ }", form["query"][0]):
            route.continue_()
        else:
            route.fulfill(status=503, content_type="text/plain", body="too slow")

    console.page.route("**/sparql", refuse_unless_limited)
    console.open()
    expect(console.page.locator(".totals dd").first).to_have_text("Not counted in time")
    expect(console.page.get_by_text("Among the first 100,000")).to_have_count(3)
    expect(console.page.locator(".example").first).to_contain_text(":flowsInto+")
    assert all(timeouts)


def test_theme_follows_the_system_until_it_is_chosen(console):
    body = console.page.locator("body")
    console.open()
    light = body.evaluate("body => getComputedStyle(body).backgroundColor")
    console.page.emulate_media(color_scheme="dark")
    expect(body).not_to_have_css("background-color", light)
    console.button("Switch between light and dark").click()
    console.page.reload()
    expect(body).to_have_css("background-color", light)
