import { notesAbout } from "../output/notes.ts";
import { csvText, type ResultFlags, type Results } from "../output/results.ts";
import { VERSION } from "../version.ts";
import { fileStem, withRunFolder } from "./folder.ts";
import { FORMAT_VERSION, MANIFEST_FILE, type Manifest } from "./manifest.ts";

/** Writes a command's tables as CSV, its charts as SVG, and run.json. Returns the folder. */
export async function saveResults(results: Results, flags: ResultFlags): Promise<string> {
  const { command, settings, inputs, tables, figures } = results;
  const { figureSvg } = await import("../report/svg.ts");
  const manifest: Manifest = {
    format_version: FORMAT_VERSION,
    popcast_version: VERSION,
    command,
    settings,
    inputs,
    credits: [],
    assumptions: notesAbout(undefined, results.assumptions),
    warnings: notesAbout(undefined, results.warnings),
    results: {},
  };
  let path = "";
  await withRunFolder({ ...flags, name: command }, async (folder) => {
    for (const table of tables) folder.append(`${table.name}.csv`, csvText(table));
    const taken = new Set<string>();
    for (const [index, figure] of figures.entries()) {
      const stem = fileStem(figure.title);
      folder.append(
        taken.has(stem) ? `${stem}.${index + 1}.svg` : `${stem}.svg`,
        figureSvg(figure),
      );
      taken.add(stem);
    }
    folder.append(MANIFEST_FILE, `${JSON.stringify(manifest, null, 2)}\n`);
    path = folder.publish();
  });
  return path;
}
