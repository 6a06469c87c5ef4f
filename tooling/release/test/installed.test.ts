import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { beforeAll, describe, expect, test } from "vitest";
import { typeErrors } from "../type-errors.ts";
import { CLI, libraries, ROOT, readPackage, shortName, withDependencies } from "../workspace.ts";
import { newFolder, projectWith, run } from "./outside.ts";

/** What an example needs beside its package: charts need a document to be drawn in. */
const EXAMPLE_NEEDS = { "@popcast/plots": ["linkedom"] };

const all = libraries();
const named = (packages): unknown[][] => packages.map((one) => [one.name, one]);
const text = (...path): string => readFileSync(join(...path), "utf8");
const packed = newFolder();
const tarball = (one): string => join(packed, `popcast-${shortName(one)}-${one.version}.tgz`);

beforeAll(async () => {
  const filters = [...all, CLI].flatMap(({ name }) => ["--filter", name]);
  await run(ROOT, "pnpm", ...filters, "pack", "--pack-destination", packed);
});

async function expectMainJob(project): Promise<void> {
  const popcast = join(project, "node_modules/.bin/popcast");
  expect(await run(project, popcast, "project", "--out", "run")).toContain("Pakistan");
  const medians = text(project, "run/forecast.csv")
    .split("\n")
    .filter((line) => /^Pakistan,[^,]*,population,both,,,/.test(line))
    .map((line) => Number(line.split(",")[11]));
  // The 2023 census counted 241.5 million.
  expect(medians[0] / 1e6).toBeCloseTo(241.5, 1);
  expect(medians.filter((median) => median > 1e8 && median < 1e9)).toHaveLength(17);
  expect(text(project, "run/report.html")).toContain("<svg");
}

function expectNotices(cli): void {
  const notices = text(cli, "dist/THIRD-PARTY-NOTICES.txt");
  for (const name of ["commander", "seedrandom", "@observablehq/plot", "@stdlib/"])
    expect(notices).toContain(`\n${name}`);
  expect(notices).toContain("Permission is hereby granted");
  expect(notices).toContain("Apache License");
}

describe.concurrent("in an empty folder", () => {
  test("the last commit, installed from git, runs the main job", async () => {
    const project = await projectWith(`git+${pathToFileURL(join(ROOT, ".")).href}`);
    await expectMainJob(project);
    expectNotices(join(project, "node_modules", readPackage(ROOT).name, "apps/cli"));
  });

  test("the packed command line runs the main job, and carries its notices", async () => {
    const project = await projectWith(tarball(CLI));
    await expectMainJob(project);
    expectNotices(join(project, "node_modules", CLI.name));
  });

  test.each(named(all))("%s runs and type-checks its README's example", async (name, library) => {
    const project = await projectWith(
      ...withDependencies(library, all).map(tarball),
      ...(EXAMPLE_NEEDS[name] ?? []).map((need) => `${need}@${library.devDependencies[need]}`),
    );
    const readme = join(project, "node_modules", name, "README.md");
    expect(existsSync(readme), "It has no README.md").toBe(true);
    const [, example = ""] = /^```[jt]s\n(.*?)^```/ms.exec(text(readme)) ?? [];
    expect(example).toContain(`from "${name}"`);
    for (const file of ["example.js", "example.ts"]) writeFileSync(join(project, file), example);

    const printed = await run(project, process.execPath, "example.js");
    expect(printed).toMatch(/\d/);
    expect(printed).not.toMatch(/\bNaN\b/);
    expect(typeErrors(project, "example.ts")).toBe("");
  });
});

test.each(named([...all, CLI]))(
  "%s is packed with the licence, and passes publint",
  async (_, one) => {
    const licence = await run(packed, "tar", "-xzOf", tarball(one), "package/LICENSE");
    expect(licence).toBe(text(ROOT, "LICENSE"));
    const pack = { tarball: new Uint8Array(readFileSync(tarball(one))).buffer };
    const { messages, pkg } = await publint({ pack, level: "warning" });
    expect(messages.map((message) => formatMessage(message, pkg))).toEqual([]);
  },
);
