import { css, html, nothing } from "lit";
import { headData } from "../../../engine/packed-set.js";
import { packedHead, workers } from "../../../engine/workers.js";
import { placedSources } from "../../../sources/source-choice.js";
import { describeIld, describeItd } from "../../../util/words.js";
import { controls } from "../../controls/controls.js";
import { Latest } from "../../controls/latest.js";
import { element } from "../../controls/signal-element.js";
import { soundsFor } from "../map/sounds.js";
import { PlayerElement } from "../shared/store-element.js";

/** How each sound differs between the ears at the present seat, through the head that is in use. */
@element("ss-ear-cues")
export class EarCues extends PlayerElement {
  // prettier-ignore
  static override styles = [
    controls,
    css`
      :host { display: grid; gap: 6px; }
      table { width: 100%; border-collapse: collapse; font-size: 0.75rem; font-variant-numeric: tabular-nums; }
      th, td { padding: 2px 0 2px 8px; font-weight: 400; text-align: end; }
      th:first-child { padding-left: 0; text-align: start; }
      thead th { border-bottom: 1px solid var(--ss-line); color: var(--ss-muted); }
      td { white-space: nowrap; }
    `,
  ];

  private readonly cues = new Latest(
    this,
    () => [this.store.playingScene, this.store.source, this.player.head.inUse],
    async () => {
      const { playingScene: scene, source } = this.store;
      if (!scene) return [];
      const { each } = soundsFor("placed", scene.input, placedSources(source));
      const head = await headData(scene.hrtf, this.player.head.inUse?.key, packedHead);
      const cues = await workers.analysis.call("earCues", scene, each, head);
      return cues.map((cue, index) => ({ ...cue, name: each[index]?.name }));
    },
  );

  override render() {
    const { value, isCurrent } = this.cues;
    if (!value) return nothing;
    return html`<table aria-label="At your ears" data-settled=${isCurrent}>
        <thead>
          <tr>
            <th scope="col">At your ears</th>
            <th scope="col">Earlier by</th>
            <th scope="col">Louder by</th>
          </tr>
        </thead>
        <tbody>
          ${value.map(
            ({ name, itd, ild }) =>
              html`<tr>
                <th scope="row">${name}</th>
                <td>${describeItd(itd)}</td>
                <td>${describeIld(ild)}</td>
              </tr>`,
          )}
        </tbody>
      </table>
      <p class="hint">
        For steady noise, without the room: time below 1.3 kHz, and level above 1.5 kHz. Off centre
        the speakers interfere, so these can point elsewhere than the first arrival does.
      </p>`;
  }
}
