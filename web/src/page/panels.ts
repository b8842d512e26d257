// The tabs beside the room.
import { html } from "lit";
import "../components/decoder/decoder-controls.js";
import "../components/layout/layout-panel.js";
import type { Tab } from "../components/shared/tabs.js";
import type { StageChoice } from "../scene/types.js";

/** Under the source. */
export const SETUP_TABS: Tab[] = [
  {
    id: "speakers",
    label: "Speakers",
    render: () => html`<ss-layout-panel></ss-layout-panel>`,
  },
  {
    id: "seat",
    label: "Seat",
    load: () => import("../components/acoustics/seat-panel.js"),
    render: () => html`<ss-seat-panel></ss-seat-panel>`,
  },
  {
    id: "room",
    label: "Room",
    load: () => import("../components/acoustics/room-panel.js"),
    render: () => html`<ss-room-panel></ss-room-panel>`,
  },
];

/** Under the decoders. */
export function inspectorTabs(via: StageChoice[]): Tab[] {
  return [
    {
      id: "controls",
      label: "Controls",
      render: () => html`<ss-decoder-controls></ss-decoder-controls>`,
    },
    {
      id: "plot",
      label: "Plot",
      load: () => import("../components/plots/plots.js"),
      render: () => html`<ss-plots></ss-plots>`,
    },
    {
      id: "chain",
      label: via.length > 0 ? `Chain (${via.length})` : "Chain",
      load: () => import("../components/decoder/chain-editor.js"),
      render: () => html`<ss-chain-editor></ss-chain-editor>`,
    },
    {
      id: "matrix",
      label: "Matrix",
      load: () => import("../components/decoder/matrix-view.js"),
      render: () => html`<ss-matrix-view></ss-matrix-view>`,
    },
  ];
}
