import type { Equalisation } from "../engine/types.js";
import { tracked } from "../util/signals.js";

export interface CorrectionFile {
  name: string;
  equalisation: Equalisation;
}

class HeadphoneCorrection {
  @tracked file?: CorrectionFile;
  @tracked isOn = true;

  get inUse(): CorrectionFile | undefined {
    return this.isOn ? this.file : undefined;
  }
}

/** A listener wears one pair of headphones, so the player and the listening tests share this. */
export const headphoneCorrection = new HeadphoneCorrection();
