// Compiles the assembly/ folder of the package that runs it, into the JSON file that it names.
// Any further arguments go to the compiler.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const [target, ...ownFlags] = process.argv.slice(2);
// Warning 112 is about passing vectors to JavaScript, which no export does.
const FLAGS = "-O3 --enable simd --runtime stub --noAssert --use abort= --disableWarning 112".split(
  " ",
);

const { error } = await asc.main(
  ["index.ts", "--baseDir", "assembly", "-o", "out.wasm", ...FLAGS, ...ownFlags],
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
