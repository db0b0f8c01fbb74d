// An answer as a workbook of Office Open XML (ECMA-376), in which text is never
// a formula. The library write-excel-file drops some characters, and zips in
// workers, which the page's security policy forbids.

import { strToU8, zipSync } from "fflate";

import { whole } from "../format";
import { Answer } from "../sparql/answer";
import type { QueryRequest } from "../sparql/request";
import { XSD } from "../sparql/term";
import type { Term } from "../sparql/term";

export const WORKBOOK_TYPE =
  "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

// Excel's limits. The first row holds the names.
const MOST_ROWS = 1_048_575;
const MOST_CELL_CHARACTERS = 32_767;
const MOST_DIGITS = 15;

const NUMERIC = ["integer", "decimal", "double", "float", "long", "int"].map(
  (name) => XSD + name,
);

const SCHEMAS = "http://schemas.openxmlformats.org";
const SHEETS = `${SCHEMAS}/spreadsheetml/2006/main`;
const LINKS = `${SCHEMAS}/officeDocument/2006/relationships`;
const SHEET_TYPES =
  "application/vnd.openxmlformats-officedocument.spreadsheetml";

const linkTo = (kind: string, target: string) =>
  `<Relationships xmlns="${SCHEMAS}/package/2006/relationships"><Relationship Id="only" Type="${LINKS}/${kind}" Target="${target}"/></Relationships>`;

const FIXED_PARTS = {
  "[Content_Types].xml": `<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Override PartName="/xl/workbook.xml" ContentType="${SHEET_TYPES}.sheet.main+xml"/><Override PartName="/xl/worksheets/sheet1.xml" ContentType="${SHEET_TYPES}.worksheet+xml"/></Types>`,
  "_rels/.rels": linkTo("officeDocument", "xl/workbook.xml"),
  "xl/workbook.xml": `<workbook xmlns="${SHEETS}" xmlns:r="${LINKS}"><sheets><sheet name="Answer" sheetId="1" r:id="only"/></sheets></workbook>`,
  "xl/_rels/workbook.xml.rels": linkTo("worksheet", "worksheets/sheet1.xml"),
};

/** Whether it is a number that a spreadsheet holds without rounding. */
function isExactNumber({ kind, text, datatype = "" }: Term): boolean {
  if (kind !== "value" && !NUMERIC.includes(datatype)) return false;
  const parts = /^[+-]?(\d*)\.?(\d*)(?:e[+-]?\d{1,2})?$/i.exec(text);
  const digits = parts?.slice(1).join("").length ?? 0;
  return digits > 0 && digits <= MOST_DIGITS;
}

/** The format writes what XML cannot hold as in _x001B_. */
function escaped(text: string): string {
  const code = (character: string) => character.charCodeAt(0);
  return text
    .replace(
      /_(?=x[\da-fA-F]{4}_)|[^\t\n\r -\uFFFD]/g,
      (each) => `_x${code(each).toString(16).padStart(4, "0")}_`,
    )
    .replace(/[&<>\r]/g, (each) => `&#${code(each)};`);
}

/** As in A, Z and AA, for columns that count from 0. */
function columnName(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26
    ? letter
    : columnName(Math.floor(column / 26) - 1) + letter;
}

function cell(term: Term, place: string): string {
  if (isExactNumber(term)) {
    return `<c r="${place}"><v>${Number(term.text)}</v></c>`;
  }
  if (term.text.length > MOST_CELL_CHARACTERS) {
    throw new Error(
      `Cell ${place} has more than the ${whole(MOST_CELL_CHARACTERS)} characters that Excel holds.`,
    );
  }
  return `<c r="${place}" t="inlineStr"><is><t xml:space="preserve">${escaped(term.text)}</t></is></c>`;
}

function row(terms: (Term | undefined)[], number: number): string {
  const cells = terms.map(
    (term, column) => term && cell(term, `${columnName(column)}${number}`),
  );
  return `<row r="${number}">${cells.join("")}</row>`;
}

/** Rejects unless the workbook has the whole answer. */
export async function fetchWorkbook(request: QueryRequest): Promise<Blob> {
  const answer = await Answer.fetch(request, undefined, MOST_ROWS);
  request.signal.throwIfAborted();
  if (answer.state !== "whole") {
    throw new Error(
      answer.state === "cut"
        ? "The answer is too large for a workbook. Take CSV or TSV."
        : "The answer broke off.",
    );
  }
  const names = answer.columns.map((text): Term => ({ kind: "literal", text }));
  // In pieces, as the whole may be longer than a string can be.
  const sheet = [`<worksheet xmlns="${SHEETS}"><sheetData>`, row(names, 1)];
  for (let index = 0; index < answer.length; index++) {
    sheet.push(row(answer.row(index), index + 2));
  }
  sheet.push("</sheetData></worksheet>");
  const parts = Object.fromEntries(
    Object.entries(FIXED_PARTS).map(([name, xml]) => [name, strToU8(xml)]),
  );
  parts["xl/worksheets/sheet1.xml"] = new Uint8Array(
    await new Blob(sheet).arrayBuffer(),
  );
  const zipped = new Uint8Array(zipSync(parts, { level: 1 }));
  return new Blob([zipped], { type: WORKBOOK_TYPE });
}
