/** Bundles the command line, its worker and the report's script into apps/cli/dist. */
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build } from "esbuild";

const cli = fileURLToPath(new URL("../apps/cli", import.meta.url));
const outdir = process.argv[2] ?? `${cli}/dist`;
const shared: BuildOptions = {
  absWorkingDir: cli,
  outdir,
  bundle: true,
  conditions: ["@popcast/source", "module"],
  logLevel: "warning",
};

if (process.argv[2] === undefined) rmSync(outdir, { recursive: true, force: true });
await Promise.all([
  build({
    ...shared,
    entryPoints: { popcast: "src/main.ts", worker: "src/workers/worker.ts" },
    platform: "node",
    target: "node20",
    format: "esm",
    splitting: true,
    // Tinypool starts its threads from its own files.
    external: ["tinypool"],
    // CommonJS dependencies expect `require`.
    banner: {
      js: 'import { createRequire as bundleRequire } from "node:module"; const require = bundleRequire(import.meta.url);',
    },
  }),
  build({
    ...shared,
    entryPoints: { "report-script": "src/report/browser.ts" },
    target: "es2022",
    minify: true,
  }),
]);
