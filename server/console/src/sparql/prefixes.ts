import { ENDPOINT } from "./request";

// Usual names that a query has to declare.
const CONVENTIONS = {
  dbo: "http://dbpedia.org/ontology/",
  dbr: "http://dbpedia.org/resource/",
  ex: "http://example.org/",
  obo: "http://purl.obolibrary.org/obo/",
  wd: "http://www.wikidata.org/entity/",
  wdt: "http://www.wikidata.org/prop/direct/",
};

// The local names that need no escapes in SPARQL, which lacks three letters.
const LOCAL_NAME = /^(?!.*[ªµº])[\p{L}\d_]([\p{L}\d_.-]*[\p{L}\d_-])?$/u;
const DECLARATION =
  /#.*|<[^<>\s]*>|\bPREFIX\s+([\p{L}\d_.-]*):\s*<([^<>\s]*)>/giu;

/** The prefixes that a query declares, as a map from name to namespace. */
export function declaredIn(query: string): Map<string, string> {
  const declared = new Map<string, string>();
  for (const [, name, namespace] of query.matchAll(DECLARATION)) {
    if (name !== undefined && namespace) declared.set(name, namespace);
  }
  return declared;
}

export const declaration = (name: string, namespace: string) =>
  `PREFIX ${name}: <${namespace}>\n`;

function namespaceOf(iri: string): string {
  const end = Math.max(iri.lastIndexOf("#"), iri.lastIndexOf("/"));
  return iri.slice(0, (end < 0 ? iri.lastIndexOf(":") : end) + 1);
}

/** The last word of the namespace's path, or else the name of its host. */
function nameFor(namespace: string): string {
  const bare = namespace.replace(/^(\w+:\/\/[^/]*)\.\w+(?=[/:])/, "$1");
  const word = bare.match(/[a-z][a-z\d]+/gi)?.at(-1) ?? "ns";
  return word.toLowerCase().slice(0, 12);
}

/** Those that the server lets a query use undeclared, over the conventions. */
export async function fetchPrefixes(): Promise<Prefixes> {
  try {
    const response = await fetch(new URL("prefixes", ENDPOINT));
    const own = (await response.json()) as Record<string, string>;
    const others = Object.entries(CONVENTIONS).filter(
      ([name]) => !(name in own),
    );
    return new Prefixes(new Map([...others, ...Object.entries(own)]));
  } catch {
    return new Prefixes();
  }
}

/** Names for namespaces. */
export class Prefixes {
  private readonly names = new Map<string, string>();

  constructor(
    readonly namespaces: ReadonlyMap<string, string> = new Map(
      Object.entries(CONVENTIONS),
    ),
  ) {
    for (const [name, namespace] of namespaces) this.names.set(namespace, name);
  }

  /** These, and a made-up name for each other namespace of `iris`. */
  covering(iris: string[]): Prefixes {
    const namespaces = new Map(this.namespaces);
    for (const namespace of new Set(iris.map(namespaceOf))) {
      if (this.names.has(namespace) || namespace.endsWith("//")) continue;
      const stem = nameFor(namespace);
      let name = stem;
      for (let n = 2; namespaces.has(name); n++) name = `${stem}${n}`;
      namespaces.set(name, namespace);
    }
    return new Prefixes(namespaces);
  }

  /** These, overruled by the declarations of a query. */
  within(query: string): Prefixes {
    const declared = declaredIn(query);
    const others = [...this.namespaces].filter(([name]) => !declared.has(name));
    return new Prefixes(new Map([...others, ...declared]));
  }

  /** The IRI as SPARQL writes it: a prefixed name, or else in angle brackets. */
  shorten(iri: string): string {
    const namespace = namespaceOf(iri);
    const name = this.names.get(namespace);
    const local = iri.slice(namespace.length);
    return name !== undefined && LOCAL_NAME.test(local)
      ? `${name}:${local}`
      : `<${iri}>`;
  }

  /** Shortens each `<IRI>` in a piece of SPARQL, but not inside a string. */
  shortenAll(text: string): string {
    return text.replace(
      /"(?:[^"\\]|\\.)*"|<([^<>\s]*)>/g,
      (match, iri?: string) => (iri ? this.shorten(iri) : match),
    );
  }

  /** Shortens the IRIs of a query, and declares the prefixes that this takes. */
  abbreviate(query: string): string {
    const body = this.shortenAll(query);
    const bare = body.replace(/<[^<>\s]*>/g, "");
    const used = new Set(bare.match(/[\p{L}\d_.-]*(?=:)/gu));
    const head = [...this.namespaces]
      .filter(([name]) => used.has(name))
      .map(([name, namespace]) => declaration(name, namespace));
    return head.length > 0 ? `${head.join("")}\n${body}` : body;
  }

  /** The IRI of a prefixed name. Other text only loses its angle brackets. */
  expand(text: string): string {
    const [, name, local = ""] =
      /^([\p{L}\d_.-]*):(?!\/\/)(.*)$/u.exec(text) ?? [];
    const namespace = name !== undefined && this.namespaces.get(name);
    return namespace ? namespace + local : text.replace(/^<(.*)>$/, "$1");
  }
}
