import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { newPath } from "./popcast.ts";

export const PLACES = ["Arden", "Belmar", "Corvia"];

/** A small tidy data folder of three invented countries, observed from 1960 to 2020. */
export function madeUpWorld() {
  const tables = {
    population: ["location,year,sex,age,population"],
    tfr: ["location,year,tfr"],
    e0: ["location,year,sex,e0"],
  };
  PLACES.forEach((place, p) => {
    for (let t = 0; t < 12; t++) {
      const period = `${1960 + 5 * t}-${1965 + 5 * t}`;
      const wobble = Math.sin(7 * t + p);
      const e0 = 50 + 4 * p + 2 * t - 0.03 * t * t + 0.4 * wobble;
      tables.tfr.push(
        `${place},${period},${2 + 4.5 / (1 + Math.exp(0.6 * (t - 8 + 2 * p))) + 0.05 * wobble}`,
      );
      tables.e0.push(
        `${place},${period},female,${e0}`,
        `${place},${period},male,${e0 - 4 + 0.2 * Math.cos(5 * t)}`,
      );
    }
    for (const sex of ["female", "male"]) {
      for (let age = 0; age <= 85; age += 5) {
        tables.population.push(
          `${place},2020,${sex},${age === 85 ? "85+" : `${age}-${age + 4}`},${10 ** (p + 2) * (90 - age)}`,
        );
      }
    }
  });
  const folder = newPath("world");
  mkdirSync(folder);
  for (const [name, lines] of Object.entries(tables))
    writeFileSync(join(folder, `${name}.csv`), `${lines.join("\n")}\n`);
  return folder;
}
