import { ROOT } from "./shell.js";

/**
 * Lets a script import the project's TypeScript, by paths such as "/web/src/engine/core.ts".
 * @param {(load: import("vite").ViteDevServer["ssrLoadModule"]) => Promise<void>} work
 */
export async function withTypeScript(work) {
  // A fresh clone loads this file before the npm packages are installed.
  const { createServer } = await import("vite");
  const vite = await createServer({
    root: ROOT,
    configFile: false,
    logLevel: "error",
    server: { middlewareMode: true, ws: false, watch: null },
    optimizeDeps: { noDiscovery: true },
  });
  try {
    await work((path) => vite.ssrLoadModule(path));
  } finally {
    await vite.close();
  }
}
