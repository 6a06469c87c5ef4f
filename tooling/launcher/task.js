// Runs a script of the root package under pnpm, installing first, for someone who has only npm.
import { install, pnpm } from "./workspace.js";

install("everything");
pnpm(["--silent", "run", ...process.argv.slice(2)]);
