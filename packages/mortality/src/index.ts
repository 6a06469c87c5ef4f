export * from "./life-expectancy/index.ts";
export * from "./rates/index.ts";
