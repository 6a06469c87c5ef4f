import type { Command } from "commander";

export function addTrendCommand(_program: Command): void {}
