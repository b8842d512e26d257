import { describe } from "vitest";
import { launchWebKit } from "../../support/engines.js";
import { testMainPaths } from "./main-paths.js";

// Homebrew has no WebKitWebDriver. With no window manager, nothing can hide one of its windows.
describe.skipIf(process.platform === "darwin")("WebKitGTK", () =>
  testMainPaths(launchWebKit, { hidesTabs: false }),
);
