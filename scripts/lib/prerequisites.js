// Installs the npm packages and system programs that a script needs, or says how to get them.
import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { findProgram, ROOT, run, say, ScriptError } from "./shell.js";

/** @typedef {{ names: string[], debian: string, homebrew?: string }} Program */

/** @satisfies {Record<string, Program>} */
export const PROGRAMS = {
  cmake: { names: ["cmake"], debian: "cmake", homebrew: "cmake" },
  make: { names: ["ninja", "make"], debian: "ninja-build", homebrew: "ninja" },
  python: { names: ["python3"], debian: "python3", homebrew: "python" },
  compiler: { names: ["c++"], debian: "g++", homebrew: "llvm" },
  ffmpeg: { names: ["ffmpeg"], debian: "ffmpeg", homebrew: "ffmpeg" },
  ambdec: { names: ["ambdec_cli"], debian: "ambdec" },
  // The package that holds ladspa.h.
  ladspa: { names: ["listplugins"], debian: "ladspa-sdk" },
  mpv: { names: ["mpv"], debian: "mpv" },
  pipewire: { names: ["pw-play"], debian: "pipewire-bin" },
  wireplumber: { names: ["wireplumber"], debian: "wireplumber" },
  dbus: { names: ["dbus-daemon"], debian: "dbus-daemon" },
  chromium: {
    names: ["chromium", "chromium-browser", "google-chrome"],
    debian: "chromium",
    homebrew: "chromium",
  },
  firefox: { names: ["firefox-esr", "firefox"], debian: "firefox-esr", homebrew: "firefox" },
  webkit: { names: ["WebKitWebDriver"], debian: "webkit2gtk-driver" },
  // WebKitGTK has no headless mode.
  xvfb: { names: ["Xvfb"], debian: "xvfb" },
  pulseaudio: { names: ["pulseaudio"], debian: "pulseaudio", homebrew: "pulseaudio" },
};

/**
 * Installs the missing programs where that needs no password: as root, with apt.
 * @param {Program[]} programs
 */
export async function ensurePrograms(programs) {
  // The tests skip, and say so, what needs a program that Homebrew lacks.
  const available = programs.filter(({ homebrew }) => homebrew || process.platform !== "darwin");
  const missing = available.filter(({ names }) => !findProgram(...names));
  if (missing.length === 0) return;
  const packages = missing.map(({ debian }) => debian);
  if (process.getuid?.() !== 0 || !findProgram("apt-get")) {
    throw new ScriptError(
      `Missing: ${missing.map(({ names }) => names[0]).join(", ")}. Install, then run this again:\n` +
        `  Debian, Ubuntu:  sudo apt-get install ${packages.join(" ")}\n` +
        `  macOS:           brew install ${missing.flatMap(({ homebrew }) => homebrew ?? []).join(" ")}`,
    );
  }
  say(`Installing ${packages.join(", ")}`);
  const options = { env: { DEBIAN_FRONTEND: "noninteractive" }, quiet: true };
  await run("apt-get", ["update"], options);
  await run("apt-get", ["install", "--yes", "--no-install-recommends", ...packages], options);
}

export async function ensureNpmPackages() {
  const installed = join(ROOT, "node_modules/.package-lock.json");
  const wantedMs = statSync(join(ROOT, "package-lock.json")).mtimeMs;
  if (existsSync(installed) && statSync(installed).mtimeMs >= wantedMs) return;
  say("Installing npm packages");
  await run("npm", ["ci", "--ignore-scripts", "--include=dev"]);
}
