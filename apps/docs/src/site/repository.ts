/** Gives the site a page for each file outside the manual that the manual links to. */
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join, posix } from "node:path";
import type { MarkdownRenderer } from "vitepress";
import { followLinks, targetOf } from "./links.ts";
import { GENERATED, inManual, MANUAL, manualPages, packageNames, ROOT } from "./paths.ts";

const IMAGE = /\.(svg|png|jpe?g|gif|webp)$/;
const HIGHLIGHTED = ["ts", "js", "json", "yaml", "yml", "r", "sh"];

/** The Markdown files from which every page of the site is reached. */
export function startingFiles(): string[] {
  return [
    ...manualPages().map((page) => `${MANUAL}/${page}`),
    ...packageNames()
      .map((name) => `packages/${name}/README.md`)
      .filter((path) => existsSync(join(ROOT, path))),
  ];
}

/** The site's page for a file or folder of the repository. */
export function pageOf(path: string): string {
  const own = posix.relative(MANUAL, path);
  if (manualPages().includes(own)) return own;
  // A site leaves out folders and files that start with a dot.
  const visible = path.endsWith(".md") ? path : `${path.replaceAll(/(^|\/)\./g, "$1dot-")}.md`;
  return `${GENERATED.repository}/${visible}`;
}

/** The file of the repository that a page shows. */
function fileOf(page: string): string {
  const own = posix.relative(GENERATED.repository, page);
  return own.startsWith("..") ? `${MANUAL}/${page}` : own;
}

function contentOf(path: string): string {
  const file = join(ROOT, path);
  if (path.endsWith(".md")) return readFileSync(file, "utf8");
  const text = statSync(file).isDirectory()
    ? readdirSync(file)
        .filter((name) => !["node_modules", "dist", ".turbo"].includes(name))
        .join("\n")
    : readFileSync(file, "utf8").trimEnd();
  const language = HIGHLIGHTED.find((name) => path.toLowerCase().endsWith(`.${name}`)) ?? "text";
  const fence = "`".repeat(8);
  return `# \`${path}\`\n\n${fence}${language}\n${text}\n${fence}\n`;
}

/** Writes those pages, and returns the links that lead nowhere. */
export function writeRepositoryPages(): string[] {
  const { reached, broken } = followLinks(ROOT, startingFiles());
  rmSync(inManual(GENERATED.repository), { recursive: true, force: true });
  for (const path of reached.filter((one) => !IMAGE.test(one))) {
    const page = pageOf(path);
    if (!page.startsWith(`${GENERATED.repository}/`)) continue;
    mkdirSync(dirname(inManual(page)), { recursive: true });
    writeFileSync(inManual(page), contentOf(path));
  }
  return broken;
}

/** Points each link at the site's page for its target, and each image at its file. */
export function siteLinks(markdown: MarkdownRenderer): void {
  markdown.core.ruler.push("site-links", ({ tokens, env }) => {
    const page: string | undefined = env.relativePath;
    if (page === undefined || page.startsWith(`${GENERATED.api}/`)) return;
    for (const token of tokens.flatMap(({ children }) => children ?? [])) {
      const name = token.type === "image" ? "src" : "href";
      const href = token.attrGet(name);
      const target = href && !href.startsWith("#") && targetOf(href, fileOf(page));
      if (!target) continue;
      const { path, hash } = target;
      const file = IMAGE.test(path) ? posix.relative(MANUAL, path) : pageOf(path);
      const up = "../".repeat(page.split("/").length - 1);
      token.attrSet(name, `./${up}${file}${hash}`);
    }
  });
}
