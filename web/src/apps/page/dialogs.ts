// The tabs of the page's dialogs. Each tab's code is fetched when it is first shown.
import { html } from "lit";
import { decoderEntry } from "../../scene/catalogue.js";
import type { FullScene } from "../../scene/types.js";
import type { Tab } from "../../ui/controls/tabs.js";

const LIVE_TAB: Tab = {
  id: "live",
  label: "Live sound",
  load: () => import("../../ui/panels/export/live.js"),
  render: () => html`<ss-export-live></ss-export-live>`,
};

const FILE_TABS: Tab[] = [
  {
    id: "configuration",
    label: "For your player",
    load: () => import("../../ui/panels/export/configuration.js"),
    render: () => html`<ss-export-configuration></ss-export-configuration>`,
  },
  {
    id: "audio",
    label: "Audio file",
    load: () => import("../../ui/panels/export/audio.js"),
    render: () => html`<ss-export-audio></ss-export-audio>`,
  },
];

/** The ways to take the sound elsewhere. No other program's configuration can hold a steered decoder. */
export const exportTabs = ({ decoder }: FullScene): Tab[] =>
  decoderEntry(decoder.id).steered ? [LIVE_TAB, ...FILE_TABS] : [...FILE_TABS, LIVE_TAB];

/** The ways to take a scene elsewhere. */
export const SHARE_TABS: Tab[] = [
  {
    id: "link",
    label: "Link",
    load: () => import("./share-panels.js"),
    render: () => html`<ss-share-link></ss-share-link>`,
  },
  {
    id: "embed",
    label: "Embed",
    load: () => import("./share-embed.js"),
    render: () => html`<ss-share-embed></ss-share-embed>`,
  },
  {
    id: "file",
    label: "Scene file",
    load: () => import("./share-panels.js"),
    render: () => html`<ss-share-file></ss-share-file>`,
  },
];

export const ABOUT_TABS: Tab[] = [
  {
    id: "credits",
    label: "Credits",
    load: () => import("./about.js"),
    render: () => html`<ss-credits></ss-credits>`,
  },
  {
    id: "keys",
    label: "Keys",
    load: () => import("./about.js"),
    render: () => html`<ss-keys></ss-keys>`,
  },
];
