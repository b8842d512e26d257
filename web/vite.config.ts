import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { defineConfig, type UserConfig } from "vite";
import packageFile from "../package.json" with { type: "json" };
import { OLDEST_BROWSERS } from "./src/audio/support.js";

const fromHere = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

/** Other people's pages load these by name. */
const PUBLIC_SCRIPTS = ["sweetspot", "core", "widget"];

/** The face model's library finds these by their names. Its version in the folder's does a hash's job. */
const FACE_FILES = /^(blazeface|facemesh|tfjs-backend-wasm-simd)\./;
const FACE_FOLDER = `assets/face-${packageFile.devDependencies["@vladmandic/human"]}`;

const command: UserConfig = {
  publicDir: false,
  ssr: { noExternal: true, resolve: { mainFields: ["module", "main"] } },
  build: {
    outDir: "../dist/cli",
    // The web server brings dozens of small packages, whose notices are gathered here.
    license: { fileName: "LICENCES.md" },
    emptyOutDir: true,
    rollupOptions: {
      input: {
        sweetspot: fromHere("src/apps/cli/main.ts"),
        core: fromHere("src/apps/library/core/index.ts"),
        widget: fromHere("src/apps/widget/on-server.ts"),
      },
      // In one folder, so that every chunk finds the files beside it.
      output: { chunkFileNames: "[name]-[hash].js" },
    },
  },
};

const browser: UserConfig = {
  // Relative URLs, so that the files work from a sub-path and from another origin.
  base: "./",
  // The default, iife, needs `self`, which a worklet lacks.
  worker: { format: "es" },
  build: {
    target: [...Object.entries(OLDEST_BROWSERS), ["ios", OLDEST_BROWSERS.safari]].map((each) =>
      each.join(""),
    ),
    outDir: "../dist/web",
    emptyOutDir: true,
    assetsInlineLimit: 0,
    // The HDF5 reader is this large, and loads only for a SOFA file.
    chunkSizeWarningLimit: 5000,
    modulePreload: false,
    rollupOptions: {
      input: {
        page: fromHere("index.html"),
        embed: fromHere("embed.html"),
        sweetspot: fromHere("src/apps/library/index.ts"),
        core: fromHere("src/apps/library/core/index.ts"),
        widget: fromHere("src/apps/widget/index.ts"),
      },
      preserveEntrySignatures: "exports-only",
      output: {
        entryFileNames: ({ name }) =>
          PUBLIC_SCRIPTS.includes(name) ? "[name].js" : "assets/[name]-[hash].js",
        assetFileNames: ({ names: [name = ""] }) =>
          FACE_FILES.test(name)
            ? `${FACE_FOLDER}/[name][extname]`
            : "assets/[name]-[hash][extname]",
      },
    },
  },
};

/** What the page and its manual need with no connection, of what the other builds have written. */
function keptFiles() {
  const site = fromHere("../dist/web/");
  return readdirSync(site, { recursive: true, encoding: "utf8" })
    .filter(
      (url) =>
        /^(index\.html$|manual\/[^.]|assets\/(?!face-|hdf5))/.test(url) &&
        statSync(site + url).isFile(),
    )
    .map((url) => ({
      url,
      revision: url.startsWith("assets/")
        ? null
        : createHash("sha256")
            .update(readFileSync(site + url))
            .digest("hex")
            .slice(0, 12),
    }));
}

const offline = (): UserConfig => ({
  define: { KEPT_FILES: JSON.stringify(keptFiles()), "process.env.NODE_ENV": '"production"' },
  build: {
    ...browser.build,
    emptyOutDir: false,
    rollupOptions: {},
    // Not every browser takes a module as a service worker.
    lib: {
      entry: fromHere("src/apps/offline/worker.ts"),
      formats: ["iife"],
      name: "offline",
      fileName: () => "offline.js",
    },
  },
});

/**
 * `vite build` makes the page, the library and the widget, `--ssr` what runs in Node, and
 * `--mode offline` the service worker.
 */
export default defineConfig(({ isSsrBuild, mode }) =>
  mode === "offline" ? offline() : isSsrBuild ? command : browser,
);
