import { insertCompletionText } from "@codemirror/autocomplete";
import type { Completion, CompletionSource } from "@codemirror/autocomplete";
import { syntaxTree } from "@codemirror/language";

import { counted } from "../format";
import { declaration, declaredIn } from "../sparql/prefixes";
import type { Prefixes } from "../sparql/prefixes";
import type { Tally } from "../survey/probe";
import type { Vocabulary } from "../survey/survey";

const KEYWORDS: Completion[] =
  `ASK,AVG,BASE,BIND,BOUND,CONSTRUCT,CONTAINS,COUNT,DATATYPE,DESC,DESCRIBE,
   DISTINCT,EXISTS,FILTER,FROM,GRAPH,GROUP BY,GROUP_CONCAT,HAVING,LANG,LATERAL,
   LIMIT,MAX,MIN,MINUS,NAMED,NOT EXISTS,OFFSET,OPTIONAL,ORDER BY,PREFIX,REGEX,
   SAMPLE,SELECT,STR,STRSTARTS,SUM,UNION,VALUES,WHERE`
    .split(/,\s*/)
    .map((label) => ({ label }));

const VARIABLE = /[?$][\p{L}\d_]+/gu;
// What is being typed: an IRI, a variable, or a word or prefixed name.
const TYPED = /<[^<>\s]*$|[?$][\p{L}\d_]*$|[\p{L}_:][\p{L}\d_:-]*$/u;

/** Inserts a prefixed name, and declares its prefix if the query does not. */
function declaring(prefixes: Prefixes): Completion["apply"] {
  return (view, { label }, from, to) => {
    const name = label.slice(0, label.indexOf(":"));
    const namespace = prefixes.namespaces.get(name);
    view.dispatch(insertCompletionText(view.state, label, from, to));
    if (namespace && !declaredIn(view.state.doc.toString()).has(name)) {
      const insert = declaration(name, namespace);
      view.dispatch({ changes: { from: 0, insert } });
    }
  };
}

/** The store's predicates and classes, with the likelier kind first. */
function terms(
  { predicates, classes }: Vocabulary,
  wantsClass: boolean,
  write: (iri: string) => Completion,
): Completion[] {
  const offer = (tally: Tally | undefined, noun: string, likely: boolean) =>
    (tally?.entries ?? []).map(({ iri, count }) => ({
      ...write(iri),
      detail: (tally?.sampled ? "at least " : "") + counted(count, noun),
      boost: (likely ? 50 : 0) + Math.log10(count),
    }));
  return [
    ...offer(predicates, "triple", !wantsClass),
    ...offer(classes, "instance", wantsClass),
  ];
}

function optionsFor(
  typed: string,
  before: string,
  after: string,
  vocabulary: Vocabulary,
): Completion[] {
  const query = `${before} ${after}`;
  if (/^[?$]/.test(typed)) {
    return [...new Set(query.match(VARIABLE))].map((label) => ({ label }));
  }
  if (/\bPREFIX\s+$/i.test(before)) {
    return [...vocabulary.prefixes.namespaces].map(([name, namespace]) => ({
      label: `${name}:`,
      detail: namespace,
      apply: `${name}: <${namespace}>`,
    }));
  }
  const prefixes = vocabulary.prefixes.within(query);
  if (/\bPREFIX\s+\S*:\s*$/i.test(before)) {
    const namespaces = new Set(vocabulary.prefixes.namespaces.values());
    return [...namespaces].map((namespace) => ({ label: `<${namespace}>` }));
  }
  const verb = before.trimEnd().slice(-200).split(/\s/).at(-1);
  const wantsClass =
    verb === "a" || verb === prefixes.shorten(vocabulary.typing);
  if (typed.startsWith("<")) {
    return terms(vocabulary, wantsClass, (iri) => ({ label: `<${iri}>` }));
  }
  const apply = declaring(prefixes);
  return [
    ...terms(vocabulary, wantsClass, (iri) => ({
      label: prefixes.shorten(iri),
      apply,
    })),
    ...[...prefixes.namespaces].map(([name, namespace]) => ({
      label: `${name}:`,
      detail: namespace,
      boost: -50,
      apply,
    })),
    ...KEYWORDS,
  ];
}

/** Completes keywords, variables, prefixes, predicates and classes. */
export function completion(vocabulary: () => Vocabulary): CompletionSource {
  return (context) => {
    const { state, pos, explicit } = context;
    const token = syntaxTree(state).resolveInner(pos, -1).name;
    if (token === "comment" || token === "string") return null;
    const typed = context.matchBefore(TYPED)?.text ?? "";
    // Each of these may be whole as it is.
    if (!explicit && ["", "a", "<", "?"].includes(typed)) return null;
    const from = pos - typed.length;
    const [before, after] = [state.sliceDoc(0, from), state.sliceDoc(pos)];
    const options = optionsFor(typed, before, after, vocabulary());
    // Then Enter starts a new line, and does not take a longer name.
    const finished = options.some(
      ({ label }) =>
        !label.endsWith(":") && label.toUpperCase() === typed.toUpperCase(),
    );
    return finished && !explicit ? null : { from, options };
  };
}
