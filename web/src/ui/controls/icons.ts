import { html, type TemplateResult } from "lit";

// Outlines on a grid of 16 by 16.
const PATHS = {
  play: "M5 3v10l8-5z",
  pause: "M4.5 3h1.5v10H4.5zM10 3h1.5v10H10z",
  loop: "M2.5 8V7a2.5 2.5 0 0 1 2.5-2.5h8M11 2.5l2 2-2 2M13.5 8v1a2.5 2.5 0 0 1-2.5 2.5H3M5 13.5l-2-2 2-2",
  headphones: "M2.5 10V8a5.5 5.5 0 0 1 11 0v2M2.5 9.5H5v4H2.5zM11 9.5h2.5v4H11z",
  speaker: "M4 1.75h8v12.5H4zM8 4.75h.01M8 8a2 2 0 1 0 .01 0",
  volume: "M2 6v4h2.5L8 13V3L4.5 6zM10.5 6a3 3 0 0 1 0 4M12.5 4a6 6 0 0 1 0 8",
  mute: "M2 6v4h2.5L8 13V3L4.5 6zM11 6.25l3.5 3.5M14.5 6.25L11 9.75",
  upload: "M8 10V2.5M5 5.5l3-3 3 3M2.5 10.5v3h11v-3",
  download: "M8 2.5V10M5 7l3 3 3-3M2.5 10.5v3h11v-3",
  link: "M6.5 9.5l3-3M7.25 4.25l1-1a3.18 3.18 0 0 1 4.5 4.5l-1 1M8.75 11.75l-1 1a3.18 3.18 0 0 1-4.5-4.5l1-1",
  copy: "M5.5 5.5h8v8h-8zM10.5 3v-.5h-8v8H3",
  undo: "M5.5 3L2.5 6l3 3M2.5 6H10a3.5 3.5 0 0 1 0 7H7",
  redo: "M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 0 0 0 7h3",
  add: "M8 3v10M3 8h10",
  close: "M4 4l8 8M12 4l-8 8",
  remove: "M2.5 4.5h11M6 4.5v-2h4v2M4 4.5l.7 9h6.6l.7-9",
  height: "M8 2v12M5.5 4.5L8 2l2.5 2.5M5.5 11.5L8 14l2.5-2.5M2 8h3M11 8h3",
  open: "M2 13V3h4l1.5 2H13v2M2 13l2-6h10.5l-2 6z",
  scope: "M8 1.5L14.5 8 8 14.5 1.5 8zM8 8h.01",
  mirror: "M8 2v12M5.5 4.5v7H1.75zM10.5 4.5v7h3.75z",
  target: "M8 3.5a4.5 4.5 0 1 0 .01 0M8 1.5V5M8 11v3.5M1.5 8H5M11 8h3.5",
  table: "M2 3h12v10H2zM2 6.5h12M2 9.75h12M6 3v10",
  info: "M8 1.75a6.25 6.25 0 1 0 .01 0M8 7.5V11M8 5h.01",
  warning: "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5h.01",
  check: "M3 8.5l3.5 3.5L13 4.5",
};

export type IconName = keyof typeof PATHS;

/** Decoration only: the control that holds it needs a name of its own. */
export const icon = (name: IconName): TemplateResult =>
  html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d=${PATHS[name]} /></svg>`;
