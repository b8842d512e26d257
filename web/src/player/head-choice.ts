import { addHead, workers } from "../engine/workers.js";
import type * as Sofa from "../formats/sofa/sofa.js";
import type { Hrtf } from "../scene/types.js";
import type { Notice } from "../session/notices.js";
import type { Store } from "../session/store.js";
import { describeFailure } from "../sources/source-loader.js";
import { action, tracked } from "../util/signals.js";

/** A set of head-related responses from a user's SOFA file. */
export interface OwnHead {
  /** What the core knows it by. */
  key: string;
  fileName: string;
  /** The database and the listener, as the file names them; may be empty. */
  name: string;
  licence: string;
}

export type SofaLoader = () => Promise<typeof Sofa>;

export const headIdOf = (hrtf: Hrtf) => (typeof hrtf === "string" ? hrtf : hrtf.id);

/** The user's own head. A scene can name only the built-in ones, and this one stands in for those. */
export class HeadChoice {
  /** The last that was opened, whether in use or not. */
  @tracked own?: OwnHead;
  /** The name of the file that is being read. */
  @tracked opening?: string;
  /** The scene's head when the user's took over. Once that changes, by undo too, it is back in use. */
  @tracked private standsInFor?: string;
  private openings = 0;
  private warnings: Notice[] = [];

  constructor(
    private readonly store: Store,
    private readonly loadSofaReader: SofaLoader = () =>
      Promise.reject(new Error("this player takes no SOFA files")),
  ) {}

  get inUse(): OwnHead | undefined {
    return this.standsInFor === undefined ? undefined : this.own;
  }

  @action useOwn(isUsed: boolean): void {
    this.standsInFor = isUsed ? headIdOf(this.store.session.scene.hrtf) : undefined;
    this.store.notices.withdraw(this);
    if (!isUsed) this.withdrawWarnings();
  }

  /** Call it in an effect. */
  followScene(): void {
    if (this.standsInFor !== headIdOf(this.store.session.scene.hrtf)) this.standsInFor = undefined;
  }

  /** A file that is refused changes nothing. */
  async open(file: File): Promise<void> {
    const opening = ++this.openings;
    this.opening = file.name;
    this.store.notices.withdraw(this);
    try {
      const { head, warnings } = await this.load(file);
      if (opening !== this.openings) return;
      this.own = head;
      this.withdrawWarnings();
      this.useOwn(true);
      this.warnings = warnings.map((warning) => ({
        level: "warning",
        message: `${file.name}: ${warning}`,
        holds: () => headIdOf(this.store.session.scene.hrtf) === this.standsInFor,
      }));
      for (const warning of this.warnings) this.store.notices.add(warning);
    } catch (error) {
      this.store.notices.add({
        key: this,
        level: "error",
        message: describeFailure(error, file.name),
      });
    }
    if (opening === this.openings) this.opening = undefined;
  }

  private withdrawWarnings(): void {
    for (const warning of this.warnings.splice(0)) this.store.notices.dismiss(warning);
  }

  private async load(file: File): Promise<{ head: OwnHead; warnings: string[] }> {
    const { checkSofaSize, readSofa } = await this.loadSofaReader();
    checkSofaSize(file.size);
    const { measured, name, licence } = await readSofa(new Uint8Array(await file.arrayBuffer()));
    const { packed, warnings } = await workers.analysis.call("prepareHrtf", measured);
    return { head: { key: addHead(packed), fileName: file.name, name, licence }, warnings };
  }
}
