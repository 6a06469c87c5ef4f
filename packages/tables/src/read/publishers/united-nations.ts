import { groupBy } from "../../collections.ts";
import { LIMITS } from "../../limits.ts";
import { readingNote } from "../../notes/reading.ts";
import { PART_OF_AREA } from "../blocks.ts";
import { ourName } from "../columns.ts";
import {
  type Frame,
  hasColumns,
  noted,
  positionOf,
  renamed,
  select,
  withConstant,
  withoutColumns,
  withoutRows,
} from "../frame.ts";
import type { Row } from "../row.ts";
import type { Published, Wanted } from "./published.ts";

/** The columns of the UN's downloads that are ours too, with the headings that give their units. */
const UN_COLUMNS: Record<string, string> = {
  location: "location",
  variant: "variant",
  time: "year",
  sex: "sex",
  agegrp: "age",
  mx: "mx",
  asfr: "asfr per 1000",
  popmale: "male population in thousands",
  popfemale: "female population in thousands",
  poptotal: "total population in thousands",
  tpopulation1july: "population in thousands",
  tfr: "tfr",
  lex: "e0",
};

/** The columns of the UN's workbooks that only number or classify the rows. */
const BOOKKEEPING = /^(?:index|notes|type|parent_code|iso[23]_alpha-code|sdmx_code\**)$/;
/** What a workbook holds, by the words of its title. The first that fits decides. */
const SUBJECTS: [RegExp, string][] = [
  [/percent|ratio of|density|growth|probabilit|survivors|mean age|median age/i, "value"],
  [/life expectancy.* at birth/i, "e0"],
  [/life expectancy/i, "value"],
  [/total fertility/i, "tfr"],
  [/fertility rates/i, "asfr"],
  [/sex ratio at birth/i, "srb"],
  [/rate|ratio\b/i, "value"],
  [/net number of migrants/i, "migrants"],
  [/deaths/i, "deaths"],
  [/births/i, "births"],
  [/population/i, "population"],
];

/** The CSV downloads of the World Population Prospects. */
export function unDownload(frame: Frame): Published | undefined {
  if (!hasColumns(frame, "locid", "varid", "time")) return undefined;
  const known = frame.columns.flatMap(({ name, heading, mapped }, position) => {
    if (Object.hasOwn(UN_COLUMNS, name) && !mapped) return [[UN_COLUMNS[name], position] as const];
    return mapped ? [[heading, position] as const] : [];
  });
  const headings = known.map(([, at]) => frame.columns[at].heading);
  return { frame: noted(select(frame, known), readingNote("un-columns", { headings })) };
}

/** The workbooks of the World Population Prospects, whose title gives the subject and the sex. */
export function unWorkbook(given: Frame, { wholePopulations }: Wanted): Published | undefined {
  const place = given.columns.find(({ name }) =>
    /^(?:major_area,_region|region,_subregion),_country_or_area/.test(name),
  );
  if (!place) return undefined;
  const type = positionOf(given, "type");
  const filled = withoutRows(
    given,
    "separator",
    (row) => type >= 0 && row.cell(type) === "Label/Separator",
  );
  // Groups would be counted beside their members, and by single age they exceed the limit of rows.
  const isCountry = (row: Row): boolean => type >= 0 && /^country/i.test(row.cell(type));
  const isTooLong = filled.rows.length * filled.columns.length > LIMITS.rows;
  const places =
    (wholePopulations || isTooLong) && filled.rows.some(isCountry)
      ? withoutRows(filled, "group-of-countries", (row) => !isCountry(row))
      : filled;
  const named = renamed(places, { [place.name]: "location", country_code: "code" });
  const frame = withoutColumns(named, ({ name }) => BOOKKEEPING.test(name));
  const lines = given.title.split("\n");
  const title =
    lines.find((line) => /^File /.test(line)) ??
    lines.findLast((line) => /\bby\b/.test(line)) ??
    "";
  const sexes = new Set(title.toLowerCase().match(/\b(?:fe)?male(?=s?\b)/g));
  const value = SUBJECTS.find(([words]) => words.test(title))?.[1];
  return { frame: withConstant(frame, "sex", sexes.size === 1 ? [...sexes][0] : undefined), value };
}

/** Downloads from UNdata: the Demographic Yearbook's tables, and the Statistical Yearbook's. */
export function unData(frame: Frame, { wholePopulations }: Wanted): Published | undefined {
  if (frame.columns[0]?.name === "region/country/area" && frame.columns[1]?.heading === "") {
    const named = ["code", "location"].map((name) => ({ name, heading: name, scale: 1 }));
    return { frame: { ...frame, columns: [...named, ...frame.columns.slice(2)] } };
  }
  if (!wholePopulations || !hasColumns(frame, "country_or_area", "value")) return undefined;
  return { frame: oneRecordAYear(frame) };
}

/** Of each place and year, the whole area by the report with most rows, and of those the latest. */
function oneRecordAYear(given: Frame): Frame {
  const at = (name: string): number =>
    given.columns.findIndex((one) => (ourName(one.heading) ?? one.name) === name);
  const [location, year, area, record, source] = [
    "location",
    "year",
    "area",
    "record_type",
    "source_year",
  ].map(at);
  const cells = (row: Row, ...positions: number[]): string =>
    positions.map((position) => (position < 0 ? "" : row.cell(position))).join("\n");
  const frame = withoutRows(given, "part-of-total", (row) => PART_OF_AREA.test(cells(row, area)));
  const chosen = new Set(
    [...groupBy(frame.rows, (row) => cells(row, location, year)).values()].flatMap((rows) => {
      const reports = [...groupBy(rows, (row) => cells(row, record, source)).values()];
      const date = ([row]: Row[]): number => Number(cells(row, source)) || 0;
      return reports.sort((a, b) => b.length - a.length || date(b) - date(a))[0];
    }),
  );
  if (frame.rows.length === 0) return given;
  return withoutRows(frame, "other-record", (row) => !chosen.has(row));
}
