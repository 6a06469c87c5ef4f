import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { type BuildOptions, build, type Plugin, type PluginBuild } from "esbuild";
import { inManual, ROOT } from "./paths.ts";

const CLI = join(ROOT, "apps/cli");

/** Leaves out the command line's modules that nothing here uses, and with them those of Node. */
const usedModulesOnly: Plugin = {
  name: "used-modules-only",
  setup({ onResolve }: PluginBuild): void {
    onResolve({ filter: /^node:/ }, ({ path }) => ({ path, external: true, sideEffects: false }));
    onResolve({ filter: /^\..*\.ts$/ }, ({ path, resolveDir }) =>
      resolveDir.startsWith(CLI) ? { path: resolve(resolveDir, path), sideEffects: false } : null,
    );
  },
};

function sampleFiles(): Record<string, string> {
  const folder = join(CLI, "sample");
  const names = readdirSync(folder).filter((name) => name.endsWith(".csv"));
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), "utf8")]));
}

/** Writes main.js and worker.js. Each is whole, so that nothing is fetched once they have loaded. */
export async function bundlePlayground(outdir: string): Promise<void> {
  const shared = {
    outdir,
    bundle: true,
    minify: true,
    metafile: true,
    target: "es2022",
    conditions: ["@popcast/source", "module"],
    plugins: [usedModulesOnly],
    logLevel: "error",
  } satisfies BuildOptions;
  const results = await Promise.all([
    build({ ...shared, entryPoints: [inManual("src/playground/main.ts")], format: "esm" }),
    build({
      ...shared,
      entryPoints: [inManual("src/playground/worker.ts")],
      define: { SAMPLE_FILES: JSON.stringify(sampleFiles()) },
    }),
  ]);
  const needed = results
    .flatMap(({ metafile }) => Object.values(metafile.outputs))
    .flatMap(({ imports }) => imports.map(({ path }) => path));
  if (needed.length > 0)
    throw new Error(`The playground needs ${needed.join(", ")}, which a browser does not have.`);
}
