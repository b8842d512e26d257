import { html } from "lit";
import { icon } from "./icons.js";

/** A button that opens the file picker. */
export function filePicker(label: string, take: (files: File[]) => void, multiple = false) {
  const open = ({ currentTarget }: Event) =>
    ((currentTarget as HTMLElement).nextElementSibling as HTMLInputElement).click();
  const picked = ({ target }: Event) => {
    const input = target as HTMLInputElement;
    take([...(input.files ?? [])]);
    input.value = "";
  };
  return html`<button @click=${open}>${icon("open")} ${label}</button
    ><input type="file" hidden ?multiple=${multiple} @change=${picked} />`;
}

export const removeButton = (what: string, remove: () => void) =>
  html`<button class="quiet icon" aria-label="Remove ${what}" title="Remove" @click=${remove}>
    ${icon("remove")}
  </button>`;
