// The tabs beside the room.
import { html } from "lit";
import type { StageChoice } from "../../scene/types.js";
import type { Tab } from "../../ui/controls/tabs.js";
import "../../ui/panels/decoder/decoder-controls.js";
import "../../ui/panels/layout/layout-panel.js";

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
    load: () => import("../../ui/panels/acoustics/seat-panel.js"),
    render: () => html`<ss-seat-panel></ss-seat-panel>`,
  },
  {
    id: "room",
    label: "Room",
    load: () => import("../../ui/panels/acoustics/room-panel.js"),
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
      load: () => import("../../ui/panels/plots/plots.js"),
      render: () => html`<ss-plots></ss-plots>`,
    },
    {
      id: "chain",
      label: via.length > 0 ? `Chain (${via.length})` : "Chain",
      load: () => import("../../ui/panels/decoder/chain-editor.js"),
      render: () => html`<ss-chain-editor></ss-chain-editor>`,
    },
    {
      id: "matrix",
      label: "Matrix",
      load: () => import("../../ui/panels/decoder/matrix-view.js"),
      render: () => html`<ss-matrix-view></ss-matrix-view>`,
    },
  ];
}
