import { existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { CommandError } from "./errors.js";

/** The built page: dist/web, beside this command's dist/cli. */
export function pageFolder(): string {
  const folder = join(fileURLToPath(import.meta.url), "../../web");
  if (existsSync(join(folder, "index.html"))) return folder;
  throw new CommandError(`${folder}: the page has not been built; run "npm run build"`);
}
