/** The licence notices that third-party code asks of whoever bundles it. */
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import type { Metafile } from "esbuild";

const PACKAGE_FOLDER = /^.*node_modules\/(@[^/]+\/)?[^/]+/;
const RULE = `\n\n${"=".repeat(80)}\n`;

/** A package's licence files or, if it has none, the licence section of its README. */
function licenceText(folder: string): string {
  const read = (pattern: RegExp): string =>
    readdirSync(folder, { withFileTypes: true })
      .filter((entry) => entry.isFile() && pattern.test(entry.name))
      .map(({ name }) => readFileSync(join(folder, name), "utf8").trim())
      .join("\n\n");
  const section = /^(#+ *)?licen[cs]e\b[\s\S]*/im;
  return read(/^(licen[cs]e|notice|copying)/i) || (section.exec(read(/^readme/i))?.[0] ?? "");
}

/** One notice for each distinct licence text, under the packages whose code the bundles hold. */
export function thirdPartyNotices(metafiles: readonly Metafile[], workingFolder: string): string {
  const folders = metafiles
    .flatMap(({ outputs }) => Object.values(outputs))
    .flatMap(({ inputs }) => Object.entries(inputs))
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => PACKAGE_FOLDER.exec(path)?.[0] ?? []);
  const holders = new Map<string, string[]>();
  for (const path of [...new Set(folders)].sort()) {
    const folder = resolve(workingFolder, path);
    const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const { name, version, license, author } = manifest;
    const found = licenceText(folder);
    if (!found && !license) throw new Error(`${name} states no licence, so it cannot be bundled.`);
    const text =
      found || `Published under ${license} by ${author?.name ?? author ?? "its authors"}.`;
    holders.set(text, [...(holders.get(text) ?? []), `${name} ${version} (${license ?? "below"})`]);
  }
  const notices = [...holders].map(([text, names]) => `${names.join("\n")}\n\n${text}`);
  return `${["popcast's bundle holds code from these packages.", ...notices].join(RULE)}\n`;
}
