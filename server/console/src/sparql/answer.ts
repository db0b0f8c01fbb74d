// Answers are read as TSV, N-Triples or N-Quads. All have a row on each line,
// so rows can be shown as they arrive, and only those on screen are ever parsed.

import { send } from "./request";
import type { QueryRequest } from "./request";
import { parseTerm } from "./term";
import type { Term } from "./term";

const TSV = "text/tab-separated-values";
const N_TRIPLES = "application/n-triples";
const N_QUADS = "application/n-quads";
// No object ends in a space and an IRI or a blank node, so that is the graph.
const STATEMENT = /^([^ ]+) ([^ ]+) (.*?)(?: (<[^ "<>]*>|_:[^ "]+))? \.$/s;

// Firefox lays out no element that is higher than about 600,000 rows.
const MOST_ROWS = 250_000;
const MOST_CHARACTERS = 200_000_000;

export type Row = (Term | undefined)[];

export class Answer {
  kind: "solutions" | "triples" | "quads" | "boolean" = "solutions";
  columns: string[] = [];
  truth = false;
  /** Likely mistakes in the query. */
  warnings: string[] = [];
  /** Only under "whole" are the rows all that the query has. */
  state: "arriving" | "whole" | "cut" | "cancelled" | "broken" = "arriving";

  private readonly lines: string[] = [];
  private hasHead = false;

  get length(): number {
    return this.lines.length;
  }

  row(index: number): Row {
    const line = this.lines[index] ?? "";
    const fields =
      this.kind === "solutions"
        ? line.split("\t")
        : (STATEMENT.exec(line)?.slice(1) ?? []);
    return this.columns.map((_, column) => parseTerm(fields[column] ?? ""));
  }

  /**
   * Runs a query, and calls `onProgress` whenever more has arrived. Rejects if
   * the answer does not start. After that, its `state` tells how it ended.
   */
  static async fetch(
    request: QueryRequest,
    onProgress?: (answer: Answer) => void,
    mostRows = MOST_ROWS,
  ): Promise<Answer> {
    const response = await send(
      request,
      `${TSV}, ${N_TRIPLES}, ${N_QUADS};q=0.5`,
    );
    const type = response.headers.get("Content-Type") ?? "";
    const answer = new Answer();
    const warnings = response.headers.get("Trivium-Warning") ?? "";
    answer.warnings = [...warnings.matchAll(/"([^"]*)"/g)].map((match) =>
      decodeURIComponent(match[1] ?? ""),
    );
    if (type.startsWith(N_TRIPLES)) {
      answer.kind = "triples";
      answer.columns = ["subject", "predicate", "object"];
      answer.hasHead = true;
    } else if (type.startsWith(N_QUADS)) {
      answer.kind = "quads";
      answer.columns = ["subject", "predicate", "object", "graph"];
      answer.hasHead = true;
    } else if (!type.startsWith(TSV)) {
      throw new Error(`The answer has the unexpected type ${type}.`);
    }
    try {
      answer.state = await answer.read(response, mostRows, onProgress);
    } catch {
      answer.state = request.signal.aborted ? "cancelled" : "broken";
    }
    return answer;
  }

  private async read(
    response: Response,
    mostRows: number,
    onProgress?: (answer: Answer) => void,
  ): Promise<Answer["state"]> {
    if (!response.body) return "broken";
    const reader = response.body.getReader();
    const decoder = new TextDecoder();
    let unfinished = "";
    let characters = 0;
    for (;;) {
      const { done, value } = await reader.read();
      if (done) return unfinished === "" && this.hasHead ? "whole" : "broken";
      const text = decoder.decode(value, { stream: true });
      const lines = text.split("\n");
      lines[0] = unfinished + (lines[0] ?? "");
      unfinished = lines.pop() ?? "";
      for (const line of lines) this.take(line);
      characters += text.length;
      if (this.length > mostRows || characters > MOST_CHARACTERS) {
        this.lines.length = Math.min(this.length, mostRows);
        await reader.cancel();
        return "cut";
      }
      if (this.hasHead) onProgress?.(this);
    }
  }

  private take(line: string): void {
    if (this.hasHead) {
      this.lines.push(line);
    } else if (line === "true" || line === "false") {
      this.kind = "boolean";
      this.truth = line === "true";
    } else if (line !== "") {
      this.columns = line.split("\t").map((variable) => variable.slice(1));
    }
    this.hasHead = true;
  }
}
