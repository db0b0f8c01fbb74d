import { button, el, fill } from "../dom";
import { Editor } from "../editor/editor";
import { linkTo } from "../route";
import type { Page } from "../route";
import { load, save } from "../saved";
import type { Example } from "../survey/examples";
import type { Survey } from "../survey/survey";
import { History } from "./history";
import { Output } from "./output";
import type { Mode } from "./output";
import { shareButton } from "./share";

/** The engine's names for them, which bundle.js fills in. */
declare const STRATEGIES: readonly string[];

function exampleList(examples: Promise<Example[]>): HTMLElement {
  const list = el("ul");
  const item = ({ title, summary, query }: Example) =>
    el(
      "li",
      {},
      el("a", { href: linkTo("query", query), title: summary }, title),
    );
  void examples.then((all) => fill(list, ...all.map(item)));
  return el("section", {}, el("header", {}, el("h2", {}, "Examples")), list);
}

/** The editor above its output, with examples and history beside them. */
export class QueryPage implements Page {
  readonly element = el("div", { class: "page query" });
  private readonly editor: Editor;
  private readonly output = new Output();
  private readonly history = new History();
  private readonly strategy = el(
    "select",
    {},
    ...STRATEGIES.map((name) => el("option", {}, name)),
  );

  constructor(private readonly survey: Survey) {
    this.editor = new Editor(
      load("draft") ?? "",
      () => survey.known,
      (text) => save("draft", text),
    );
    fill(
      this.element,
      el(
        "section",
        { class: "card input" },
        this.editor.element,
        this.toolbar(),
      ),
      this.output.element,
      el("aside", {}, exampleList(survey.examples), this.history.element),
    );
    addEventListener("keydown", (event) => this.onKey(event));
  }

  enter(query: string | undefined): void {
    if (query !== undefined) {
      // Coming back to this page must not run the query again, or undo edits.
      history.replaceState(null, "", linkTo("query"));
      this.editor.text = query;
      void this.run("answer");
    }
    this.editor.focus();
  }

  private toolbar(): HTMLElement {
    const action = (label: string, mode: Mode, title: string, kind?: string) =>
      button(label, () => void this.run(mode), { title, class: kind });
    return el(
      "div",
      { class: "toolbar" },
      action("Run", "answer", "Ctrl+Enter", "primary"),
      action("Explain", "explain", "Show the plan with its estimates"),
      action(
        "Profile",
        "profile",
        "Run, and show the plan with actual sizes (Ctrl+Shift+Enter)",
      ),
      this.output.cancelButton,
      el("label", {}, "Strategy", this.strategy),
      shareButton(() => this.editor.text),
    );
  }

  private onKey(event: KeyboardEvent): void {
    if (this.element.hidden || event.defaultPrevented) return;
    if (this.element.querySelector("dialog[open]")) return;
    if (event.key === "Escape") {
      this.output.cancel();
    } else if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      void this.run(event.shiftKey ? "profile" : "answer");
    }
  }

  private async run(mode: Mode): Promise<void> {
    const query = this.editor.text;
    if (query.trim() === "") {
      this.editor.focus();
      return;
    }
    this.history.add(query);
    this.editor.clearError();
    const failure = await this.output.run(
      { query, parameters: { strategy: this.strategy.value } },
      mode,
      async () => {
        await this.survey.ready;
        return this.survey.known.prefixes.within(query);
      },
    );
    if (failure && query === this.editor.text) this.editor.markError(failure);
  }
}
