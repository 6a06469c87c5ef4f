#!/usr/bin/env node
// The popcast command of a checkout: installs and builds what is out of date, then runs.
import { bundle, IS_CHECKOUT, install } from "./workspace.js";

if (IS_CHECKOUT) {
  install("command");
  bundle();
}
// `npm start` moves to the repository's root, but paths are meant from where it was typed.
if (process.env.npm_lifecycle_event === "start" && process.env.INIT_CWD) {
  process.chdir(process.env.INIT_CWD);
}
await import(new URL("../../apps/cli/dist/popcast.js", import.meta.url).href);
