import type { Hrtf } from "../scene/types.js";
import type { DesignOptions, HeadData } from "./types.js";

/** The key of the packed set that a design needs, if it needs one. */
export function packedSetFor(hrtf: Hrtf, { output, hrtfKey }: DesignOptions): string | undefined {
  if (output === "speakers") return undefined;
  return hrtfKey ?? (hrtf === "kemar" ? hrtf : undefined);
}

/** A head as the analysis takes it: the packed set with that key, or else the scene's sphere. */
export async function headData(
  hrtf: Hrtf,
  hrtfKey: string | undefined,
  packedSet: (key: string) => Promise<Uint8Array> | undefined,
): Promise<HeadData> {
  const key = hrtfKey ?? (hrtf === "kemar" ? hrtf : undefined);
  if (key !== undefined) return { packed: await packedSet(key) };
  return { radius: typeof hrtf === "object" ? hrtf.radius : undefined };
}
