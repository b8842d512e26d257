import { html, nothing } from "lit";
import { state } from "lit/decorators.js";
import { workers } from "../../engine/workers.js";
import { creditsOf } from "../../sources/credits.js";
import { placedSources } from "../../sources/source-choice.js";
import { controls } from "../../ui/controls/controls.js";
import { Latest } from "../../ui/controls/latest.js";
import { element } from "../../ui/controls/signal-element.js";
import { manualPage, withTerms } from "../../ui/controls/terms.js";
import "../../ui/panels/map/image-layer.js";
import { MixtureJob } from "../../ui/panels/map/mixture-job.js";
import "../../ui/panels/room/room.js";
import type { RoomView } from "../../ui/panels/room/view.js";
import { PlayerElement } from "../../ui/panels/shared/store-element.js";
import { playButton, playButtonStyles } from "../../ui/panels/transport/play-button.js";
import "../../ui/panels/transport/volume.js";
import { rounded } from "../../util/numbers.js";
import { formatFixed } from "../../util/words.js";
import { type Door, doors } from "./doors.js";
import { sofaChart, sofaChartStyles } from "./sofa-chart.js";
import { findingOn, LIMIT_DEGREES, shiftOf, shiftsAlongSofa } from "./sofa.js";
import { startStyles } from "./styles.js";
import { SOURCE, type System, SYSTEMS } from "./systems.js";

const SOUNDS = placedSources(SOURCE);
const HEARING = { model: "sudden", frequency: 1000 } as const;
const [PAIR, , STEERED] = SYSTEMS;

/** The first screen: one seat, three systems, and what becomes of a voice. */
@element("ss-start")
export class Start extends PlayerElement {
  static override styles = [controls, playButtonStyles, sofaChartStyles, startStyles];

  @state() private doors: Door[] = [];
  protected override readonly followsEveryMove = true;

  /** Steering is judged on the very mix that plays. */
  private readonly mixture = new MixtureJob(this, () => {
    const recording = this.player.sources.material?.recording;
    const isOurs = recording && this.store.source === SOURCE;
    return isOurs
      ? { scene: STEERED.scene, sounds: SOUNDS, recording, isMoving: false }
      : undefined;
  });

  private readonly shift = new Latest(
    this,
    () => [this.scene, JSON.stringify(this.voiceIn(this.system))],
    () => shiftOf(workers.analysis, this.scene, this.voiceIn(this.system)),
  );

  private readonly sofa = new Latest(
    this,
    () => [rounded(this.scene.listener.x, 1), JSON.stringify(this.voiceIn(STEERED))],
    () => {
      const { listener } = this.scene;
      const rowOf = async (system: System) => ({
        label: system.label,
        shifts: await shiftsAlongSofa(
          workers.audio,
          { ...system.scene, listener },
          this.voiceIn(system),
        ),
      });
      return Promise.all(SYSTEMS.map(rowOf));
    },
  );

  private get system(): System {
    return SYSTEMS.find(({ scene }) => scene.decoder.id === this.scene.decoder.id) ?? PAIR;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.player.output.mode = "binaural";
    this.store.visit({ scene: PAIR.scene, source: SOURCE });
    void doors().then((all) => (this.doors = all));
  }

  override render() {
    const { player, system } = this;
    const voice = [this.voiceIn(system)];
    const layers = {
      under: (view: RoomView) =>
        html`<ss-image-layer .view=${view} .sounds=${voice} .hearing=${HEARING}></ss-image-layer>`,
    };
    return html`
      <div class="intro">
        <h2>Sit to one side, and the voice follows you</h2>
        ${playButton(player.status, () => player.toggle())}
        <p>Put on headphones and press Play. Then drag yourself around the room.</p>
      </div>
      <ss-room .movable=${["listener"]} .showsSources=${false} .layers=${layers}></ss-room>
      <div class="systems">
        <div class="segmented" role="group" aria-label="Speakers">
          ${SYSTEMS.map(
            (each) =>
              html`<button aria-pressed=${each === system} @click=${() => this.choose(each)}>
                ${each.label}
              </button>`,
          )}
        </div>
        <p class="verdict" role="status">${this.renderVerdict()}</p>
      </div>
      <div class="finding">${this.renderFinding()}</div>
      <nav aria-label="What would you like to do?">
        ${this.doors.map(
          (door) =>
            html`<a href=${door.address} @click=${() => this.enter(door)}
              >${door.label} <span class="hint">${door.hint}</span></a
            >`,
        )}
      </nav>
    `;
  }

  private renderVerdict() {
    const { value: shift = NaN, error } = this.shift;
    if (error) return `The picture cannot be worked out: ${error.message}.`;
    if (Number.isNaN(shift)) return nothing;
    const degrees = html`<b>${formatFixed(shift, 0)}°</b>`;
    const side = this.scene.listener.y > 0 ? "left" : "right";
    return shift > LIMIT_DEGREES
      ? html`The voice belongs at the ring. From your seat it has slid ${degrees}, towards the
        ${side} speaker.`
      : html`The voice belongs at the ring, and from your seat it stays there, to within ${degrees}.`;
  }

  private renderFinding() {
    const { system } = this;
    const rows = this.sofa.value ?? [];
    const chosen = SYSTEMS.indexOf(system);
    const [pair, own] = [rows[0]?.shifts, rows[chosen]?.shifts];
    const seat = { y: this.scene.listener.y, shift: this.shift.value ?? 0 };
    const credits = creditsOf(SOURCE).map(
      ({ title, author, licence }) => `“${title}”, ${author} (${licence})`,
    );
    return html`${pair && sofaChart({ rows, chosen, seat })}
      <p>${withTerms(system.how)} ${pair && own && findingOn(own, pair)}</p>
      <p class="hint">
        All three are equally wide and equally loud. The picture is from
        <a href=${manualPage("hearing")} target="_blank">a model</a> that was checked against
        listeners on bursts of noise. ${credits.join(". ")}.
      </p>
      <ss-volume></ss-volume>`;
  }

  private voiceIn(system: System) {
    const [alone = { name: "Voice", azimuth: 0, elevation: 0 }] = SOUNDS;
    const [mixed] = system === STEERED ? this.mixture.drawn(SOUNDS) : [];
    return { placement: alone, speakerEnergies: mixed?.speakerEnergies };
  }

  private choose({ scene }: System): void {
    this.store.updateScene({ speakers: scene.speakers, decoder: scene.decoder });
  }

  private enter({ next }: Door): void {
    if (next) this.store.notices.add({ key: "door", level: "info", message: next });
  }
}
