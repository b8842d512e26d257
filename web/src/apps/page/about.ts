import { css, html } from "lit";
import { CLIP_LICENCES_URL, CREDITS } from "../../sources/credits.js";
import { controls } from "../../ui/controls/controls.js";
import { switchField } from "../../ui/controls/fields.js";
import { element } from "../../ui/controls/signal-element.js";
import { StoreElement } from "../../ui/panels/shared/store-element.js";

const styles = css`
  dl {
    display: grid;
    grid-template-columns: auto 1fr;
    gap: 6px 16px;
    margin: 0;
  }
  dt {
    font-weight: 600;
  }
  dd {
    margin: 0;
  }
  ul {
    display: grid;
    gap: 6px;
    margin: 0;
    padding-left: 18px;
  }
`;

const KEYS = [
  ["Space", "Start or pause the sound"],
  ["1 to 9, 0", "Switch decoder"],
  ["O", "Compare with the original, when the chain has stages"],
  ["Z", "Recentre the head tracker"],
  ["Ctrl+Z", "Undo; with Shift, redo (⌘ on a Mac)"],
  ["Tab", "Go to the next speaker, the listener, the head or a sound"],
  ["Arrows", "Move it; with Shift, five times as far"],
  ["Page Up, Down", "Raise or lower a speaker or a sound"],
  ["M, S, Delete", "Mute, solo or remove a speaker"],
];

@element("ss-keys")
export class Keys extends StoreElement {
  static override styles = [controls, styles];

  override render() {
    return html`<div class="stack">
      <dl>
        ${KEYS.map(
          ([keys, action]) =>
            html`<dt>${keys}</dt>
              <dd>${action}</dd>`,
        )}
      </dl>
      ${switchField({
        label: "Single keys such as Space and the digits act from anywhere on the page",
        value: !this.store.editing.shortcutsOff,
        onChange: (on) => this.store.edit({ shortcutsOff: !on }),
      })}
    </div>`;
  }
}

@element("ss-credits")
export class Credits extends StoreElement {
  static override styles = [controls, styles];

  override render() {
    return html`<div class="stack">
      <p>
        Sweetspot lets you hear, see and compare loudspeaker matrix decoders. It runs in your
        browser, and your audio stays on your machine. It is free software under the MIT licence.
      </p>
      <h3>Decoders</h3>
      <p>
        Multispeaker stereo, its hierarchy and the Ambisonic decoders follow the work of Michael
        Gerzon. The steered surround decoder follows that of David Griesinger. Each decoder names
        its source under its controls.
      </p>
      <h3>The head</h3>
      <p>KEMAR measurements by Bill Gardner and Keith Martin, MIT Media Lab, 1994.</p>
      <h3>Audio</h3>
      <ul>
        ${CREDITS.map(
          ({ title, author, licence, licenceUrl }) =>
            html`<li>
              <cite>${title}</cite>: ${author}.
              <a href=${licenceUrl} target="_blank" rel="noreferrer">${licence}</a>
            </li>`,
        )}
      </ul>
      <p class="hint">
        All are excerpts, faded, changed in level and encoded again.
        <a href=${CLIP_LICENCES_URL} target="_blank">Full notices</a>
      </p>
    </div>`;
  }
}
