import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    // End-to-end tests run the built command.
    globalSetup: "test/support/build-first.ts",
    projects: [
      {
        test: {
          name: "unit",
          include: ["{engine,generators,scripts,test}/**/*.test.ts"],
          exclude: ["**/node_modules/**", "**/templates/**", "test/conformance/**", "test/brokers/**"],
          testTimeout: 180_000,
          hookTimeout: 180_000,
        },
      },
      {
        test: {
          name: "conformance",
          include: ["test/conformance/**/*.test.ts"],
          testTimeout: 1_800_000,
          hookTimeout: 1_800_000,
        },
      },
    ],
  },
});
