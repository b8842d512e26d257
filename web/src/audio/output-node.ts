import type { Design, Equalisation, MeterReading } from "../engine/types.js";
import { catalogue } from "../scene/catalogue.js";
import { tracked } from "../util/signals.js";
import type { RawMeters, Request, SourceKind, Sources } from "./messages.js";
import { loadWorklet, WorkletNode } from "./worklet-node.js";

const METER_INTERVAL_MS = 33;

/** The one node of the page's graph: a source, the engine, the volume and a ceiling of −1 dBFS. */
export class OutputNode<Kind extends SourceKind> extends WorkletNode {
  channels = 2;
  /** Of the newest plan. */
  @tracked latencySeconds = 0;
  #steeredOutputs: string[] = [];
  #hasEqualiser = false;

  /** A deck is silent until the engine has a plan. `volume` is a linear gain. */
  static async open<Kind extends SourceKind>(
    context: BaseAudioContext,
    options: { source: Kind; channels: number; volume: number },
    onReport: (report: Sources[Kind]["report"]) => void,
  ): Promise<OutputNode<Kind>> {
    const module = await loadWorklet(context);
    const node = new OutputNode<Kind>(context, { ...options, module }, onReport);
    node.channels = options.channels;
    await node.request({ type: "start" });
    return node;
  }

  command(command: Sources[Kind]["command"], transfer: Transferable[] = []): void {
    this.#post({ type: "command", command }, transfer);
  }

  setVolume(volume: number): void {
    this.#post({ type: "setVolume", volume });
  }

  /** Fades to a correction of the headphones, or to none. */
  equalise(equalisation?: Equalisation): void {
    this.#hasEqualiser ||= equalisation !== undefined;
    if (!this.#hasEqualiser) return;
    this.#post({ type: "equalise", equalisation: equalisation ?? { preampDb: 0, bands: [] } });
  }

  /** Fades to a plan and a linear gain together. The plan's arrays are given away. */
  play({ plan, latencyFrames }: Design, gain: number): Promise<void> {
    this.latencySeconds = latencyFrames / this.context.sampleRate;
    this.#steeredOutputs = plan.steeredOutputs;
    return this.sendPlan(plan, gain);
  }

  /** Runs the meters until the signal aborts. A node that has ended gives no more readings. */
  watchMeters(watcher: (reading: MeterReading) => void, signal: AbortSignal): void {
    // The page asks and the worklet answers, so that rendering itself makes no garbage.
    const poll = async () => {
      while (!signal.aborted) {
        const meters = await this.request({ type: "readMeters" });
        if (meters) watcher(this.#readingOf(meters));
        await new Promise((resolve) => setTimeout(resolve, METER_INTERVAL_MS));
      }
    };
    poll().catch(() => undefined);
    signal.addEventListener("abort", () => this.#post({ type: "stopMeters" }));
  }

  #readingOf({ speakerRms, steering, bands }: RawMeters): MeterReading {
    const perOutput = catalogue.shownBandsHz.length;
    if (bands.length > 0 && bands.length === perOutput * this.#steeredOutputs.length) {
      const powersOf = (row: number) => bands.subarray(row * perOutput, (row + 1) * perOutput);
      return {
        speakerRms,
        bands: this.#steeredOutputs.map((name, row) => ({ name, powers: powersOf(row) })),
      };
    }
    const [leftRight = 0, centreSurround = 0, ...gains] = steering;
    if (gains.length === 0 || gains.length !== 2 * this.#steeredOutputs.length) {
      return { speakerRms };
    }
    const rows = this.#steeredOutputs.map((name, row) => ({
      name,
      lt: gains[2 * row] ?? 0,
      rt: gains[2 * row + 1] ?? 0,
    }));
    return { speakerRms, steering: { leftRight, centreSurround, rows } };
  }

  /** A node that has failed says so by its own event, so no answer is awaited. */
  #post(request: Request, transfer?: Transferable[]): void {
    this.request(request, transfer).catch(() => undefined);
  }
}
