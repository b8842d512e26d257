import { html } from "lit";
import type { Instruction } from "../../../formats/exports/target.js";

export const stepList = (steps: Instruction[]) =>
  html`<h3>How to use it</h3>
    <ol>
      ${steps.map(({ text, command }) => html`<li>${text}${command && html`<code>${command}</code>`}</li>`)}
    </ol>`;
