import * as v from "valibot";
import { headphoneCorrection } from "../audio/correction.js";
import { readAutoEq } from "../formats/auto-eq.js";
import { oncePer } from "../util/once-per.js";
import { batch } from "../util/signals.js";
import type { Store } from "./store.js";
import { StoredValue } from "./stored-value.js";

const keptSchema = v.nullable(
  v.object({ version: v.literal(1), name: v.string(), text: v.string(), isOn: v.boolean() }),
);
/** The file as it was opened, or null once it has been removed. */
type Kept = v.InferOutput<typeof keptSchema>;

/** Opens a correction for the headphones, and keeps it from one visit to the next. */
export class CorrectionKeeper {
  private readonly stored: StoredValue<Kept>;
  private kept: Kept = null;

  private constructor(store: Store) {
    this.stored = new StoredValue(store, {
      key: "sweetspot-headphone-correction",
      what: "your headphone correction",
      parse(json) {
        const kept = v.parse(keptSchema, json);
        if (kept) readAutoEq(kept.text);
        return kept;
      },
      follow: (kept) => this.apply(kept),
    });
    this.apply(this.stored.read() ?? null);
  }

  /** The first call brings back what was kept. */
  static readonly of = oncePer((store: Store) => new CorrectionKeeper(store));

  /** Throws FileError, and then changes nothing. */
  open(name: string, text: string): void {
    this.keep({ version: 1, name, text, isOn: true });
  }

  turn(isOn: boolean): void {
    this.keep(this.kept && { ...this.kept, isOn });
  }

  remove(): void {
    this.keep(null);
  }

  private keep(kept: Kept): void {
    this.apply(kept);
    this.stored.write(kept);
  }

  private apply(kept: Kept): void {
    const file = kept ? { name: kept.name, equalisation: readAutoEq(kept.text) } : undefined;
    this.kept = kept;
    batch(() => Object.assign(headphoneCorrection, { file, isOn: kept?.isOn ?? true }));
  }
}
