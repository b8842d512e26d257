import type { Hrtf } from "../scene/types.js";
import type { DesignOptions } from "./types.js";

/** The key of the packed set that a design needs, if it needs one. */
export function packedSetFor(hrtf: Hrtf, { output, hrtfKey }: DesignOptions): string | undefined {
  if (output === "speakers") return undefined;
  return hrtfKey ?? (hrtf === "kemar" ? hrtf : undefined);
}
