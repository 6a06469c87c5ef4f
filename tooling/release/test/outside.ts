import { spawn } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";

const scratch = realpathSync(mkdtempSync(join(tmpdir(), "popcast-release-")));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

/** An empty folder outside the checkout. */
export const newFolder = (): string => mkdtempSync(join(scratch, "folder-"));

/** Without what the test runner and pnpm add, through which the checkout's modules could be found. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^NODE_(PATH|OPTIONS|ENV)$/.test(name)),
);

/** Runs a program that must succeed, and gives its standard output. */
export function run(cwd, program, ...args): Promise<string> {
  const child = spawn(program, args, { cwd, env, stdio: ["ignore", "pipe", "pipe"] });
  const printed = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"])
    child[stream].setEncoding("utf8").on("data", (text) => {
      printed[stream] += text;
    });
  return new Promise((resolve, reject) => {
    child.on("error", reject).on("close", (code) => {
      const command = [program, ...args].join(" ");
      if (code === 0) resolve(printed.stdout);
      else reject(new Error(`${command} failed:\n${printed.stdout}${printed.stderr}`));
    });
  });
}

/** A new project into which plain npm has installed these and nothing else. */
export async function projectWith(...specifiers): Promise<string> {
  const folder = newFolder();
  writeFileSync(join(folder, "package.json"), '{ "private": true, "type": "module" }');
  await run(folder, "npm", "install", "--prefer-offline", "--no-audit", "--no-fund", ...specifiers);
  return folder;
}
