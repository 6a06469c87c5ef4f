import type { Command } from "commander";
import { addValidateSrb } from "../srb/validate-command.ts";

export function addValidateCommand(program: Command): void {
  const validate = program
    .command("validate")
    .description("refit without the latest data, and score against what followed");
  addValidateSrb(validate);
}
