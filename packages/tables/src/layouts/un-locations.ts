import { groupBy } from "../collections.ts";
import { nameKey } from "../locations/names.ts";
import type { Row } from "../read/delimited.ts";
import type { Table } from "../read/table.ts";
import type { Dataset, Location } from "./dataset.ts";

const COUNTRY_TYPE = 4;
/** The UN's codes for countries are below this, which is the world's. */
const WORLD_CODE = 900;

interface Entry {
  location: Location;
  /** 0 is the world, 2 an area, 3 a subregion, 4 a country; other groupings are higher. */
  type: number;
  /** Codes of the aggregates that the location belongs to. */
  groups: Location["code"][];
}

/** The locations listed in UNlocations or, without it, in the data tables themselves. */
export function unLocations(tables: Table[]): Pick<Dataset, "locations" | "members"> {
  const byCode = new Map<number, Entry>();
  for (const table of tables) {
    for (const row of table.rows) {
      const code = table.number(row, "country_code");
      if (!byCode.has(code)) byCode.set(code, readEntry(table, row, code));
    }
  }
  const entries = [...byCode.values()];
  for (const namesakes of groupBy(entries, ({ location }) => nameKey(location.name)).values()) {
    namesakes.sort((a, b) => a.type - b.type);
    for (const { location } of namesakes.slice(1)) location.name += ` (${location.code})`;
  }
  const countries = entries.filter(({ location }) => !location.aggregate);
  return {
    locations: entries.map(({ location }) => location),
    members: ({ code }: Location): Location[] =>
      countries
        .filter(({ groups }) => code === WORLD_CODE || groups.includes(code))
        .map(({ location }) => location),
  };
}

function readEntry(table: Table, row: Row, code: number): Entry {
  const name = table.text(row, table.require("name", "country")) || `${code}`;
  const type = table.optionalNumber(row, "location_type");
  const aggregate = type === undefined ? code >= WORLD_CODE : type !== COUNTRY_TYPE;
  const location: Location = { name, code, aggregate };
  if (aggregate) return { location, type: type ?? code, groups: [] };
  const [area, subregion] = [table.text(row, "area_name"), table.text(row, "reg_name")];
  if (area) location.area = area;
  if (subregion) location.subregion = subregion;
  const groups = table.columns
    .filter((column) => /^(area_code|reg_code|agcode_.*)$/.test(column))
    .map((column) => table.optionalNumber(row, column));
  return { location, type: COUNTRY_TYPE, groups };
}
