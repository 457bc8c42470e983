import Papa from "papaparse";
import { refuse } from "../common/findings.ts";
import { TABLE_LIMITS } from "../common/limits.ts";
import { CELL_TOO_LONG, placeOf, type Sheet } from "./sheet.ts";

/** How much a row looks like the header that the caller expects. 0 is not at all. */
export type HeaderScore = (cells: readonly string[]) => number;

const DELIMITERS = [",", ";", "\t", "|"];
const SAMPLE = { characters: 100_000, rows: 60 };
const EMPTY_ROW: string[] = [];

/** Reads delimited text whose line ends are "\n". The delimiter is the one that gives the best header. */
export function readCsv(text: string, scoreHeader: HeaderScore): Sheet {
  const declaration = /^"?sep=(.)"?[,;\t]*(?=\n|$)/i.exec(text);
  // The declaration leaves an empty row behind, so that rows keep the numbers of their lines.
  const body = text.slice(declaration?.[0].length ?? 0);
  const delimiter = declaration?.[1] ?? chooseDelimiter(body, scoreHeader);
  const rows: string[][] = [];
  const place = (): string => placeOf({ name: "" }, rows.length);
  Papa.parse<string[]>(closeUpQuotes(body, delimiter), {
    ...dialect(delimiter),
    step({ data, errors }) {
      if (errors.length > 0) {
        refuse(
          place(),
          'A cell opens with a quote (") that does not close it. Mend the quotes, or was the file cut off?',
        );
      }
      if (rows.length >= TABLE_LIMITS.rows || data.length > TABLE_LIMITS.columns) {
        const { rows, columns } = TABLE_LIMITS;
        refuse(
          place(),
          `A table has at most ${rows.toLocaleString("en")} rows and ${columns.toLocaleString("en")} columns.`,
        );
      }
      const cells = data.map(cellText);
      if (cells.some(({ length }) => length > TABLE_LIMITS.charactersPerCell)) refuse(place(), CELL_TOO_LONG);
      rows.push(cells.some(Boolean) ? cells : EMPTY_ROW);
    },
  });
  return { name: "", rows, endsInMidLine: !text.endsWith("\n") };
}

/** A spreadsheet that opens a CSV file with the wrong delimiter puts each line into one cell, and saves it so. */
export function splitSingleColumn(sheet: Sheet, scoreHeader: HeaderScore): Sheet {
  const isSingle = sheet.rows.every((cells) => cells.every((cell, column) => column === 0 || cell === ""));
  const lines = isSingle ? sheet.rows.map(([line = ""]) => line) : [];
  const hasHeader = lines.slice(0, SAMPLE.rows).some((line) => {
    return DELIMITERS.some((delimiter) => line.includes(delimiter) && scoreHeader(line.split(delimiter)) > 0);
  });
  return hasHeader ? { ...sheet, rows: readCsv(lines.join("\n"), scoreHeader).rows } : sheet;
}

/** Papa's fast mode would split the whole text into lines before any limit is checked. */
function dialect(delimiter: string): Pick<Papa.ParseConfig, "delimiter" | "newline" | "fastMode"> {
  return { delimiter, newline: "\n", fastMode: false };
}

function chooseDelimiter(text: string, scoreHeader: HeaderScore): string {
  const sample = text.slice(0, SAMPLE.characters);
  const trials = DELIMITERS.map((delimiter) => {
    const options = { ...dialect(delimiter), preview: SAMPLE.rows };
    const rows = Papa.parse<string[]>(closeUpQuotes(sample, delimiter), options).data.filter((row) => row.length > 1);
    const header = Math.max(0, ...rows.map((row) => scoreHeader(row.map(cellText))));
    const evenRows = Math.max(0, ...rows.map((row) => rows.filter(({ length }) => length === row.length).length));
    return { delimiter, header, evenRows };
  });
  return trials.sort((a, b) => b.header - a.header || b.evenRows - a.evenRows)[0].delimiter;
}

/** People type a space after the delimiter, which would keep the quote that follows from opening a cell. */
function closeUpQuotes(text: string, delimiter: string): string {
  if (!DELIMITERS.includes(delimiter)) return text;
  return text.replace(new RegExp(`(^|[${delimiter}]) +(?="[^"\n${delimiter}])`, "gm"), "$1");
}

/** Exports protect leading zeros from Excel as ="0001" or '0001. */
function cellText(field: string): string {
  const cell = field.trim();
  return cell[0] === "=" || cell[0] === "'" ? cell.replace(/^="(.*)"$|^'(\d+)$/, "$1$2") : cell;
}
