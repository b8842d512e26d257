import { consume } from "@lit/context";
import { html, nothing, type PropertyValues } from "lit";
import { property, state } from "lit/decorators.js";
import type { Player } from "../../../player/player.js";
import { asSentence } from "../../../scene/plain-words.js";
import type { FullScene, StageChoice } from "../../../scene/types.js";
import { sceneBehindPair } from "../../../session/same-width.js";
import { isCircling, placedSources } from "../../../sources/source-choice.js";
import { controls } from "../../controls/controls.js";
import { fieldStyles, selectField, selectInput, switchField } from "../../controls/fields.js";
import { element } from "../../controls/signal-element.js";
import { withTerms } from "../../controls/terms.js";
import "../room/room.js";
import type { Movable, RoomLayers } from "../room/room.js";
import { AnalysisElement } from "../shared/analysis-element.js";
import {
  describeFrequency,
  describeHearing,
  MODELS,
  steeringNote,
} from "../shared/hearing-models.js";
import { decoderLabel, isSameWidth, namesOf } from "../shared/rivals.js";
import { playerContext } from "../shared/store-element.js";
import "./image-layer.js";
import { markStyles } from "./image-styles.js";
import { areaCard, colourKey, describeLeaks, imageKey, rampStyles } from "./key.js";
import { MapJob, type DecoderMap, type MapRequest } from "./map-job.js";
import { outlineStyles } from "./map-layer.js";
import { MixtureJob, type MixtureRequest } from "./mixture-job.js";
import { DEFAULT_MAP_OPTIONS, type MapOptions } from "./options.js";
import type { Picture } from "./picture.js";
import { DIFFERENCE_SCALES, type Scale, SCALES, toneStyles } from "../shared/scales.js";
import { type Sounds, soundsFor } from "./sounds.js";
import { mappedRoomStyles } from "./styles.js";
import "./twin-room.js";

const NO_DETAIL = {};
const MAP_NAMES = { shift: "Shift", level: "Level", rE: "Focus", off: "Off" };
const COMPARISON_NAMES = { "side-by-side": "Side by side", difference: "Difference" };
const SOUND_OPTIONS = [
  { id: "placed", label: "Those placed, or central" },
  { id: "centre", label: "A central sound" },
  { id: "stage", label: "The whole stage" },
];

/**
 * The room, with the listening-area map, the image and their key. Give it a height, or set
 * `--ss-room-height`. Whatever is slotted stands above the room, beside its figures.
 */
@element("ss-mapped-room")
export class MappedRoom extends AnalysisElement<MapOptions> {
  static override styles = [
    controls,
    fieldStyles,
    toneStyles,
    outlineStyles,
    markStyles,
    rampStyles,
    mappedRoomStyles,
  ];

  @consume({ context: playerContext, subscribe: true }) @state() player?: Player;
  @property({ attribute: false }) movable: Movable[] = ["speakers", "listener", "head", "sources"];

  @state() private showsSettings = false;
  protected readonly defaults = DEFAULT_MAP_OPTIONS;
  private readonly mixture = new MixtureJob(this, () =>
    this.mixtureThrough(this.store.playingScene),
  );
  private readonly rivalMixture = new MixtureJob(this, () =>
    this.mixtureThrough(this.rivalOnOwnSpeakers),
  );
  private readonly job = new MapJob(this, () => this.request);
  private lastDecoder?: StageChoice;

  /** A sound that circles is mapped as the whole stage, which it crosses. */
  private get mappedSounds(): Sounds {
    const { source, scene } = this.store.session;
    const { sounds } = this.chosen;
    const choice = sounds === "placed" && isCircling(source) ? "stage" : sounds;
    return soundsFor(choice, scene.input, placedSources(source));
  }

  /** Nothing for the pair of the same width, which does not steer. */
  private get rivalOnOwnSpeakers(): FullScene | undefined {
    const { against } = this.chosen;
    const { scene, behind } = this.subject ?? {};
    if (!against || !scene) return undefined;
    return isSameWidth(against) ? behind : { ...(behind ?? scene), decoder: against };
  }

  /** Gerzon's vectors are of one settled tone, so they take no mixture. */
  private mixtureThrough(scene?: FullScene): MixtureRequest | undefined {
    const { source, inGesture } = this.store;
    const recording = this.player?.sources.material?.recording;
    const isMixed =
      this.chosen.sounds === "placed" && source.kind === "stems" && !isCircling(source);
    if (!scene || !recording || !isMixed || this.hearing.model === "gerzon") return undefined;
    return { scene, sounds: placedSources(source), recording, isMoving: inGesture };
  }

  private get request(): MapRequest | undefined {
    const { subject, hearing } = this;
    const { map, against, comparison } = this.chosen;
    if (!subject || map === "off") return undefined;
    const { each } = this.mappedSounds;
    return {
      ...subject,
      sounds: this.mixture.drawn(each),
      hearing,
      quantity: map,
      against: against && { rival: against, sounds: this.rivalMixture.drawn(each) },
      asDifference: comparison === "difference",
      names: namesOf(subject, against ? [against] : []),
    };
  }

  private get showsVectors(): boolean {
    return this.chosen.vectors ?? this.hearing.model === "gerzon";
  }

  private get scale(): Scale | undefined {
    const { map, comparison } = this.chosen;
    const isDifference = this.job.result?.rival && comparison === "difference";
    return map === "off" ? undefined : (isDifference ? DIFFERENCE_SCALES : SCALES)[map];
  }

  override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    // Switching to the other decoder exchanges the two, so that they are still being compared.
    const { decoder } = sceneBehindPair(this.store) ?? this.scene;
    const last = changed.has("options") ? undefined : this.lastDecoder;
    if (last && last.id !== decoder.id && decoder.id === this.chosen.against?.id) {
      this.choose({ against: last });
    }
    this.lastDecoder = decoder;
  }

  override render() {
    const { playing, rival } = this.job.result ?? {};
    const card = (of?: DecoderMap, isRival = false) => of && areaCard(of, isRival);
    const isSettled = [this.job, this.mixture, this.rivalMixture].every((job) => job.isSettled);
    return html`
      <div class="rooms ${this.chosen.map === "off" ? "" : "mapped"}" data-settled=${isSettled}>
        <div class="pane">
          <div class="cards">
            <slot></slot>${card(playing)} ${rival?.picture ? nothing : card(rival, true)}
          </div>
          <div class="drawing">
            <ss-room
              .movable=${this.movable}
              .layers=${this.layersOf(this.mixture, playing?.picture)}
            ></ss-room>
          </div>
        </div>
        ${
          rival?.picture &&
          html`<div class="pane" role="group" aria-label="The same room, through the other decoder">
            <div class="cards">${card(rival)}</div>
            <div class="drawing">${this.renderTwin(rival.picture)}</div>
          </div>`
        }
      </div>
      <div class="bar">
        ${this.renderKey()} ${this.hasControls ? this.renderControls() : this.renderModels()}
      </div>
    `;
  }

  private layersOf(mixture: MixtureJob, picture?: Picture): RoomLayers {
    const { store } = this;
    const { images, sounds, detail = NO_DETAIL } = this.chosen;
    const vectors = this.showsVectors;
    const placed = () => this.player?.placedSources ?? placedSources(store.session.source);
    return {
      floor:
        picture &&
        ((view) => html`<ss-map-layer .view=${view} .picture=${picture}></ss-map-layer>`),
      under: (view) =>
        images || vectors
          ? html`<ss-image-layer
              .view=${view}
              .sounds=${mixture.drawn(soundsFor(sounds, store.session.scene.input, placed()).each)}
              .hearing=${this.hearing}
              .images=${images}
              .vectors=${vectors}
              .detail=${detail}
            ></ss-image-layer>`
          : nothing,
    };
  }

  private renderTwin(picture: Picture) {
    const rival = this.job.result?.rival;
    if (!rival) return nothing;
    const { session } = this.store;
    return html`<ss-twin-room
      .session=${{ ...session, scene: { ...session.scene, via: rival.scene.via, decoder: rival.scene.decoder, speakers: rival.scene.speakers } }}
      .report=${rival.report}
      .layers=${this.layersOf(this.rivalMixture, picture)}
    ></ss-twin-room>`;
  }

  private renderKey() {
    const { chosen, scale } = this;
    if (!scale && !chosen.images && !this.showsVectors) return nothing;
    const { result, error } = this.job;
    const { description, each } = this.mappedSounds;
    const subject = `${each.length > 1 && scale && chosen.map !== "level" ? "the worst of " : ""}${description}`;
    const title = scale ? scale.title + (scale.unit === "dB" ? " (dB)" : "") : "The image";
    // A refused scene is explained by whoever refused it.
    const failure = error?.name === "SceneError" ? undefined : error?.message;
    const isOfTone = chosen.map === "level" || chosen.map === "rE";
    if (!scale && !chosen.images) {
      return html`<div class="key row">
        ${imageKey({ ...chosen, vectors: true }, false)}
        <p>${MODELS.gerzon.trust}</p>
      </div>`;
    }
    const how = isOfTone
      ? `at ${describeFrequency(chosen.frequency)}`
      : describeHearing(this.hearing);
    const leaks = describeLeaks(this.mixture.drawn(each));
    const decoders = [this.store.originalDecoder ?? this.scene.decoder].concat(
      result?.rival?.scene.decoder ?? [],
    );
    const rivalLeaks = describeLeaks(this.rivalMixture.drawn(each));
    return html`<div class="key row">
        ${scale && colourKey(scale)}
        ${imageKey({ ...chosen, vectors: this.showsVectors }, !!(leaks ?? rivalLeaks))}
        <p>
          <strong>${this.hasControls ? withTerms(title) : title} for ${subject}, ${how}.</strong>
          ${
            result?.rival && !result.rival.picture && chosen.map !== "level"
              ? "Blue is where the decoder that plays does better."
              : nothing
          }
          ${MODELS[this.hearing.model].trust} ${leaks}
          ${rivalLeaks && `${result?.rival?.name ?? ""}: ${rivalLeaks}`}
          ${leaks || rivalLeaks ? nothing : steeringNote(decoders)}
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
    const { map, against } = this.chosen;
    const { rivals } = this;
    const isListed = rivals.some(({ id }) => id === against?.id);
    return html`<div class="row ${against || this.showsSettings ? "unfolded" : "folded"}">
        ${this.renderSegments("Map", "map", MAP_NAMES)} ${this.renderModels()}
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
      ${switchField({
        label: "Draw the vectors",
        value: this.showsVectors,
        onChange: (vectors) => this.choose({ vectors }),
      })}
    </div>`;
  }
}
