import { css, html, nothing } from "lit";
import { LIMITS } from "../../../scene/limits.js";
import { hasHeight, type Position } from "../../../scene/positions.js";
import { changeSpeaker, moveSpeaker } from "../../../scene/speaker-edits.js";
import type { FullSpeaker } from "../../../scene/types.js";
import { rounded } from "../../../util/numbers.js";
import { controls } from "../../controls/controls.js";
import { fieldStyles, numberInput } from "../../controls/fields.js";
import { element } from "../../controls/signal-element.js";
import { StoreElement } from "../shared/store-element.js";
import "./speaker-settings.js";

const COLUMNS = {
  azimuth: { heading: "Angle", label: "Azimuth", unit: "°", min: -360, max: 360, step: 1 },
  elevation: { heading: "Height", label: "Elevation", unit: "°", min: -90, max: 90, step: 1 },
  distance: { heading: "Metres", label: "Distance", unit: "m", ...LIMITS.distance, step: 0.05 },
};

/** Each speaker's position as typed numbers, with mute and solo. The chosen one unfolds. */
@element("ss-speaker-table")
export class SpeakerTable extends StoreElement {
  static override styles = [
    controls,
    fieldStyles,
    css`
      table {
        width: 100%;
        border-collapse: collapse;
        table-layout: fixed;
      }
      th,
      td {
        padding: 2px;
      }
      thead th {
        padding-right: 8px;
        color: var(--ss-muted);
        font-size: 0.92em;
        font-weight: 400;
        text-align: end;
        white-space: nowrap;
      }
      thead th:first-child {
        padding-left: 0;
        text-align: start;
      }
      thead .switches {
        width: 58px;
      }
      tbody th {
        padding-left: 0;
      }
      td.switches {
        padding-right: 0;
        text-align: end;
        white-space: nowrap;
      }
      button {
        min-height: calc(var(--ss-control-height) - 4px);
      }
      .switches button {
        width: 26px;
        margin-left: 2px;
        padding: 0;
        font-size: 0.85em;
        font-weight: 600;
      }
      .switches [aria-pressed="false"] {
        color: var(--ss-muted);
      }
      .name {
        justify-content: start;
        gap: 5px;
        width: 100%;
        padding: 0 0 0 3px;
        font-weight: 600;
      }
      .name::before {
        content: "";
        flex: none;
        width: 5px;
        height: 5px;
        margin-right: 2px;
        border: solid var(--ss-muted);
        border-width: 0 1.5px 1.5px 0;
        rotate: -45deg;
      }
      .name[aria-expanded="true"] {
        color: var(--ss-accent);
      }
      .name[aria-expanded="true"]::before {
        rotate: 45deg;
      }
      .name span {
        overflow: hidden;
        text-overflow: ellipsis;
        white-space: nowrap;
      }
      td[colspan] {
        padding: 4px 0 8px;
      }
    `,
  ];

  override render() {
    const { speakers } = this.scene;
    const keys: (keyof Position)[] = hasHeight(speakers)
      ? ["azimuth", "elevation", "distance"]
      : ["azimuth", "distance"];
    return html`<table aria-label="Speakers">
      <thead>
        <tr>
          <th scope="col">Name</th>
          ${keys.map((key) => html`<th scope="col">${COLUMNS[key].heading}</th>`)}
          <th scope="col" class="switches"><span class="visually-hidden">Mute and solo</span></th>
        </tr>
      </thead>
      <tbody>
        ${speakers.map((speaker, index) => this.renderRow(speaker, index, keys))}
      </tbody>
    </table>`;
  }

  /** Rows are reused in order, so the one at `index` becomes the next speaker's. */
  private focusNeighbour(index: number): void {
    const names = this.renderRoot.querySelectorAll<HTMLElement>(".name");
    names[Math.min(index, names.length - 2)]?.focus();
  }

  private renderRow(speaker: FullSpeaker, index: number, keys: (keyof Position)[]) {
    const { store } = this;
    const isOpen = store.editing.selected === index;
    const cell = (key: keyof Position) =>
      numberInput(store, {
        ...COLUMNS[key],
        label: `${COLUMNS[key].label} of ${speaker.name}`,
        value: rounded(speaker[key], key === "distance" ? 3 : 2),
        onChange: (value, options) => {
          const scene = moveSpeaker(this.scene, index, { [key]: value }, store.editing.mirror);
          store.update({ scene }, options);
        },
      });
    const toggle = (key: "mute" | "solo", label: string) => {
      const changes = { [key]: speaker[key] ? undefined : true };
      return html`<button
        aria-label="${label} ${speaker.name}"
        title=${label}
        aria-pressed=${speaker[key] === true}
        @click=${() => store.update({ scene: changeSpeaker(this.scene, index, changes) })}
      >
        ${label[0]}
      </button>`;
    };
    return html`<tr>
        <th scope="row">
          <button
            class="quiet name"
            aria-label="Settings of ${speaker.name}"
            aria-expanded=${isOpen}
            @click=${() => store.edit({ selected: isOpen ? undefined : index })}
          >
            <span>${speaker.name}</span>
          </button>
        </th>
        ${keys.map((key) => html`<td>${cell(key)}</td>`)}
        <td class="switches">${toggle("mute", "Mute")}${toggle("solo", "Solo")}</td>
      </tr>
      ${
        isOpen
          ? html`<tr>
              <td colspan=${keys.length + 2}>
                <ss-speaker-settings
                  .index=${index}
                  @remove=${() => this.focusNeighbour(index)}
                ></ss-speaker-settings>
              </td>
            </tr>`
          : nothing
      }`;
  }
}
