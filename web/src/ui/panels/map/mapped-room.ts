import { consume } from "@lit/context";
import { html, nothing, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import type { Player } from "../../../player/player.js";
import { asSentence } from "../../../scene/plain-words.js";
import type { StageChoice } from "../../../scene/types.js";
import { isCircling, placedSources } from "../../../sources/source-choice.js";
import { controls } from "../../controls/controls.js";
import { fieldStyles, selectField, selectInput, switchField } from "../../controls/fields.js";
import { element } from "../../controls/signal-element.js";
import "../room/room.js";
import type { Movable, RoomLayers } from "../room/room.js";
import {
  AnalysisElement,
  decoderLabel,
  describeFrequency,
  MODEL_LIMITS,
  steeringNote,
} from "../shared/analysis-element.js";
import { playerContext } from "../shared/store-element.js";
import "./image-layer.js";
import { markStyles } from "./image-styles.js";
import { areaCard, colourKey, imageKey } from "./key.js";
import { MapJob, type DecoderMap, type MapRequest } from "./map-job.js";
import { outlineStyles } from "./map-layer.js";
import { DEFAULT_MAP_OPTIONS, type MapOptions } from "./options.js";
import type { Picture } from "./picture.js";
import { DIFFERENCE_SCALES, type Scale, SCALES, toneStyles } from "./scales.js";
import { type Sounds, soundsFor } from "./sounds.js";
import { mappedRoomStyles } from "./styles.js";
import "./twin-room.js";

const MAP_NAMES = { shift: "Shift", level: "Level", rE: "Focus", off: "Off" };
const COMPARISON_NAMES = { "side-by-side": "Side by side", difference: "Difference" };
const SOUND_OPTIONS = [
  { id: "placed", label: "Those placed, or central" },
  { id: "centre", label: "A central sound" },
  { id: "stage", label: "The whole stage" },
];

/**
 * The room, with the listening-area map, the image and their key. Give it a height, or set
 * `--ss-room-height`. Whatever is slotted lies over the room.
 */
@element("ss-mapped-room")
export class MappedRoom extends AnalysisElement<MapOptions> {
  static override styles = [
    controls,
    fieldStyles,
    toneStyles,
    outlineStyles,
    markStyles,
    mappedRoomStyles,
  ];

  @consume({ context: playerContext, subscribe: true }) @state() player?: Player;
  @property({ attribute: false }) movable: Movable[] = ["speakers", "listener", "head", "sources"];

  @state() private showsSettings = false;
  protected readonly defaults = DEFAULT_MAP_OPTIONS;
  private readonly job = new MapJob(this, () => this.request);
  private lastDecoder?: StageChoice;

  /** A sound that circles is mapped as the whole stage, which it crosses. */
  private get mappedSounds(): Sounds {
    const { source, scene } = this.store.session;
    const { sounds } = this.chosen;
    const choice = sounds === "placed" && isCircling(source) ? "stage" : sounds;
    return soundsFor(choice, scene.input, placedSources(source));
  }

  private get request(): MapRequest | undefined {
    const scene = this.store.playingScene;
    const { map, frequency, against, comparison } = this.chosen;
    if (!scene || map === "off") return undefined;
    return {
      scene,
      sounds: this.mappedSounds.each,
      frequencyHz: frequency,
      quantity: map,
      against,
      asDifference: comparison === "difference",
    };
  }

  private get scale(): Scale | undefined {
    const { map, comparison } = this.chosen;
    const isDifference = this.job.result?.rival && comparison === "difference";
    return map === "off" ? undefined : (isDifference ? DIFFERENCE_SCALES : SCALES)[map];
  }

  override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    // Switching to the other decoder exchanges the two, so that they are still being compared.
    const { decoder } = this.scene;
    const last = changed.has("options") ? undefined : this.lastDecoder;
    if (last && last.id !== decoder.id && decoder.id === this.chosen.against?.id) {
      this.choose({ against: last });
    }
    this.lastDecoder = decoder;
  }

  override render() {
    const { playing, rival } = this.job.result ?? {};
    const decoders = [playing, rival].flatMap((each) => each?.decoder ?? []);
    const card = (of?: DecoderMap, isRival = false) =>
      of && areaCard(decoderLabel(of.decoder, decoders), of, isRival);
    return html`
      <div class="rooms" data-settled=${this.job.isSettled}>
        <div class="pane">
          <ss-room .movable=${this.movable} .layers=${this.layersOf(playing?.picture)}></ss-room>
          <div class="cards">${card(playing)} ${rival?.picture ? nothing : card(rival, true)}</div>
          <slot></slot>
        </div>
        ${
          rival?.picture &&
          html`<div class="pane" role="group" aria-label="The same room, through the other decoder">
            ${this.renderTwin(rival.picture)}
            <div class="cards">${card(rival)}</div>
          </div>`
        }
      </div>
      <div class="bar">
        ${this.renderKey()} ${this.hasControls ? this.renderControls() : nothing}
      </div>
    `;
  }

  private layersOf(picture?: Picture): RoomLayers {
    const { store } = this;
    const { images, vectors, frequency, sounds } = this.chosen;
    const placed = () => this.player?.placedSources ?? placedSources(store.session.source);
    return {
      floor:
        picture &&
        ((view) => html`<ss-map-layer .view=${view} .picture=${picture}></ss-map-layer>`),
      under: (view) =>
        images || vectors
          ? html`<ss-image-layer
              .view=${view}
              .sounds=${soundsFor(sounds, store.session.scene.input, placed()).each}
              .frequency=${frequency}
              .images=${images}
              .vectors=${vectors}
            ></ss-image-layer>`
          : nothing,
    };
  }

  private renderTwin(picture: Picture) {
    const rival = this.job.result?.rival;
    if (!rival) return nothing;
    const { session, playingScene = session.scene } = this.store;
    return html`<ss-twin-room
      .session=${{ ...session, scene: { ...playingScene, decoder: rival.decoder } }}
      .report=${rival.report}
      .layers=${this.layersOf(picture)}
    ></ss-twin-room>`;
  }

  private renderKey() {
    const { chosen, scale } = this;
    if (!scale && !chosen.images && !chosen.vectors) return nothing;
    const { result, error } = this.job;
    const { description, each } = this.mappedSounds;
    const subject = `${each.length > 1 && scale && chosen.map !== "level" ? "the worst of " : ""}${description}`;
    const title = scale ? scale.title + (scale.unit === "dB" ? " (dB)" : "") : "The image";
    // A refused scene is explained by whoever refused it.
    const failure = error?.name === "SceneError" ? undefined : error?.message;
    return html`<div class="key row">
        ${scale && colourKey(scale)} ${imageKey(chosen)}
        <p>
          <strong>${title} for ${subject} at ${describeFrequency(chosen.frequency)}.</strong>
          ${
            result?.rival && !result.rival.picture && chosen.map !== "level"
              ? "Blue is where the decoder that plays does better."
              : nothing
          }
          ${MODEL_LIMITS}${steeringNote([this.store.originalDecoder ?? this.scene.decoder].concat(result?.rival?.decoder ?? []))}
        </p>
      </div>
      ${
        result?.rivalProblem &&
        html`<p class="callout warning" role="status">
          Nothing to compare. ${asSentence(result.rivalProblem)}
        </p>`
      }
      ${failure && html`<p class="callout error" role="alert">No map. ${asSentence(failure)}</p>`}`;
  }

  private renderControls() {
    const { map, vectors, against } = this.chosen;
    const { rivals } = this;
    const isListed = rivals.some(({ id }) => id === against?.id);
    return html`<div class="row ${against || this.showsSettings ? "unfolded" : "folded"}">
        ${this.renderSegments("Map", "map", MAP_NAMES)}
        <button aria-pressed=${vectors} @click=${() => this.choose({ vectors: !vectors })}>
          Vectors
        </button>
        ${
          map === "off"
            ? nothing
            : selectInput({
                label: "Compare the map with",
                value: against?.id ?? "",
                options: [
                  { id: "", label: against ? "No comparison" : "Compare with…" },
                  ...rivals,
                  ...(against && !isListed
                    ? [{ id: against.id, label: decoderLabel(against, []) }]
                    : []),
                ],
                onChange: (id) => this.choose({ against: this.rivalWithId(id) }),
              })
        }
        ${against && map !== "off" ? this.renderSegments("Comparison", "comparison", COMPARISON_NAMES) : nothing}
        <button
          class="quiet more"
          aria-label="More map settings"
          aria-expanded=${this.showsSettings}
          @click=${() => (this.showsSettings = !this.showsSettings)}
        >
          More
        </button>
      </div>
      ${this.showsSettings ? this.renderSettings() : nothing}`;
  }

  private renderSegments<Key extends "map" | "comparison">(
    label: string,
    key: Key,
    names: Record<MapOptions[Key], string>,
  ) {
    return html`<div class="segmented" role="group" aria-label=${label}>
      ${Object.entries<string>(names).map(
        ([id, name]) =>
          html`<button
            aria-pressed=${this.chosen[key] === id}
            @click=${() => this.choose({ [key]: id })}
          >
            ${name}
          </button>`,
      )}
    </div>`;
  }

  private renderSettings() {
    const { sounds, images } = this.chosen;
    return html`<div class="settings" role="group" aria-label="Map settings">
      ${this.renderFrequency((frequency) => this.choose({ frequency }))}
      ${selectField({
        label: "Sounds",
        value: sounds,
        options: SOUND_OPTIONS,
        onChange: (id) => this.choose({ sounds: id as MapOptions["sounds"] }),
      })}
      ${switchField({
        label: "Mark where sounds land",
        value: images,
        onChange: (value) => this.choose({ images: value }),
      })}
    </div>`;
  }
}
