/** Where the console looks: in the default graph, unless the others hold more. */
export type Scope = "default" | "named";

export function inScope(scope: Scope, pattern: string): string {
  return scope === "named" ? `GRAPH ?graph { ${pattern} }` : pattern;
}

/** A query laid out for the editor, with one pattern on each line. */
export function layOut(
  scope: Scope,
  head: string,
  patterns: string[],
  tail = "LIMIT 1000",
): string {
  const indent = (lines: string[]) => lines.map((line) => `  ${line}`);
  const body =
    scope === "named" ? ["GRAPH ?graph {", ...indent(patterns), "}"] : patterns;
  const opening = head.length > 20 ? [head, "WHERE {"] : [`${head} WHERE {`];
  return [...opening, ...indent(body), "}", tail].join("\n");
}
