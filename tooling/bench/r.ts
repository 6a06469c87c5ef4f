import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

/** The version of an R package; undefined, with a notice, if it or R is not installed. */
export function rVersion(name: string): string | undefined {
  const { status, stdout } = spawnSync(
    "Rscript",
    ["-e", `cat(format(packageVersion("${name}")))`],
    { encoding: "utf8" },
  );
  if (status === 0) return stdout;
  console.error(`R's ${name} is not installed, so its ratio is left out.`);
  return undefined;
}

/** The path of a file of an installed R package; undefined if there is no such file, or no R. */
export function rFile(name: string, path: string): string | undefined {
  const find = `cat(system.file("${path}", package = "${name}"))`;
  return spawnSync("Rscript", ["-e", find], { encoding: "utf8" }).stdout || undefined;
}

/** Runs an R script of this folder, and returns the numbers on its last line. */
export function runR(script: string, ...args: (string | number)[]): number[] {
  const path = fileURLToPath(new URL(script, import.meta.url));
  const { status, stdout, stderr } = spawnSync("Rscript", [path, ...args.map(String)], {
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`${script} ${args.join(" ")} failed: ${stderr}`);
  return (stdout.trim().split("\n").at(-1) ?? "").trim().split(/\s+/).map(Number);
}
