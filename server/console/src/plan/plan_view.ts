import { bar, el, figures } from "../dom";
import { duration, ifGiven } from "../format";
import type { Prefixes } from "../sparql/prefixes";
import { joinView } from "./join_view";
import type { Operator, Report } from "./report";

/** Draws the tree of operators, each above its inputs. */
export function planView(report: Report, prefixes: Prefixes): HTMLElement {
  const total = report.plan[0]?.ms ?? 0;

  const card = (node: Operator, role: string) =>
    el(
      "div",
      { class: "operator" },
      el(
        "header",
        {},
        el("h3", {}, role + node.operator),
        el("code", { class: "variable" }, node.variables),
        figures("facts", {
          name: node.name && prefixes.shortenAll(node.name),
          pattern: node.pattern && prefixes.shortenAll(node.pattern),
          "each pair": node.each_pair,
          offset: ifGiven(node.offset),
          limit: ifGiven(node.limit),
          filters: ifGiven(node.filters),
          restarts: ifGiven(node.restarts),
          runs: node.runs !== 1 && ifGiven(node.runs),
          rows: ifGiven(node.rows),
          time: ifGiven(node.ms, duration),
        }),
        node.ms !== undefined && bar(Math.min(node.ms / total, 1)),
      ),
      node.patterns && joinView(node, prefixes),
    );

  const branch = (node: Operator, role = ""): HTMLElement => {
    const below = [
      ...(node.inputs ?? []).map((input) => branch(input)),
      ...(node.exists ?? []).map((pattern) => branch(pattern, "exists: ")),
    ];
    const list = below.length > 0 && el("ul", {}, ...below);
    return el("li", {}, card(node, role), list);
  };

  return el(
    "section",
    { class: "plan", tabindex: 0, "aria-label": "Plan" },
    figures("facts", {
      strategy: report.strategy,
      planning: duration(report.planning_ms),
      running: ifGiven(report.running_ms, duration),
      rows: ifGiven(report.rows),
    }),
    el("ul", {}, ...report.plan.map((root) => branch(root))),
  );
}
