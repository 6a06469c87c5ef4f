/** Pages link to one another and to the repository as they do on GitHub, by relative paths. */
import { readFileSync, statSync } from "node:fs";
import { join, posix } from "node:path";
import { type Outline, outlineOf } from "./markdown.ts";

/** Where a link leads: a path from the repository's root, and an anchor with its `#`. */
export interface Target {
  readonly path: string;
  readonly hash: string;
}

/** The target of a link in a file, or nothing if it leaves the repository for the web. */
export function targetOf(href: string, from: string): Target | undefined {
  if (/^([a-z][a-z\d+.-]*:|\/\/)/i.test(href)) return undefined;
  const [, path, hash] = /^([^#]*)(.*)$/.exec(decodeURI(href)) as RegExpExecArray;
  if (path === "") return { path: from, hash };
  const base = path.startsWith("/") ? "." : posix.dirname(from);
  return { path: posix.join(base, path).replace(/\/$/, ""), hash };
}

/** Follows the links of some Markdown files, and those of every Markdown file that they reach. */
export function followLinks(
  root: string,
  start: readonly string[],
): { reached: string[]; broken: string[] } {
  const outlines = new Map<string, Outline>();
  const outline = (path: string): Outline => {
    if (!outlines.has(path)) outlines.set(path, outlineOf(readFileSync(join(root, path), "utf8")));
    return outlines.get(path) as Outline;
  };
  const reached = new Set(start);
  const broken: string[] = [];
  for (const file of reached) {
    if (!file.endsWith(".md")) continue;
    for (const { href, line } of outline(file).links) {
      const target = targetOf(href, file);
      if (!target) continue;
      const { path, hash } = target;
      if (path.startsWith("..") || !statSync(join(root, path), { throwIfNoEntry: false })) {
        broken.push(`${file}, line ${line}: ${href} leads to no file of the repository.`);
        continue;
      }
      reached.add(path);
      if (hash && path.endsWith(".md") && !outline(path).anchors.includes(hash.slice(1)))
        broken.push(`${file}, line ${line}: ${href} leads to no heading of that page.`);
    }
  }
  return { reached: [...reached], broken };
}
