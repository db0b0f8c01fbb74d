// Queries that are written for the data at hand, so that each has an answer.

import { RDF } from "../sparql/term";
import { findChain } from "./chain";
import { probe } from "./probe";
import { inScope, layOut } from "./scope";
import type { Vocabulary } from "./survey";

export interface Example {
  title: string;
  summary: string;
  query: string;
}

export function usesQuery(vocabulary: Vocabulary, predicate: string): string {
  return vocabulary.prefixes.abbreviate(
    layOut(vocabulary.scope, "SELECT *", [`?subject <${predicate}> ?object .`]),
  );
}

export function instancesQuery(vocabulary: Vocabulary, type: string): string {
  const { prefixes, scope, typing } = vocabulary;
  const verb = typing === `${RDF}type` ? "a" : `<${typing}>`;
  return prefixes.abbreviate(
    layOut(scope, "SELECT *", [`?instance ${verb} <${type}> .`]),
  );
}

export function graphQuery({ prefixes }: Vocabulary, graph: string): string {
  return prefixes.abbreviate(
    layOut("default", "SELECT *", [
      `GRAPH <${graph}> { ?subject ?predicate ?object }`,
    ]),
  );
}

async function pathExamples(
  { scope, prefixes }: Vocabulary,
  predicates: string[],
): Promise<Example[]> {
  const example = (title: string, summary: string, pattern: string) => ({
    title,
    summary: prefixes.shortenAll(summary),
    query: prefixes.abbreviate(layOut(scope, "SELECT *", pattern.split("\n"))),
  });
  const title = "Follow a path";
  const chain = await findChain(scope, predicates);
  if (chain) {
    const [step, end] = [`<${chain.predicate}>`, `<${chain.end}>`];
    const path = `?node ${step}+ ${end} .`;
    const summary = `All that reaches ${end} by one or more steps of ${step}.`;
    const examples = [example(title, summary, path)];
    if (chain.join) {
      examples.push(
        example(
          "Join with a path",
          `The nodes that reach ${end}, joined with <${chain.join.predicate}>.`,
          `${chain.join.pattern} .\n${path}`,
        ),
      );
    }
    return examples;
  }
  if (predicates[0] === undefined) return [];
  // No predicate follows itself, but any can be walked in both directions.
  const step = `<${predicates[0]}>`;
  const pattern = inScope(scope, `?s ${step} ?o FILTER isIRI(?s)`);
  const node = (await probe(`SELECT ?s { ${pattern} } LIMIT 1`))?.[0]?.[0];
  const start = node ? `<${node.text}>` : "?start";
  const summary = `All that ${step} connects with ${start}, in either direction.`;
  return [example(title, summary, `${start} (${step}|^${step})+ ?node .`)];
}

export async function writeExamples(found: Vocabulary): Promise<Example[]> {
  const { scope, prefixes } = found;
  const predicates = found.predicates?.entries.map(({ iri }) => iri) ?? [];
  const examples = await pathExamples(found, predicates);
  const type = found.classes?.entries[0]?.iri;
  if (type !== undefined) {
    examples.push({
      title: "List a class",
      summary: `The instances of ${prefixes.shorten(type)}.`,
      query: instancesQuery(found, type),
    });
  }
  const anything = ["?subject ?predicate ?object ."];
  examples.push(
    {
      title: "Count by predicate",
      summary: "How many triples each predicate has.",
      query: layOut(
        scope,
        "SELECT ?predicate (COUNT(*) AS ?triples)",
        anything,
        "GROUP BY ?predicate\nORDER BY DESC(?triples)",
      ),
    },
    {
      title: "Build a graph",
      summary: "Some triples, which you can download as Turtle.",
      query: layOut(
        scope,
        "CONSTRUCT { ?subject ?predicate ?object }",
        anything,
      ),
    },
  );
  return examples;
}
