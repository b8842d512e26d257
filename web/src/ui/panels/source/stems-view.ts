import { html, nothing } from "lit";
import type { Store } from "../../../session/store.js";
import {
  isCircling,
  type PlacedSource,
  type PlacedStem,
  type SourceChoice,
  STEM_NAMES,
  type StemId,
} from "../../../sources/source-choice.js";
import {
  angleSlider,
  encodingSelect,
  halfWidthOf,
  carriesHeight,
  labelledSelect,
} from "./direction.js";

type Stems = Extract<SourceChoice, { kind: "stems" }>;

const STEM_IDS = Object.keys(STEM_NAMES) as StemId[];

function stemRow(store: Store, { stems }: Stems, id: StemId) {
  const index = stems.findIndex((stem) => stem.id === id);
  const stem = stems[index];
  const toggle = () => {
    const next = stem ? stems.filter((each) => each !== stem) : [...stems, { id, azimuth: 0 }];
    store.update({ source: { kind: "stems", stems: next } });
  };
  return html`<div class="direction">
    <label
      class="check"
      title=${stem?.underDb ? `${stem.underDb} dB under its usual level` : nothing}
    >
      <input
        type="checkbox"
        .checked=${stem !== undefined}
        ?disabled=${stem !== undefined && stems.length === 1}
        @change=${toggle}
      />
      ${STEM_NAMES[id]}
    </label>
    ${
      stem?.circles
        ? html`<span class="hint">Circles you</span>`
        : angleSlider(store, index, "azimuth")
    }
  </div>`;
}

/** `now` is where the stems are at this moment, so that one that stops circling stays there. */
function circleChooser(store: Store, { stems }: Stems, now: () => PlacedSource[]) {
  const choose = (chosen: string) => {
    const places = now();
    const next = stems.map(({ circles, ...stem }, index): PlacedStem => {
      if (stem.id === chosen) return { ...stem, circles: true };
      return circles ? { ...stem, azimuth: Math.round(places[index]?.azimuth ?? 0) } : stem;
    });
    store.update({ source: { kind: "stems", stems: next } });
  };
  return labelledSelect({
    label: "Circling",
    value: stems.find(({ circles }) => circles)?.id ?? "",
    options: [{ id: "", label: "None" }, ...stems.map(({ id }) => ({ id, label: STEM_NAMES[id] }))],
    onChange: choose,
  });
}

export function stemsView(store: Store, source: Stems, now: () => PlacedSource[]) {
  const { scene } = store.session;
  const heights = source.stems.map(
    ({ id }, index) =>
      html`<div class="direction">
        ${STEM_NAMES[id]} ${angleSlider(store, index, "elevation")}
      </div>`,
  );
  return html`
    <div class="stack directions" role="group" aria-label="Stems">
      ${STEM_IDS.map((id) => stemRow(store, source, id))}
    </div>
    ${encodingSelect(store)}
    ${halfWidthOf(scene) === 180 || isCircling(source) ? circleChooser(store, source, now) : nothing}
    ${
      carriesHeight(scene)
        ? html`<details>
            <summary>Heights</summary>
            <div class="stack directions">${heights}</div>
          </details>`
        : nothing
    }
  `;
}
