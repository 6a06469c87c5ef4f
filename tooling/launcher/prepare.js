// npm runs this on `npm install` and `npm link` in a clone, and when it installs popcast from git.
import { basename } from "node:path";
import { bundle, install } from "./workspace.js";

// Without --install-links, npm would report success and leave a link to the clone that it deletes.
const { npm_config_global: global, npm_config_install_links: copies } = process.env;
if (global === "true" && copies !== "true" && basename(process.cwd()).startsWith("git-clone")) {
  console.error("popcast: to install globally from git, add --install-links to npm's command.");
  process.exit(1);
}

// pnpm runs it too, at the end of the very install that it would start.
if (!basename(process.env.npm_execpath ?? "").startsWith("pnpm")) {
  install("command");
  bundle();
}
