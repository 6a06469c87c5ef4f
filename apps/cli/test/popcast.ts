import { spawn } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readRows } from "@popcast/testing";
import { afterAll, expect } from "vitest";

/** The built command. POPCAST_CLI points the suite at another build, such as an installed one. */
export const CLI =
  process.env.POPCAST_CLI ?? fileURLToPath(new URL("../dist/popcast.js", import.meta.url));
export const SAMPLE = fileURLToPath(new URL("../sample", import.meta.url));

/** The working folder of every command in one test file. */
export const scratch = mkdtempSync(join(tmpdir(), "popcast-test-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** Starts the command. `ended` gives its exit code or signal, and what it printed. */
export function start(args, env = {}, { cwd = scratch, before = [] } = {}) {
  const [program, ...rest] = [...before, process.execPath, CLI, ...args.map(String)];
  const child = spawn(program, rest, { cwd, env: { ...process.env, ...env } });
  const result = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) {
    child[stream].setEncoding("utf8").on("data", (text) => {
      result[stream] += text;
    });
  }
  const ended = new Promise((resolve) =>
    child.on("close", (code, signal) => resolve({ code, ...(signal && { signal }), ...result })),
  );
  return { child, ended };
}

/** Runs the command as a user would. */
export function popcast(args, env = {}, options = {}) {
  return start(args, env, options).ended;
}

/** A new, empty folder. */
export function newFolder() {
  const folder = newPath("folder");
  mkdirSync(folder);
  return folder;
}

/** The environment in which the command meets one of the accidents in accident.js. */
export function accident(what) {
  return {
    NODE_OPTIONS: `--import ${new URL("./accident.js", import.meta.url)}`,
    POPCAST_ACCIDENT: JSON.stringify(what),
  };
}

let count = 0;
/** A path in the scratch folder that is not yet used. */
export const newPath = (name = "run") => join(scratch, `${name}-${++count}`);

/** Runs a command that must succeed, into a new run folder. */
export async function run(args, env = {}) {
  const out = newPath();
  const result = await popcast([...args, "--out", out], env);
  expect(result.code, result.stderr).toBe(0);
  const text = (file) => readFileSync(join(out, file), "utf8");
  return {
    ...result,
    out,
    text,
    rows: (file) => readRows(join(out, file)),
    manifest: JSON.parse(text("run.json")),
  };
}

/** A copy of a data folder in which each named file is rewritten, or removed by giving null. */
export function editedData(edits, from = SAMPLE) {
  const folder = newPath("data");
  cpSync(from, folder, { recursive: true });
  for (const [file, edit] of Object.entries(edits)) {
    const path = join(folder, file);
    if (edit === null) rmSync(path);
    else writeFileSync(path, typeof edit === "string" ? edit : edit(readFileSync(path, "utf8")));
  }
  return folder;
}

/** Every file of a folder, for comparing bytes. */
export function filesOf(folder) {
  return Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), "base64")]),
  );
}

/** Reads the stored trajectories by the documented format: a list over time of all trajectories' values. */
export function trajectoryReader({ out, rows }) {
  const bytes = readFileSync(join(out, "trajectories.bin"));
  const index = rows("trajectories.csv");
  return (location, indicator, sex = "both") => {
    const entry = index.find(
      (row) => row.location === location && row.indicator === indicator && row.sex === sex,
    );
    const count = Number(entry.trajectories);
    return Array.from({ length: entry.times }, (_, t) =>
      Float64Array.from({ length: count }, (_, j) =>
        bytes.readDoubleLE(Number(entry.offset) + 8 * (t * count + j)),
      ),
    );
  };
}

/** The largest error in any trajectory's accounts, relative to its population. */
export function worstImbalance(read, location) {
  const [population, births, deaths, migrants] = [
    "population",
    "births",
    "deaths",
    "net_migration",
  ].map((name) => read(location, name));
  let worst = 0;
  births.forEach((born, t) => {
    born.forEach((_, j) => {
      const change = population[t + 1][j] - population[t][j];
      worst = Math.max(
        worst,
        Math.abs(change - born[j] + deaths[t][j] - migrants[t][j]) / population[0][j],
      );
    });
  });
  return worst;
}
