/** Writes each built library's API snapshot. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { apiSnapshots, SNAPSHOT } from "./api.ts";
import { libraries } from "./workspace.ts";

const all = libraries();
for (const [i, snapshot] of apiSnapshots(all).entries())
  writeFileSync(join(all[i].folder, SNAPSHOT), snapshot);
console.log(`Wrote ${SNAPSHOT} for ${all.length} packages.`);
