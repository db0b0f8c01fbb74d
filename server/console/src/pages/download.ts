import { el } from "../dom";
import type { Answer } from "../sparql/answer";
import { send } from "../sparql/request";
import type { QueryRequest } from "../sparql/request";
import { fetchWorkbook, WORKBOOK_TYPE } from "./workbook";

export interface Format {
  name: string;
  extension: string;
  type: string;
  hint?: string;
}

const JSON_RESULTS = {
  name: "JSON",
  extension: "json",
  type: "application/sparql-results+json",
};

const JSON_LD = {
  name: "JSON-LD",
  extension: "jsonld",
  type: "application/ld+json",
};

export const FORMATS: Record<Answer["kind"], Format[]> = {
  solutions: [
    {
      name: "Excel",
      extension: "xlsx",
      type: WORKBOOK_TYPE,
      hint: "For spreadsheets: text stays text.",
    },
    {
      name: "CSV",
      extension: "csv",
      type: "text/csv",
      hint: "For programs. A spreadsheet would run text such as =1+1.",
    },
    { name: "TSV", extension: "tsv", type: "text/tab-separated-values" },
    JSON_RESULTS,
  ],
  triples: [
    { name: "Turtle", extension: "ttl", type: "text/turtle" },
    { name: "N-Triples", extension: "nt", type: "application/n-triples" },
    JSON_LD,
  ],
  quads: [
    { name: "TriG", extension: "trig", type: "application/trig" },
    { name: "N-Quads", extension: "nq", type: "application/n-quads" },
    JSON_LD,
  ],
  boolean: [JSON_RESULTS],
};

/**
 * Runs the query again and saves all of its answer, however much of it the
 * table holds. If the answer breaks off, this rejects and saves nothing.
 */
export async function download(
  request: QueryRequest,
  format: Format,
): Promise<void> {
  const href = URL.createObjectURL(
    format.type === WORKBOOK_TYPE
      ? await fetchWorkbook(request)
      : await (await send(request, format.type)).blob(),
  );
  el("a", { href, download: `answer.${format.extension}` }).click();
  // Nothing tells when the browser has read the blob.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
