import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { newFolder } from "./popcast.ts";

export const STATES = ["North", "São Marco", "South"];

/** A data folder of a made-up country, whose states have these numbers of towns. The last state's towns fall short of it. */
export function dividedCountry(sizes = [3, 5, 2]) {
  const towns = STATES.flatMap((state, s) =>
    Array.from({ length: sizes[s] }, (_, t) => [`${state} ${t + 1}`, state, 10 + 7 * t + s]),
  );
  const census = (place, size) =>
    ["female", "male"].flatMap((sex) =>
      Array.from({ length: 17 }, (_, g) => `${place},2020,${sex},${5 * g},${size * (95 - 5 * g)}`),
    );
  const tables = {
    locations: [
      "location,parent",
      "Arden,",
      ...STATES.map((state) => `${state},Arden`),
      ...towns.map(([town, state]) => `${town},${state}`),
    ],
    population: [
      "location,year,sex,age,population",
      ...towns.flatMap(([town, , size]) => census(town, size)),
      ...census("South", 90),
    ],
    tfr: ["location,year,tfr", "Arden,2018,2.9"],
    e0: ["location,year,sex,e0", "Arden,2018,female,74", "Arden,2018,male,69"],
  };
  const folder = newFolder();
  for (const [name, rows] of Object.entries(tables))
    writeFileSync(join(folder, `${name}.csv`), `${rows.join("\n")}\n`);
  return folder;
}
