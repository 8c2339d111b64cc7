import { defineConfig } from "vitest/config";

/** Folders of test/ that need data, a registry, a broker or a browser. Each has an npm script of its own. */
const slowSuites = ["conformance", "registry", "brokers", "browser"];

const project = (name: string, include: string, minutes: number, exclude: string[] = []) => ({
  test: {
    name,
    include: [include],
    exclude: ["**/node_modules/**", "**/templates/**", ...exclude],
    testTimeout: minutes * 60_000,
    hookTimeout: minutes * 60_000,
  },
});

export default defineConfig({
  test: {
    // End-to-end tests run the built command.
    globalSetup: "test/support/build-first.ts",
    // The default leaves a core idle, which on two cores is half of them.
    maxWorkers: "100%",
    projects: [
      project(
        "unit",
        "{engine,generators,scripts,test}/**/*.test.ts",
        3,
        slowSuites.map((suite) => `test/${suite}/**`),
      ),
      ...slowSuites.map((suite) => project(suite, `test/${suite}/**/*.test.ts`, 30)),
    ],
  },
});
