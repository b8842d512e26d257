import type { ClipId, SourceChoice, StemId } from "./source-choice.js";

/** A work that the shipped clips and stems are cut from. All are excerpts, faded and re-encoded. */
export interface Credit {
  title: string;
  author: string;
  licence: string;
  licenceUrl: string;
  clips: ClipId[];
  stems: StemId[];
}

const BY_SA = {
  licence: "CC BY-SA 3.0",
  licenceUrl: "https://creativecommons.org/licenses/by-sa/3.0/",
};

export const CREDITS: Credit[] = [
  { title: "Fear", author: "Obsidian Shell", ...BY_SA, clips: ["fear"], stems: [] },
  {
    title: "Sunflower Slow Drag",
    author: "Scott Joplin and Scott Hayden, played by the United States Marine Band",
    licence: "MIT",
    licenceUrl: "https://opensource.org/license/mit",
    clips: ["ragtime"],
    stems: ["ragtime-left", "ragtime-right"],
  },
  {
    title: "Mutilated Mime",
    author: "Muldjord",
    ...BY_SA,
    clips: [],
    stems: ["guitar-1", "guitar-2", "rhythm"],
  },
  {
    title: "Tabla loop",
    author: "lezaarth",
    licence: "CC0",
    licenceUrl: "https://creativecommons.org/publicdomain/zero/1.0/",
    clips: ["tabla"],
    stems: ["tabla"],
  },
  {
    title: "Sense and Sensibility",
    author: "Jane Austen, read for LibriVox, from Carnegie Mellon University",
    licence: "BSD 2-Clause",
    licenceUrl: "https://opensource.org/license/bsd-2-clause",
    clips: ["speech"],
    stems: ["voice"],
  },
  {
    title: "Birds",
    author: "dobroide",
    licence: "CC BY 3.0",
    licenceUrl: "https://creativecommons.org/licenses/by/3.0/",
    clips: ["birds"],
    stems: ["birds"],
  },
  {
    title: "Applause",
    author: "Frank Wen's Fluid R3, layered from mono into stereo",
    licence: "MIT",
    licenceUrl: "https://opensource.org/license/mit",
    clips: ["applause"],
    stems: [],
  },
];

export function creditsOf(source: SourceChoice): Credit[] {
  if (source.kind === "clip") return CREDITS.filter(({ clips }) => clips.includes(source.id));
  if (source.kind !== "stems") return [];
  return CREDITS.filter(({ stems }) => source.stems.some(({ id }) => stems.includes(id)));
}

/** The full notices, which ship beside the audio. */
export const CLIP_LICENCES_URL = new URL("../../assets/clips/LICENCES.txt", import.meta.url).href;
