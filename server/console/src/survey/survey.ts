// What the console learns about the store when it opens. Each part arrives by
// itself, none rejects, and one that cannot be had in time is `undefined`.

import { fetchPrefixes, Prefixes } from "../sparql/prefixes";
import { RDF } from "../sparql/term";
import { writeExamples } from "./examples";
import type { Example } from "./examples";
import { probe, probeAny, probeCount, probeTally } from "./probe";
import type { Tally } from "./probe";
import { inScope } from "./scope";
import type { Scope } from "./scope";

const TYPE = `${RDF}type`;
const WIKIDATA_INSTANCE_OF = "http://www.wikidata.org/prop/direct/P31";
const READY_MS = 1000;

export interface Vocabulary {
  scope: Scope;
  predicates?: Tally;
  classes?: Tally;
  /** The predicate that gives a node its class. */
  typing: string;
  prefixes: Prefixes;
}

export interface Survey {
  /** `triples` are in the default graph, and `named` in all others. */
  counts: Record<
    "triples" | "named" | "predicates" | "classes" | "graphs",
    Promise<number | undefined>
  >;
  hasNamedGraphs: Promise<boolean | undefined>;
  graphs: Promise<Tally | undefined>;
  vocabulary: Promise<Vocabulary>;
  examples: Promise<Example[]>;
  /** The vocabulary, once it is there, for those who must not wait. */
  known: Vocabulary;
  /** Settles when the vocabulary is known, or is not worth more waiting. */
  ready: Promise<unknown>;
}

async function findScope(
  hasNamedGraphs: Survey["hasNamedGraphs"],
  counts: Promise<number | undefined>[],
): Promise<Scope> {
  if (!(await hasNamedGraphs)) return "default";
  if ((await probeAny("?s ?p ?o")) === false) return "named";
  const [triples = Infinity, named = 0] = await Promise.all(counts);
  return named > triples ? "named" : "default";
}

async function findVocabulary(
  scope: Scope,
  named: Promise<Prefixes>,
): Promise<Vocabulary> {
  const predicates = await probeTally(inScope(scope, "?s ?key ?o"));
  const typing =
    predicates?.entries.find(
      ({ iri }) => iri === TYPE || iri === WIKIDATA_INSTANCE_OF,
    )?.iri ?? TYPE;
  const typed = inScope(scope, `?s <${typing}> ?key`);
  const [classes, instances] = await Promise.all([
    probeTally(typed),
    probe(`SELECT ?s { ${typed} } LIMIT 10`),
  ]);
  const iris = [predicates, classes]
    .flatMap((tally) => tally?.entries.slice(0, 200) ?? [])
    .map(({ iri }) => iri);
  for (const [node] of instances ?? []) {
    if (node?.kind === "iri") iris.push(node.text);
  }
  const prefixes = (await named).covering(iris);
  return { scope, predicates, classes, typing, prefixes };
}

export function surveyStore(): Survey {
  const hasNamedGraphs = probeAny("GRAPH ?g {}");
  const triples = probeCount("?s ?p ?o");
  const named = probeCount(inScope("named", "?s ?p ?o"));
  const scope = findScope(hasNamedGraphs, [triples, named]);
  const prefixes = fetchPrefixes();
  const vocabulary = scope.then((scope) => findVocabulary(scope, prefixes));
  const countKeys = (scope: Scope, pattern: string) =>
    probeCount(`SELECT DISTINCT ?key { ${inScope(scope, pattern)} }`);
  const survey: Survey = {
    counts: {
      triples,
      named,
      predicates: scope.then((scope) => countKeys(scope, "?s ?key ?o")),
      classes: vocabulary.then(({ scope, typing }) =>
        countKeys(scope, `?s <${typing}> ?key`),
      ),
      graphs: probeCount("GRAPH ?g {}"),
    },
    hasNamedGraphs,
    graphs: hasNamedGraphs.then((any) =>
      any ? probeTally("GRAPH ?key { ?s ?p ?o }") : undefined,
    ),
    vocabulary,
    examples: vocabulary.then(writeExamples),
    known: { scope: "default", typing: TYPE, prefixes: new Prefixes() },
    ready: Promise.race([
      vocabulary.then((found) => (survey.known = found)),
      new Promise((resolve) => setTimeout(resolve, READY_MS)),
    ]),
  };
  // On a large store, the rest of the vocabulary comes much later.
  void prefixes.then((found) => (survey.known.prefixes = found));
  return survey;
}
