#!/usr/bin/env node
// The popcast command of a checkout: installs and builds what is out of date, then runs.
import { bundle, install } from "./workspace.js";

install();
bundle();
// `npm start` moves to the repository's root, but paths are meant from where it was typed.
if (process.env.npm_lifecycle_event === "start" && process.env.INIT_CWD) {
  process.chdir(process.env.INIT_CWD);
}
await import(new URL("../../apps/cli/dist/popcast.js", import.meta.url).href);
