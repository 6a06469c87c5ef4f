/** Finds the packages that the repository publishes. */
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

export interface Package {
  readonly name: string;
  readonly folder: string;
  readonly private?: boolean;
  readonly dependencies: Readonly<Record<string, string>>;
  readonly devDependencies: Readonly<Record<string, string>>;
}

/** The manifest in a folder. Peer and optional dependencies count as dependencies. */
export function readPackage(folder: string): Package {
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const { dependencies, peerDependencies, optionalDependencies } = manifest;
  return {
    devDependencies: {},
    ...manifest,
    folder,
    dependencies: { ...dependencies, ...peerDependencies, ...optionalDependencies },
  };
}

/** Everything that is published from packages/. */
export function libraries(root: string = ROOT): Package[] {
  return readdirSync(join(root, "packages"))
    .map((name) => join(root, "packages", name))
    .filter((folder) => existsSync(join(folder, "package.json")))
    .map(readPackage)
    .filter((library) => !library.private);
}

export const CLI = readPackage(join(ROOT, "apps/cli"));

/** A package's name without its scope. */
export function shortName({ name }: Package): string {
  return name.replace("@popcast/", "");
}

/** A library with every library that it needs, however indirectly. */
export function withDependencies(library: Package, all: readonly Package[]): Package[] {
  const found = new Set([library]);
  for (const { dependencies } of found)
    for (const other of all) if (other.name in dependencies) found.add(other);
  return [...found];
}
