/**
 * Turns the pending changesets into versions and changelogs. The command line bundles the libraries,
 * which changesets cannot know, so it is released whenever one of them is.
 */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pnpm } from "../launcher/workspace.js";
import { pendingReleases } from "./pending.ts";
import { CLI, ROOT } from "./workspace.ts";

const bundled = (await pendingReleases(ROOT)).filter(({ name }) => name in CLI.devDependencies);
if (bundled.length > 0) {
  const versions = bundled.map(({ name, newVersion }) => `${name} ${newVersion}`).sort();
  const changeset = `---\n"${CLI.name}": patch\n---\n\nBundle ${versions.join(", ")}.\n`;
  writeFileSync(join(ROOT, ".changeset/bundled-libraries.md"), changeset);
}
pnpm(["exec", "changeset", "version"]);
