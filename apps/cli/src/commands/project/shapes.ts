import { basename } from "node:path";
import { type ForecastPlan, nodesOf } from "@popcast/forecast";
import { LARGEST_SHAPES, type PlaceShapes, placeShapes } from "@popcast/report";
import type { Input } from "@popcast/runs";
import { streamFile } from "../../disk/stream-file.ts";

/** The shapes of --shapes, matched with the places that the plan will forecast. */
export async function loadShapes(
  file: string,
  { jobs }: ForecastPlan,
): Promise<{ shapes: PlaceShapes; input: Input }> {
  const opened = streamFile(file, file);
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of opened.chunks) {
    chunks.push(chunk);
    size += chunk.length;
    // Enough has been read to refuse it.
    if (size > LARGEST_SHAPES) break;
  }
  const places = jobs.flatMap(({ tree, hidden }) =>
    nodesOf(tree).filter(({ wanted, location }) => wanted && !hidden.includes(location.name)),
  );
  const shapes = placeShapes(
    // The report is handed on, so it does not name the folders of this machine.
    { name: basename(file), bytes: Buffer.concat(chunks) },
    places.map(({ location }) => location),
  );
  return { shapes, input: { file, sha256: opened.sha256() } };
}
