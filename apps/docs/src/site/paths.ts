import { readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../../..", import.meta.url));
/** The manual's folder, from the repository's root. */
export const MANUAL = "apps/docs";
/** Folders of the site that are written before each build, and that git ignores. */
export const GENERATED = { api: "api", repository: "repository", public: "public" } as const;

const NOT_PAGES = [...Object.values(GENERATED), "node_modules", "src", "test", "README.md"];

/** The absolute path of a file of the manual. */
export function inManual(...path: string[]): string {
  return join(ROOT, MANUAL, ...path);
}

/** The manual's own pages, such as `models/fertility.md`. */
export function manualPages(folder = ""): string[] {
  return readdirSync(inManual(folder), { withFileTypes: true })
    .flatMap((entry) => {
      const path = posix.join(folder, entry.name);
      if (entry.name.startsWith(".") || NOT_PAGES.includes(path)) return [];
      if (entry.isDirectory()) return manualPages(path);
      return path.endsWith(".md") ? [path] : [];
    })
    .sort();
}

/** The folders under packages/. */
export function packageNames(): string[] {
  return readdirSync(join(ROOT, "packages"), { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)
    .sort();
}
