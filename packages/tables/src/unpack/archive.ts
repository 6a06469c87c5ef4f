import { gzipSync, unzipSync } from "fflate";
import { InputError } from "../input-error.ts";
import { checkLimit } from "../limits.ts";
import type { SourceFile } from "../read/text.ts";
import { listed } from "../wording.ts";

/** The parts by which .xlsx and OpenDocument files are known, which are zips too. */
const OFFICE_PART = /^(?:xl\/|\[Content_Types\]\.xml$|mimetype$)/;
/** Folders, hidden files, and what macOS adds. */
const NO_FILE = /\/$|(?:^|\/)(?:\.|__MACOSX\/)/;
const TABLE = /\.(?:csv|tsv|txt|xlsx?)$/i;
/** What publishers put beside their table. */
const ABOUT = /meta_?data|read[ _-]?me|licen[cs]e/i;

/** What starts an entry of the directory at a zip's end, and how far into it the checksum is. */
const ENTRY = { signature: 0x02014b50, checksum: 16, bytes: 46 };

function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** fflate neither checks nor reports a zip's checksums. */
function statedChecksums(bytes: Uint8Array, entries: number): Set<number> {
  const view = viewOf(bytes);
  const found: number[] = [];
  for (let at = bytes.length - ENTRY.bytes; at >= 0 && found.length < entries; at--)
    if (view.getUint32(at, true) === ENTRY.signature)
      found.push(view.getUint32(at + ENTRY.checksum, true));
  return new Set(found);
}

/** The CRC-32, which a gzip file holds in the first four of its last eight bytes. */
function checksumOf(content: Uint8Array): number {
  return viewOf(gzipSync(content, { level: 0 }).subarray(-8)).getUint32(0, true);
}

/** The files in a zip archive; undefined for a workbook, or for what cannot be unzipped. */
export function filesInArchive({ name: file, bytes }: SourceFile): SourceFile[] | undefined {
  const parts: { name: string; originalSize: number; size: number }[] = [];
  try {
    unzipSync(bytes, { filter: (part) => parts.push(part) < 0 });
    if (parts.some(({ name }) => OFFICE_PART.test(name))) return undefined;
    const size = parts.reduce((all, part) => all + Math.max(part.size, part.originalSize), 0);
    checkLimit("archiveBytes", size, { file });
    const files = unzipSync(bytes, { filter: ({ name }) => !NO_FILE.test(name) });
    const stated = statedChecksums(bytes, parts.length);
    if (Object.values(files).some((content) => !stated.has(checksumOf(content))))
      throw new InputError("The archive is damaged. Download it or zip it again.", { file });
    return Object.entries(files).map(([name, content]) => ({ name, bytes: content }));
  } catch (error) {
    if (error instanceof InputError) throw error;
    return undefined;
  }
}

/** The one table among an archive's files, under a name that tells both. */
export function onlyTable(archive: string, files: readonly SourceFile[]): SourceFile {
  const tables = files.filter(({ name }) => TABLE.test(name) && !ABOUT.test(name));
  if (tables.length === 1) return { ...tables[0], name: `${archive}/${tables[0].name}` };
  const held = tables.length > 0 ? listed(tables.map(({ name }) => name)) : "no table";
  throw new InputError(`This archive holds ${held}. Unzip it, and name the table to read.`, {
    file: archive,
  });
}
