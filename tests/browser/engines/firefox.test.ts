import { launchFirefox } from "../../support/engines.js";
import { testMainPaths } from "./main-paths.js";

testMainPaths(launchFirefox);
