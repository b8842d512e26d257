import { html, nothing } from "lit";
import { channelWarnings, describeChannels } from "../../../formats/audio/channel-order.js";
import { formatsOf } from "../../../player/file-opener.js";
import type { Player } from "../../../player/player.js";
import type { Format } from "../../../scene/catalogue.js";
import { chooseSource } from "../../../session/choose-source.js";
import type { Store } from "../../../session/store.js";
import type { AudioFile } from "../../../sources/audio-file.js";
import type { SourceChoice } from "../../../sources/source-choice.js";
import { selectInput } from "../../controls/fields.js";

type FileChoice = Extract<SourceChoice, { kind: "file" }>;

const describeFormat = ({ name, channels }: Format): string =>
  `${name}: ${channels.map((channel) => channel.name).join(" ")}`;

function formatChooser(store: Store, source: FileChoice, audio: AudioFile) {
  const formats = formatsOf(audio);
  if (formats.length < 2) return nothing;
  const label = "Its channels are";
  const select = selectInput({
    label,
    value: source.format,
    options: formats.map((format) => ({ id: format.id, label: describeFormat(format) })),
    onChange: (format) =>
      void chooseSource(store, { ...source, format }, { loop: store.session.loop }),
  });
  return html`<label class="field">${label} ${select}</label>`;
}

function warnings(source: FileChoice, audio: AudioFile) {
  const format = formatsOf(audio).find(({ id }) => id === source.format);
  return (format ? channelWarnings(audio, format) : []).map(
    (warning) =>
      html`<p class="callout">${warning.charAt(0).toUpperCase()}${warning.slice(1)}.</p>`,
  );
}

export function fileView(store: Store, player: Player, source: FileChoice) {
  const { state, material } = player.sources;
  if (state.is === "missing") {
    return html`<p class="callout warning" role="status">
      This scene uses <b>${source.name}</b>. A link cannot carry a file, so open your copy of it, or
      choose another source.
    </p>`;
  }
  const audio = material?.file;
  return html`
    <div>
      <h3 class="name">${source.name}</h3>
      <p class="hint">
        ${audio ? `${describeChannels(audio)}. It stays on this device.` : nothing}
      </p>
    </div>
    ${audio ? [formatChooser(store, source, audio), warnings(source, audio)] : nothing}
  `;
}
