"""Results as Jupyter shows them."""

from xml.etree import ElementTree


def shown(results):
    page = ElementTree.fromstring(f"<div>{results._repr_html_()}</div>")
    rows = [[cell.text for cell in row] for row in page.iter("tr")]
    return rows, page.findtext("p")


def test_data_stays_text(empty):
    results = empty.query("SELECT ?a ?b ?c {}", {"a": "<b>&", "c": "x" * 300})
    assert shown(results) == (
        [["a", "b", "c"], ["<b>&", None, "x" * 200 + "…"]],
        "1 row",
    )


def test_showing_reads_no_row(db):
    for limit, count in (0, "0 rows"), (20, "20 rows"), (99, "The first 20 rows"):
        query = f"SELECT * {{ ?s ?p ?o }} ORDER BY ?s ?p ?o LIMIT {limit}"
        results = db.query(query)
        rows, said = shown(results)
        assert (len(rows) - 1, said) == (min(limit, 20), count)
        assert list(results) == list(db.query(query))


def test_a_truth_and_closed_results(empty):
    results = empty.query("ASK {}")
    assert shown(results) == ([], "True")
    results.close()
    assert results._repr_html_() is None
