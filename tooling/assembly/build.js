// Compiles the assembly/ folder of the package that runs it, into the JSON file that it names.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const target = process.argv[2];
// Warning 112 is about passing vectors to JavaScript, which no export does.
const FLAGS =
  "-O3 --enable simd --runtime stub --importMemory --noAssert --use abort= --disableWarning 112".split(
    " ",
  );

const { error } = await asc.main(
  ["index.ts", "--baseDir", "assembly", "-o", "out.wasm", ...FLAGS],
  {
    stderr: process.stderr,
    writeFile: (_, bytes) => {
      const text = `${JSON.stringify([...bytes])}\n`;
      // An unchanged file is left alone: the bundler may be reading it, and the launcher watches its time.
      if (!existsSync(target) || readFileSync(target, "utf8") !== text) writeFileSync(target, text);
    },
  },
);
if (error) throw error;
