// npm runs this on `npm install` and `npm link` in a clone, and when it installs popcast from git.
import { basename } from "node:path";
import { bundle, install } from "./workspace.js";

// pnpm runs it too, at the end of the very install that it would start.
if (!basename(process.env.npm_execpath ?? "").startsWith("pnpm")) {
  install("command");
  bundle();
}
