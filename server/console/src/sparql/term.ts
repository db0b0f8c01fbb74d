export const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
export const RDFS = "http://www.w3.org/2000/01/rdf-schema#";
export const XSD = "http://www.w3.org/2001/XMLSchema#";

export interface Term {
  /** A `value` is a number, a boolean or a triple term, as Turtle writes it. */
  kind: "iri" | "blank" | "literal" | "value";
  text: string;
  language?: string;
  datatype?: string;
}

const ESCAPES: Record<string, string> = {
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
};

function unescaped(text: string): string {
  return text.replace(
    /\\(u[\da-fA-F]{4}|U[\da-fA-F]{8}|.)/g,
    (_, code: string) =>
      code.length > 1
        ? String.fromCodePoint(parseInt(code.slice(1), 16))
        : (ESCAPES[code] ?? code),
  );
}

/** Reads a field of TSV, or a term of N-Triples. An empty one is unbound. */
export function parseTerm(field: string): Term | undefined {
  if (field === "") return undefined;
  if (field.startsWith("<<(")) return { kind: "value", text: field };
  if (field.startsWith("<")) return { kind: "iri", text: field.slice(1, -1) };
  if (field.startsWith("_:")) return { kind: "blank", text: field };
  if (!field.startsWith('"')) return { kind: "value", text: field };
  const end = field.lastIndexOf('"');
  const suffix = field.slice(end + 1);
  return {
    kind: "literal",
    text: unescaped(field.slice(1, end)),
    language: suffix.startsWith("@") ? suffix.slice(1) : undefined,
    datatype: suffix.startsWith("^^") ? suffix.slice(3, -1) : undefined,
  };
}

/** Whether `<text>` is one absolute IRI, and so safe to put into a query. */
export function isIri(text: string): boolean {
  return /^[a-z][a-z\d+.-]*:[^\0- <>"{}|^`\\]*$/i.test(text);
}
