import { bar, el, figures, fill, notice, placeholder } from "../dom";
import { whole } from "../format";
import { linkTo } from "../route";
import type { Page } from "../route";
import { graphQuery, instancesQuery, usesQuery } from "../survey/examples";
import type { Example } from "../survey/examples";
import { SAMPLE_SIZE } from "../survey/probe";
import type { Tally } from "../survey/probe";
import type { Survey, Vocabulary } from "../survey/survey";

function count(number: Promise<number | undefined>): HTMLElement {
  const element = el("span", { class: "pending" }, "…");
  void number.then((value) => {
    element.className = value === undefined ? "unknown" : "";
    fill(element, value === undefined ? "Not counted in time" : whole(value));
  });
  return element;
}

const RANKINGS = {
  predicates: { title: "Top predicates", most: 10, queryFor: usesQuery },
  classes: { title: "Top classes", most: 10, queryFor: instancesQuery },
  graphs: {
    title: "Named graphs, by their triples",
    most: Infinity,
    queryFor: graphQuery,
  },
};
type Kind = keyof typeof RANKINGS;

/** The entries of a tally, each a link to its query. */
function ranking(found: Vocabulary, kind: Kind, tally?: Tally): Node[] {
  if (!tally) return [placeholder("These could not be counted in time.")];
  const [top] = tally.entries;
  if (!top)
    return [
      placeholder(
        `The data has no ${kind === "graphs" ? "triples in a graph with an IRI" : kind}.`,
      ),
    ];
  const { most, queryFor } = RANKINGS[kind];
  const items = tally.entries.slice(0, most).map(({ iri, count }) => {
    const href = linkTo("query", queryFor(found, iri));
    return el(
      "li",
      {},
      el("a", { class: "iri", href, title: iri }, found.prefixes.shorten(iri)),
      bar(count / top.count),
      el("span", { class: "number" }, whole(count)),
    );
  });
  const list = el("ol", { class: `ranking ${kind}` }, ...items);
  const caveat = `Among the first ${whole(SAMPLE_SIZE)} triples only, as counting all takes too long.`;
  return tally.sampled ? [list, el("p", { class: "hint" }, caveat)] : [list];
}

function exampleCard({ title, summary, query }: Example): HTMLElement {
  return el(
    "a",
    { class: "card example", href: linkTo("query", query) },
    el("strong", {}, title),
    el("span", {}, summary),
    el(
      "pre",
      { "aria-hidden": "true" },
      query.replace(/^(PREFIX .*)?\n/gm, ""),
    ),
  );
}

/** What the store holds, and some queries to start from. */
export class OverviewPage implements Page {
  readonly element = el("div", { class: "page overview" });

  constructor(survey: Survey) {
    const { counts } = survey;
    const remark = el("div");
    const examples = el("div", { class: "examples" }, placeholder("Loading…"));
    const rankingCard = (kind: Kind) => {
      const content = el("div", {}, placeholder("Counting…"));
      void survey.vocabulary.then(async (found) => {
        const tally = kind === "graphs" ? await survey.graphs : found[kind];
        fill(content, ...ranking(found, kind, tally));
      });
      const title = el("h3", {}, RANKINGS[kind].title);
      return el("section", { class: "card" }, title, content);
    };
    const graphs = el("div");
    void survey.hasNamedGraphs.then((any) =>
      fill(graphs, any && rankingCard("graphs")),
    );
    fill(
      this.element,
      el("h2", {}, "In this store"),
      remark,
      figures("totals", {
        "Triples in the default graph": count(counts.triples),
        "Triples in named graphs": count(counts.named),
        "Named graphs": count(counts.graphs),
        Predicates: count(counts.predicates),
        Classes: count(counts.classes),
      }),
      el(
        "div",
        { class: "pair" },
        rankingCard("predicates"),
        rankingCard("classes"),
      ),
      graphs,
      el("h2", {}, "Try a query"),
      examples,
    );
    void survey.examples.then((all) => fill(examples, ...all.map(exampleCard)));
    void remarkOn(survey).then((content) => fill(remark, content));
  }

  enter(): void {
    // The survey runs once, when the console opens.
  }
}

async function remarkOn(survey: Survey): Promise<HTMLElement | undefined> {
  const named = await survey.hasNamedGraphs;
  const triples = await survey.counts.triples;
  if (named === undefined && triples === undefined) {
    return notice(
      "error",
      "The server does not answer.",
      "Reload to try again.",
    );
  }
  if (!named && triples === 0) {
    const advice = "Add data with: trivium import DB FILE";
    return notice("warning", "The store is empty.", advice);
  }
  if (!named) return undefined;
  return el(
    "p",
    { class: "hint" },
    (await survey.vocabulary).scope === "named"
      ? "Predicates, classes and examples are those of the named graphs, which hold most triples."
      : "Predicates, classes and examples are those of the default graph.",
  );
}
