export { migrationSchedule, type RogersCastro, type ScheduleOptions } from "./rogers-castro.ts";
export { type SplitOptions, splitMigrants } from "./split.ts";
