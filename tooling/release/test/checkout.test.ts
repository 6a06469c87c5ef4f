import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { apiSnapshots, SNAPSHOT } from "../api.ts";
import { pendingReleases } from "../pending.ts";
import { CLI, libraries, ROOT, readPackage } from "../workspace.ts";
import { run } from "./outside.ts";

test("building leaves the committed generated files as they are", async () => {
  expect(await run(ROOT, "git", "ls-files", "*.generated.*")).not.toBe("");
  const changed = await run(ROOT, "git", "diff", "--name-only", "--", "*.generated.*");
  expect(changed, "Commit what the build wrote").toBe("");
});

test("every library's public interface is the one in its committed snapshot", () => {
  const all = libraries();
  for (const [i, snapshot] of apiSnapshots(all).entries()) {
    const committed = readFileSync(join(all[i].folder, SNAPSHOT), "utf8");
    expect
      .soft(snapshot, `If ${all[i].name} was meant to change, run "npm run api"`)
      .toBe(committed);
  }
});

test("the pending changesets are well formed, and release published packages only", async () => {
  const published = [...libraries(), CLI].map(({ name }) => name);
  const released = (await pendingReleases(ROOT)).map(({ name }) => name);
  expect(published).toEqual(expect.arrayContaining(released));
});

test("the root package, which npm installs from git, needs what the command line needs", () => {
  const { dependencies, devDependencies } = readPackage(ROOT);
  expect(dependencies).toEqual(CLI.dependencies);
  expect(JSON.stringify([dependencies, devDependencies])).not.toContain("workspace:");
});
