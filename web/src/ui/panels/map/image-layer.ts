import { css, html, nothing, svg } from "lit";
import { property } from "lit/decorators.js";
import type { HeardImage, Hearing, Image } from "../../../engine/types.js";
import { workers } from "../../../engine/workers.js";
import { isPanned } from "../../../scene/panning.js";
import { toPoint } from "../../../scene/positions.js";
import { leaning, trackedHead } from "../../../session/tracked-head.js";
import { clamp, toDegrees, toRadians, wrapDegrees } from "../../../util/numbers.js";
import { describeAzimuth, formatFixed } from "../../../util/words.js";
import { controls } from "../../controls/controls.js";
import { Latest } from "../../controls/latest.js";
import { element } from "../../controls/signal-element.js";
import { announceDrawn } from "../room/declutter.js";
import { type Pixel, type RoomView, towards, translate } from "../room/view.js";
import { StoreElement } from "../shared/store-element.js";
import { markStyles } from "./image-styles.js";
import type { DrawnSound } from "./mixture-job.js";
import type { VectorDetail } from "./options.js";

const pixelsBetween = (a: Pixel, b: Pixel): number => Math.hypot(a.left - b.left, a.top - b.top);

const azimuthFrom = (from: Pixel, to: Pixel): number =>
  toDegrees(Math.atan2(from.left - to.left, from.top - to.top));

const pathPoint = ({ left, top }: Pixel): string => `${left.toFixed(1)} ${top.toFixed(1)}`;

/** How far a ray goes before it leaves a circle. Nothing if it is never inside. */
function pixelsToRim(
  from: Pixel,
  azimuth: number,
  centre: Pixel,
  radius: number,
): number | undefined {
  const step = towards({ left: 0, top: 0 }, azimuth, 1);
  const along = (centre.left - from.left) * step.left + (centre.top - from.top) * step.top;
  const pixels = along + Math.sqrt(radius ** 2 - pixelsBetween(from, centre) ** 2 + along ** 2);
  return pixels > 0 ? pixels : undefined;
}

/** Marks stand short of the speakers, which would hide them. The limits are in pixels. */
const SET_BACK = { share: 0.14, min: 28, max: 40 };
/** A vector of length 1, as a share of the speakers' distance. */
const UNIT_SHARE = 0.5;
/** Where the pressure nearly cancels, rV has no bound. */
const LONGEST_VECTOR = 1.6;
const LEAST_LABELLED_DEGREES = 0.5;

/** The area of a leak's halo is in proportion to it, and this is the radius for all of a sound. */
const WHOLE_LEAK_PIXELS = 30;

interface Heard extends HeardImage {
  sound?: DrawnSound;
  vectors?: Image;
  /** Each speaker's share of the vector that is shown as a sum. */
  shares?: number[];
}

/** Where each sound was meant to be and where it lands, with Gerzon's vectors if they are wanted. */
@element("ss-image-layer")
export class ImageLayer extends StoreElement {
  static override styles = [
    controls,
    markStyles,
    css`
      svg {
        position: absolute;
        width: 100%;
        height: 100%;
      }
      .wedge {
        fill: var(--ss-series-2);
        fill-opacity: 0.14;
      }
      .slide,
      .sight,
      .unit {
        fill: none;
        stroke: var(--ss-series-2);
        stroke-width: 2;
      }
      .sight {
        stroke-width: 1;
        stroke-opacity: 0.7;
      }
      .unit {
        stroke: var(--ss-muted);
        stroke-width: 1;
        stroke-dasharray: 2 4;
      }
      .part {
        fill: none;
        stroke: var(--ss-series-3);
        stroke-width: 2;
      }
      text.part-name {
        fill: var(--ss-series-3);
      }
      text {
        fill: var(--ss-text);
        stroke: var(--ss-surface);
        stroke-width: 3px;
        stroke-opacity: 0.75;
        stroke-linejoin: round;
        paint-order: stroke;
        font-size: 11px;
        font-weight: 600;
        font-variant-numeric: tabular-nums;
        text-anchor: middle;
        dominant-baseline: central;
      }
    `,
  ];

  @property({ attribute: false }) declare view: RoomView;
  @property({ attribute: false }) sounds: DrawnSound[] = [];
  @property({ attribute: false }) declare hearing: Required<Hearing>;
  @property({ attribute: false }) images = true;
  @property({ attribute: false }) vectors = false;
  @property({ attribute: false }) detail: VectorDetail = {};

  protected override readonly followsEveryMove = true;
  private readonly heard = new Latest<Heard[]>(
    this,
    () => [
      this.store.playingScene,
      trackedHead.shown?.leanMetres,
      JSON.stringify([this.sounds, this.hearing, this.detail]),
      this.vectors,
    ],
    async () => {
      const { sounds, hearing } = this;
      const { playingScene } = this.store;
      if (!playingScene) return [];
      const scene = leaning(playingScene);
      const placements = sounds.map(({ placement }) => placement);
      const { velocityFrequency = hearing.frequency, sum } = this.detail;
      const vectorsAt = (hertz: number) =>
        this.vectors ? workers.analysis.call("localise", scene, placements, hertz) : [];
      const [images, vectors, bass, shares] = await Promise.all([
        workers.analysis.call("hear", scene, sounds, hearing),
        vectorsAt(hearing.frequency),
        velocityFrequency === hearing.frequency ? undefined : vectorsAt(velocityFrequency),
        sum &&
          placements[0] &&
          workers.analysis
            .call(
              "vectorShares",
              scene,
              placements[0],
              sum === "velocity" ? velocityFrequency : hearing.frequency,
            )
            .then((all) => all[sum]),
      ]);
      return images.map((image, index) => {
        const own = vectors[index];
        const { rV = NaN, thetaV = NaN } = (bass ?? vectors)[index] ?? {};
        return { ...image, sound: sounds[index], vectors: own && { ...own, rV, thetaV }, shares };
      });
    },
  );

  override updated(): void {
    announceDrawn(this);
  }

  override render() {
    const all = this.heard.value ?? [];
    const audible = all.filter(({ heard }) => Number.isFinite(heard));
    const isAlone = all.length === 1;
    return html`<svg aria-hidden="true">
        ${this.images ? audible.map((image) => this.drawSlide(image, isAlone)) : nothing}
        ${this.vectors ? audible.map(({ vectors, shares }) => vectors && this.drawVectors(vectors, isAlone, shares)) : nothing}
      </svg>
      <ul class="visually-hidden" aria-label="What you hear">
        ${all.map((image) => html`<li>${this.describe(image)}</li>`)}
      </ul>`;
  }

  private get seat(): Pixel {
    return this.view.toPixel(leaning(this.scene).listener);
  }

  private stagePixels({ centreImage }: Pick<Image, "centreImage">): number {
    return Math.hypot(centreImage.x, centreImage.y) * this.view.pixelsPerMetre;
  }

  private describe({ sound, heard, vectors }: Heard): string {
    const name = sound?.placement.name;
    if (!Number.isFinite(heard)) return `${name} is silent.`;
    const vector = (kind: string, symbol: string, length = NaN, azimuth = NaN): string =>
      Number.isFinite(length)
        ? ` Its ${kind} vector points ${describeAzimuth(Math.round(azimuth))}, with ${symbol} ${formatFixed(length, 2)}.`
        : "";
    return [
      `${name} is heard ${describeAzimuth(Math.round(heard))}.`,
      vector("energy", "rE", vectors?.rE, vectors?.thetaE),
      vector("velocity", "rV", vectors?.rV, vectors?.thetaV),
    ].join("");
  }

  private drawSlide(image: Heard, isAlone: boolean) {
    const { seat, view } = this;
    const radius = this.stagePixels(image);
    const setBack = clamp(SET_BACK.share * radius, SET_BACK);
    // A pan angle is no direction, so a stereo sound is meant to be where the middle seat hears it.
    const target = isPanned(this.scene)
      ? view.toPixel(image.centreImage)
      : towards(view.centre, image.pan, radius);
    const meantAzimuth = azimuthFrom(seat, target);
    const turn = wrapDegrees(image.heard - meantAzimuth);
    const along = (share: number, nearer = 0): Pixel => {
      const azimuth = meantAzimuth + share * turn;
      const pixels = pixelsToRim(seat, azimuth, view.centre, radius) ?? pixelsBetween(seat, target);
      return towards(seat, azimuth, Math.max(pixels / 2, pixels - setBack) - nearer);
    };
    const arc = Array.from({ length: 17 }, (_, step) => pathPoint(along(step / 16))).join("L");
    const [meant, lands] = [along(0), along(1)];
    return svg`
      ${
        isAlone
          ? svg`<path class="wedge" d="M${pathPoint(seat)}L${arc}z" />
            ${this.vectors ? nothing : svg`<path class="sight" d="M${pathPoint(seat)}L${pathPoint(lands)}" />`}`
          : nothing
      }
      <path class="slide" d="M${arc}" />
      ${image.sound?.leak ? svg`<circle class="leak" r=${WHOLE_LEAK_PIXELS * Math.sqrt(image.sound.leak)} transform=${translate(lands)} />` : nothing}
      <circle class="meant" r="7.5" transform=${translate(meant)} />
      <circle class="lands" r="5.5" transform=${translate(lands)} />
      ${
        Math.abs(turn) >= LEAST_LABELLED_DEGREES
          ? svg`<text class="figure" transform=${translate(along(0.5, 19))}>${formatFixed(Math.abs(turn), 0)}°</text>`
          : nothing
      }`;
  }

  /** An arrow towards each speaker, laid head to tail, so that they end where the vector does. */
  private drawSum(shares: number[], unit: number) {
    const { seat, view, scene } = this;
    let from = seat;
    return scene.speakers.map((speaker, index) => {
      const pixels = unit * (shares[index] ?? 0);
      const azimuth = azimuthFrom(seat, view.toPixel(toPoint(speaker))) + (pixels < 0 ? 180 : 0);
      const [start, length] = [from, Math.abs(pixels) * Math.cos(toRadians(speaker.elevation))];
      from = towards(start, azimuth, length);
      if (length < 1) return nothing;
      return svg`<path class="part" transform="${translate(start)} rotate(${-azimuth})" d="M0 0V${-length}m-3 6l3 -6l3 6" />
        <text class="figure part-name" transform=${translate(towards(towards(start, azimuth, length / 2), azimuth + (azimuth > 0 ? 90 : -90), 11))}>${speaker.name}</text>`;
    });
  }

  private drawVectors(image: Image, isAlone: boolean, shares: number[] = []) {
    const { seat } = this;
    const { sum } = this.detail;
    const unit = UNIT_SHARE * this.stagePixels(image);
    const velocitySide = wrapDegrees(image.thetaV - image.thetaE || 0) > 0 ? 1 : -1;
    const arrow = (kind: string, name: string, length: number, azimuth: number, side: number) => {
      if (!Number.isFinite(length + azimuth) || (sum === "velocity" && kind !== sum))
        return nothing;
      const pixels = Math.min(length, LONGEST_VECTOR) * unit;
      const label = towards(towards(seat, azimuth, pixels - 8), azimuth + 90 * side, 32);
      return svg`<g class=${kind} transform="${translate(seat)} rotate(${-azimuth})">
          <path class="shaft" d="M0 0V${-Math.max(0, pixels - 2)}" />
          <path class="tip" d="M-4 ${10 - pixels}l4 -9l4 9" />
        </g>
        ${isAlone ? svg`<text class="figure" transform=${translate(label)}>${name} ${formatFixed(length, 2)}</text>` : nothing}`;
    };
    return svg`
      <circle class="unit" r=${unit} transform=${translate(seat)} />
      ${isAlone ? this.drawSum(shares, unit) : nothing}
      ${arrow("energy", "rE", image.rE, image.thetaE, -velocitySide)}
      ${arrow("velocity", "rV", image.rV, image.thetaV, velocitySide)}`;
  }
}
