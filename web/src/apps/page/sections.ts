import { html } from "lit";
import "../../features/listen/listen.js";
import "../../features/start/start.js";
import { START } from "../../session/route.js";

/** A screen of its own, at `#id?parameters`. */
export interface Section {
  id: string;
  label: string;
  /** Fetches the section's code, when it is first shown. */
  load?(): Promise<unknown>;
  /** Whether it plays the store's session, and so gets the transport, undo and the keys. */
  usesPlayer: boolean;
  render(parameters: URLSearchParams): unknown;
}

/** It has its own Play, and its doors stand in for the header's. */
export const FIRST_SCREEN: Section = {
  id: START,
  label: "Start",
  usesPlayer: true,
  render: () => html`<ss-start></ss-start>`,
};

export const SECTIONS: [Section, ...Section[]] = [
  {
    id: "listen",
    label: "Listen",
    usesPlayer: true,
    render: () => html`<ss-listen></ss-listen>`,
  },
  {
    id: "compare",
    label: "Compare",
    load: () => import("../../features/compare/views/compare.js"),
    usesPlayer: false,
    render: (parameters) => html`<ss-compare .parameters=${parameters}></ss-compare>`,
  },
  {
    id: "my-room",
    label: "My room",
    load: () => import("../../features/my-room/my-room.js"),
    usesPlayer: true,
    render: () => html`<ss-my-room></ss-my-room>`,
  },
  {
    id: "learn",
    label: "Learn",
    load: () => import("../../features/learn/learn.js"),
    usesPlayer: true,
    render: (parameters) => html`<ss-learn .parameters=${parameters}></ss-learn>`,
  },
];
