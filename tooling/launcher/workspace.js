// Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/**
 * Runs the pinned pnpm in the repository, and exits if it fails.
 * @param {string[]} args
 * @param {"inherit" | 2} [output] Where its standard output goes.
 * @returns {void}
 */
export function pnpm(args, output = "inherit") {
  const { packageManager } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  const { status, error } = spawnSync("npx", ["--yes", packageManager, ...args], {
    cwd: ROOT,
    stdio: ["ignore", output, "inherit"],
    shell: process.platform === "win32",
    env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1", npm_config_update_notifier: "false" },
  });
  if (status === 0) return;
  console.error(`popcast: "pnpm ${args.join(" ")}" failed${error ? `: ${error.message}` : "."}`);
  process.exit(status ?? 1);
}

/**
 * The path, size and modification time of every file at or below a path.
 * @param {string} path
 * @returns {string[]}
 */
function fingerprints(path) {
  const stats = statSync(path);
  if (!stats.isDirectory()) return [`${path} ${stats.size} ${stats.mtimeMs}`];
  return readdirSync(path)
    .filter((name) => !["node_modules", "dist", "test", ".turbo"].includes(name))
    .flatMap((name) => fingerprints(join(path, name)));
}

/**
 * Does some work unless its stamp file shows that the inputs have not changed since the last time.
 * @param {string} stamp
 * @param {string[]} inputs
 * @param {() => void} work
 * @returns {void}
 */
function unlessDone(stamp, inputs, work) {
  const path = join(ROOT, stamp);
  const files = inputs.flatMap((input) => fingerprints(join(ROOT, input)));
  const digest = createHash("sha256").update(files.join("\n")).digest("hex");
  if (existsSync(path) && readFileSync(path, "utf8") === digest) return;
  work();
  writeFileSync(path, digest);
}

/** @returns {void} */
export function install() {
  unlessDone("node_modules/.popcast-installed", ["pnpm-lock.yaml"], () => {
    console.error("Installing popcast's dependencies…");
    pnpm(
      ["install", "--frozen-lockfile", "--config.confirmModulesPurge=false", "--loglevel=error"],
      2,
    );
  });
}

/** @returns {void} */
export function bundle() {
  const sources = ["packages", "apps/cli", "tooling/bundle.ts", "pnpm-lock.yaml"];
  unlessDone("apps/cli/dist/.bundled", sources, () => {
    console.error("Building popcast…");
    pnpm(["--silent", "--filter", "@popcast/cli", "run", "build"], 2);
  });
}
