import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { boundaryFaults } from "../boundaries.ts";
import { ROOT } from "../workspace.ts";
import { newFolder } from "./outside.ts";

/** The faults of a checkout that has one library of one file. */
function faultsOf(name, dependencies, source = "", field = "dependencies"): string[] {
  const root = newFolder();
  const folder = join(root, "packages", name);
  mkdirSync(join(folder, "src/deep"), { recursive: true });
  const manifest = {
    name: `@popcast/${name}`,
    [field]: Object.fromEntries(dependencies.map((one) => [one, "*"])),
  };
  writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
  writeFileSync(join(folder, "src/deep/a.ts"), source);
  return boundaryFaults(root);
}

test("the libraries keep to the direction of dependencies, and import nothing of Node's", () => {
  expect(boundaryFaults(ROOT)).toEqual([]);
});

test.each([
  ["mcmc-core", "fertility"],
  ["fertility", "mortality"],
  ["mortality", "migration"],
  ["population", "tables"],
  ["srb", "plots"],
  ["migration", "forecast"],
  ["timeseries", "validation"],
  ["forecast", "cli"],
])("%s may not depend on %s", (name, other) => {
  for (const field of ["dependencies", "peerDependencies"])
    expect(faultsOf(name, [`@popcast/${other}`], "", field)).toEqual([
      `packages/${name}: may not depend on @popcast/${other}`,
    ]);
});

test.each([
  ['import { readFileSync } from "node:fs";', "node:fs, which browsers lack"],
  ['export { join } from "path";', "path, which browsers lack"],
  ['const os = await import("node:os");', "node:os, which browsers lack"],
  ['import type { A } from "@popcast/tables";', "@popcast/tables, which is not among"],
  ['import "../../../tables/src/index.ts";', "../../../tables/src/index.ts, which is outside"],
])("%s is refused, with its file and line", (source, fault) => {
  expect(faultsOf("srb", [], `\n${source}`)).toEqual([
    expect.stringContaining(`packages/srb/src/deep/a.ts:2: imports ${fault}`),
  ]);
});

test("a new library must be given a place", () => {
  expect(faultsOf("households", [])).toEqual([expect.stringContaining("has no place yet")]);
});

test("declared imports that point the right way pass, and so do comments and methods", () => {
  const source =
    'import "@popcast/mortality"; import "zod/mini"; import "../b.ts"; t.require("age"); // import "fs"';
  expect(faultsOf("migration", ["@popcast/mortality", "zod"], source)).toEqual([]);
});
