import type { Directivity } from "../../../scene/types.js";

export const DIRECTIVITIES: { id: Directivity; label: string }[] = [
  { id: "omni", label: "All round" },
  { id: "bookshelf", label: "Wide, as a bookshelf" },
  { id: "horn", label: "Narrow, as a horn" },
];
