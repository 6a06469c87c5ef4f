import { nameKey, suggestion } from "../locations/names.ts";
import type { Row } from "../read/row.ts";
import type { Table } from "../read/table.ts";
import type { Location } from "./dataset.ts";

interface Gazetteer {
  locations: Location[];
  /** The location that a row of data is about. */
  locate(table: Table, row: Row): Location;
}

/** The locations of a locations table. Without one, each is added as the data first name it. */
export function tidyLocations(listing: Table | undefined): Gazetteer {
  const byKey = new Map<string, Location>();
  const locations = listing ? readListing(listing, byKey) : [];
  const bySpelling = new Map<string, Location>();

  function locate(table: Table, row: Row): Location {
    const name = table.text(row, "location");
    let location = bySpelling.get(name) ?? byKey.get(nameKey(nameIn(table, row)));
    if (!location && listing) {
      throw table.error(
        `"${name}" is not in ${listing.file}.${suggestion(name, locations)} Correct the name, or list it there.`,
        row,
        "location",
      );
    }
    if (!location) {
      location = { name, aggregate: false };
      locations.push(location);
      byKey.set(nameKey(name), location);
    }
    bySpelling.set(name, location);
    return location;
  }
  return { locations, locate };
}

function nameIn(table: Table, row: Row): string {
  const name = table.text(row, table.require("location"));
  if (name === "")
    throw table.error("The location is empty. Name it on every row.", row, "location");
  return name;
}

/** Reads the locations, and enters each in `byKey` under its name and its code. */
function readListing(table: Table, byKey: Map<string, Location>): Location[] {
  const rows = new Map<Location, Row>();
  for (const row of table.rows) {
    const location: Location = { name: nameIn(table, row), aggregate: false };
    const code = table.text(row, "code");
    if (code !== "") location.code = /^[1-9]\d{0,14}$/.test(code) ? Number(code) : code;
    for (const label of code === "" ? [location.name] : [location.name, code]) {
      const other = byKey.get(nameKey(label));
      if (other && other !== location) {
        throw table.error(
          `"${label}" is already used on line ${rows.get(other)?.line}. Give each location its own name and code.`,
          row,
        );
      }
      byKey.set(nameKey(label), location);
    }
    rows.set(location, row);
  }
  linkParents(table, rows, byKey);
  return [...rows.keys()];
}

function linkParents(table: Table, rows: Map<Location, Row>, byKey: Map<string, Location>): void {
  const parents = new Map<Location, Location>();
  for (const [location, row] of rows) {
    const name = table.text(row, "parent");
    if (name === "") continue;
    const parent = byKey.get(nameKey(name));
    if (!parent) {
      throw table.error(
        `The parent of ${location.name}, "${name}", is not a location.${suggestion(name, [...rows.keys()])} Correct the name, or give it a row.`,
        row,
        "parent",
      );
    }
    const chain = [location.name];
    for (let above: Location | undefined = parent; above; above = parents.get(above)) {
      chain.push(above.name);
      if (above !== location) continue;
      throw table.error(
        `The parents form a cycle: ${chain.join(" → ")}. Leave the top location's parent empty.`,
        row,
        "parent",
      );
    }
    parents.set(location, parent);
    location.parent = parent.name;
  }
}
