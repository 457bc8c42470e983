import { defineConfig } from "vitest/config";

/** `npm run test:install`. It needs the npm registry, so it is no part of `npm test`. */
export default defineConfig({
  test: { root: import.meta.dirname, include: ["routes.ts"], testTimeout: 300_000, hookTimeout: 900_000 },
});
