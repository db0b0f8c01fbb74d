import { button, el, fill, notice, placeholder } from "../dom";
import type { Child } from "../dom";
import { duration, messageOf } from "../format";
import { planView } from "../plan/plan_view";
import type { Report } from "../plan/report";
import { Answer } from "../sparql/answer";
import type { Prefixes } from "../sparql/prefixes";
import { send } from "../sparql/request";
import type { QueryRequest } from "../sparql/request";
import { AnswerView, summaryOf } from "../table/answer_view";
import { download, FORMATS } from "./download";
import type { Format } from "./download";

export type Mode = "answer" | "explain" | "profile";
type Query = Omit<QueryRequest, "signal">;

/** Runs one request at a time, and shows its rows, its plan or its failure. */
export class Output {
  readonly element = el("section", { class: "card output" });
  readonly cancelButton = button("Cancel", () => this.cancel(), {
    disabled: "",
  });
  private readonly status = el("span", { class: "status", role: "status" });
  private readonly downloads = el("div", { class: "downloads" });
  private readonly problem = el("div");
  private readonly content = el("div", { class: "content" });
  private running?: AbortController;

  constructor() {
    const header = el("header", {}, this.status, this.downloads);
    fill(this.element, header, this.problem, this.content);
    fill(this.status, "Ready");
    fill(
      this.content,
      placeholder("Ctrl+Enter runs the query. Ctrl+Space completes a name."),
    );
  }

  cancel(): void {
    this.running?.abort();
  }

  /** Takes the place of what is running. Resolves to the cause of a failure. */
  run(
    query: Query,
    mode: Mode,
    prefixes: () => Promise<Prefixes>,
  ): Promise<string | undefined> {
    fill(this.downloads);
    fill(this.content);
    return this.attempt(
      "Running…",
      "The query failed.",
      async (signal, isLatest) => {
        const names = await prefixes();
        const start = performance.now();
        const summary =
          mode === "answer"
            ? await this.showAnswer({ ...query, signal }, names, isLatest)
            : await this.showPlan({ ...query, signal }, names, mode);
        const time = duration(Math.ceil(performance.now() - start));
        return [summary, el("small", {}, time)];
      },
    );
  }

  /** `work` resolves to the new status. */
  private async attempt(
    activity: string,
    failureTitle: string,
    work: (signal: AbortSignal, isLatest: () => boolean) => Promise<Child[]>,
  ): Promise<string | undefined> {
    this.cancel();
    const controller = new AbortController();
    const isLatest = () => this.running === controller;
    this.setRunning(controller);
    fill(this.status, activity);
    fill(this.problem);
    try {
      const status = await work(controller.signal, isLatest);
      if (isLatest()) fill(this.status, ...status);
      return undefined;
    } catch (failure) {
      if (!isLatest()) return undefined;
      const cancelled = controller.signal.aborted;
      fill(this.status, cancelled ? "Cancelled" : "Failed");
      if (cancelled) return undefined;
      fill(this.problem, notice("error", failureTitle, messageOf(failure)));
      return messageOf(failure);
    } finally {
      if (isLatest()) this.setRunning(undefined);
    }
  }

  private setRunning(controller: AbortController | undefined): void {
    this.running = controller;
    this.cancelButton.disabled = !controller;
    this.element.setAttribute("aria-busy", String(controller !== undefined));
  }

  private async showAnswer(
    request: QueryRequest,
    prefixes: Prefixes,
    isLatest: () => boolean,
  ): Promise<string> {
    const view = new AnswerView(
      prefixes,
      "Results",
      "A download has the whole answer.",
    );
    const show = (answer: Answer) => {
      if (!isLatest()) return;
      if (!view.element.isConnected) fill(this.content, view.element);
      view.show(answer);
      fill(this.status, summaryOf(answer));
    };
    const answer = await Answer.fetch(request, show);
    show(answer);
    if (isLatest()) {
      this.offer(request, FORMATS[answer.kind]);
      view.element.prepend(
        ...answer.warnings.map((text) => notice("warning", "Warning:", text)),
      );
    }
    return summaryOf(answer);
  }

  private async showPlan(
    request: QueryRequest,
    prefixes: Prefixes,
    mode: Mode,
  ): Promise<string> {
    const parameters = { ...request.parameters, [mode]: "true" };
    const response = await send({ ...request, parameters }, "application/json");
    const report = (await response.json()) as Report;
    request.signal.throwIfAborted();
    fill(this.content, planView(report, prefixes));
    return mode === "profile"
      ? "Profile of a whole run"
      : "Plan, with estimates";
  }

  private offer(query: Query, formats: Format[]): void {
    // The status tells of the table, whatever becomes of a download.
    const save = async (format: Format) => {
      const status = [...this.status.childNodes];
      const offered = [...this.downloads.querySelectorAll("button")];
      for (const each of offered) each.disabled = true;
      await this.attempt(
        "Downloading…",
        "No file was saved.",
        async (signal) => {
          await download({ ...query, signal }, format);
          return status;
        },
      );
      for (const each of offered) each.disabled = false;
      if (offered[0]?.isConnected) fill(this.status, ...status);
    };
    fill(
      this.downloads,
      el("small", {}, "Download"),
      ...formats.map((format) =>
        button(format.name, () => void save(format), {
          class: "quiet",
          title: format.hint,
        }),
      ),
    );
  }
}
