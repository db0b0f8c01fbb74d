"""The download for spreadsheets, as openpyxl reads it."""

from io import BytesIO

import openpyxl
from openpyxl.utils.escape import unescape
from playwright.sync_api import expect

from tests.end_to_end.harness import PREFIX


def saved_rows(console):
    workbook = openpyxl.load_workbook(BytesIO(console.save("Excel").read_bytes()))
    return list(workbook["Answer"].iter_rows())


def test_text_stays_text_and_no_number_is_rounded(console):
    expected = {
        '"=1+1"': "=1+1",
        '"007"': "007",
        r'" <a>&amp;\t\r\n🌊"@en': " <a>&amp;\t\r\n🌊",
        r'"\u001B_x0041_"': "\x1b_x0041_",
        "<urn:a>": "urn:a",
        "-12": -12,
        "1.5e3": 1500,
        '"+0.25"^^xsd:float': 0.25,
        "12345678901234567": "12345678901234567",
        "1e999": "1e999",
        '"INF"^^xsd:double': "INF",
        "true": "true",
    }
    values = " ".join(f"(UNDEF {term})" for term in expected)
    console.open("query", f"SELECT ?none ?x {{ VALUES (?none ?x) {{ {values} }} }}")
    head, *rows = saved_rows(console)
    assert [cell.value for cell in head] == ["none", "x"]
    for (none, cell), value in zip(rows, expected.values(), strict=True):
        assert none.value is None
        if isinstance(value, str):
            assert (cell.data_type, unescape(cell.value)) == ("s", value)
        else:
            assert (cell.data_type, cell.value) == ("n", value)


def test_many_rows_and_columns(console):
    columns = " ".join(f"({n} AS ?c{n})" for n in range(28))
    console.open("query", f"{PREFIX} SELECT {columns} {{ ?s ?p ?o }} LIMIT 1000")
    rows = saved_rows(console)
    assert len(rows) == 1001
    assert [cell.value for cell in rows[-1]] == list(range(28))


def test_what_excel_would_cut_is_refused(console):
    console.open("query", f'SELECT ("{"x" * 32_768}" AS ?long) {{}}')
    console.button("Excel").click()
    expect(console.page.get_by_role("alert")).to_contain_text("Cell A2 has more")
    console.run("SELECT ?none { ?a ?b ?c . ?d ?e ?f }")
    console.button("Excel").click()
    expect(console.page.get_by_text("too large for a workbook")).to_be_visible()
