import { defaultServerConditions } from "vite";
import { defineConfig } from "vitest/config";

const CONFORMANCE = "{packages,apps}/*/test/**/*.conformance.test.ts";

export default defineConfig({
  ssr: { resolve: { conditions: ["@popcast/source", ...defaultServerConditions] } },
  test: {
    maxWorkers: "100%",
    testTimeout: 180_000,
    hookTimeout: 600_000,
    projects: [
      {
        extends: true,
        test: {
          name: "unit",
          include: ["{packages,apps}/*/test/**/*.test.ts"],
          exclude: [CONFORMANCE, "**/node_modules/**"],
        },
      },
      { extends: true, test: { name: "conformance", include: [CONFORMANCE] } },
    ],
  },
});
