"""Works the console as its user does."""

from urllib.parse import urlencode

from playwright.sync_api import expect

SCRIPT = "<script>window.ran = true</script><img src=x onerror='window.ran = true'>"
SCRIPT_IRI = "javascript:window.ran=true"
HOSTILE = f':trap :says "{SCRIPT}" ; :links <{SCRIPT_IRI}> .\n'


class Console:
    def __init__(self, page, server):
        self.page = page
        self.url = f"http://127.0.0.1:{server.port}/"
        self.requests = []
        self.script_errors = []
        page.on("request", lambda request: self.requests.append(request.url))
        page.on("pageerror", lambda error: self.script_errors.append(error))
        self.editor = page.get_by_role("textbox", name="SPARQL query")
        self.status = page.get_by_role("status")
        self.alert = page.get_by_role("alert")
        self.results = self.grid("Results")

    def open(self, page="overview", argument=""):
        self.page.goto(f"{self.url}#{urlencode({page: argument})}")

    def open_editor(self):
        """Opens the query page, and waits until it knows the store."""
        self.open("query")
        expect(self.link("Follow a path")).to_be_visible()

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def link(self, name):
        return self.page.get_by_role("link", name=name, exact=True)

    def grid(self, name):
        return self.page.get_by_role("grid", name=name)

    def run(self, query, button="Run"):
        self.editor.fill(query)
        self.button(button).click()

    def save(self, name):
        with self.page.expect_download() as download:
            self.button(name).click()
        return download.value.path()

    def download(self, name):
        return self.save(name).read_text()


def cells(grid):
    return grid.get_by_role("gridcell")
