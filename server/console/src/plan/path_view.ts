import { el, figures } from "../dom";
import { ifGiven } from "../format";
import type { Prefixes } from "../sparql/prefixes";
import { frontierChart, patternBadge, sizeBar, titled } from "./charts";
import type { PathSearch } from "./report";

/** The two ends of a path, with an arrow the way that the search went. */
function route(pattern: string, { direction }: PathSearch): HTMLElement {
  const [, subject, path, object] =
    /^("(?:[^"\\]|\\.)*"[^ ]*|[^ ]+) ([^ ]+) (.*)$/s.exec(pattern) ?? [];
  return el(
    "div",
    { class: `route ${direction}` },
    el("code", { class: "end" }, subject),
    el("code", { class: "arrow" }, path),
    el("code", { class: "end" }, object),
  );
}

function estimates(sizes: Record<string, number>): HTMLElement {
  const most = Math.max(...Object.values(sizes));
  return el(
    "div",
    { class: "estimates" },
    ...Object.entries(sizes).flatMap(([name, size]) => [
      el("span", {}, name.replaceAll("_", " ")),
      sizeBar(size, most, name === "actual" ? "actual" : "estimated"),
    ]),
  );
}

/** How the path `pattern` was searched from one of its ends. */
export function pathView(
  search: PathSearch,
  pattern: string,
  prefixes: Prefixes,
): HTMLElement {
  const { frontiers, matches, searches, checks, materialized } = search;
  return el(
    "section",
    { class: "path" },
    el(
      "header",
      {},
      patternBadge(search.pattern),
      el("h4", {}, `Path, searched ${search.direction}`),
      figures("facts", {
        waveplan: prefixes.shortenAll(search.waveplan),
        searches: ifGiven(searches),
        checks: ifGiven(checks),
        materialized: ifGiven(materialized),
        indexed: ifGiven(search.indexed),
      }),
    ),
    route(prefixes.shortenAll(pattern), search),
    el(
      "div",
      { class: "beside" },
      frontiers && titled("Frontier by step", frontierChart(frontiers)),
      matches && titled("Matches by estimator", ...matches.map(estimates)),
    ),
  );
}
