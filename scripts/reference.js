// Remakes docs/reference.md from the built types: npm run build && node scripts/reference.js
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { referenceText } from "./lib/reference.js";
import { ROOT } from "./lib/shell.js";

writeFileSync(join(ROOT, "docs/reference.md"), referenceText());
