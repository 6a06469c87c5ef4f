import type { Command } from "commander";

export function addClassicalCommands(_program: Command): void {}
