import type { Command } from "commander";

export function addSrbCommand(_program: Command): void {}
