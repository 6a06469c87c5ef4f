export * from "./comparisons/index.ts";
export * from "./life-expectancy/index.ts";
export * from "./rates/index.ts";
