import { join } from "node:path";
import { defineConfig } from "vitest/config";

/** The tests that use the package as it is installed. Only a run that includes one of them waits for the build. */
const INSTALLED = "test/{app,cli,compatibility,docs,package}/**/*.test.ts";

export default defineConfig({
  test: {
    // Generous on purpose: a slow machine must not fail a test. Speed is measured in bench/.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: "100%", // The default keeps one core idle, which is half of a small machine.
    // Node runs the source as it is, and keeps it compiled from one file to the next. No test replaces a module.
    experimental: { viteModuleRunner: false },
    isolate: false,
    env: {
      AWS_EC2_METADATA_DISABLED: "true",
      // Spares each worker thread and child process from stripping the same types again.
      NODE_COMPILE_CACHE: join(import.meta.dirname, "node_modules/.cache/compiled"),
    },
    projects: [
      {
        extends: true,
        test: { name: "source", include: ["packages/*/test/**/*.test.ts", "test/**/*.test.ts"], exclude: [INSTALLED] },
      },
      { extends: true, test: { name: "installed", include: [INSTALLED], globalSetup: "test/setup.ts" } },
    ],
  },
});
