import type { Command } from "commander";

export function addCensusCommands(_program: Command): void {}
