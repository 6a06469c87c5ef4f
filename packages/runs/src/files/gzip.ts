import { Gunzip } from "fflate";

/** The ending of a compressed table. It is one gzip member after another, which is a gzip file too. */
export const GZIP = ".gz";

/** Is small, since each part may grow manifold. */
const PART_BYTES = 1 << 16;

/** The content of a gzip file, a part at a time. */
export function* gunzipped(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  const parts: Uint8Array[] = [];
  const stream = new Gunzip((part) => parts.push(part));
  for (const chunk of chunks)
    for (let at = 0; at < chunk.length; at += PART_BYTES) {
      stream.push(chunk.subarray(at, at + PART_BYTES));
      yield* parts.splice(0);
    }
  stream.push(new Uint8Array(), true);
  yield* parts;
}
