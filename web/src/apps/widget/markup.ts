// The HTML that shows a session in someone else's page.
import type { Session } from "../../session/store.js";
import { DEFAULT_SOURCE } from "../../sources/source-choice.js";
import type { SweetSpotSettings } from "./types.js";

export type Attributes = { [Name in keyof SweetSpotSettings]?: string };

const FRAME_PIXELS = { plain: 480, map: 100, plots: 640 };

const escaped = (text: string, quote: string): string =>
  text
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(quote, `&#${quote.charCodeAt(0)};`);

/** JSON stays readable between single quotes. */
function attribute(name: string, value: string): string {
  const quote = value.includes('"') ? "'" : '"';
  return `${name}=${quote}${escaped(value, quote)}${quote}`;
}

const present = (attributes: Attributes) => Object.entries(attributes).filter(([, value]) => value);

/** A file stays on the user's machine, so `src` must say where a copy is. */
export function attributesOf({ scene, source, loop }: Session): Attributes {
  const shipped = source.kind === "clip" ? source.id : JSON.stringify(source);
  const isDefault = JSON.stringify(source) === JSON.stringify(DEFAULT_SOURCE);
  return {
    src: source.kind === "file" ? encodeURIComponent(source.name) : undefined,
    source: source.kind === "file" || isDefault ? undefined : shipped,
    loop: loop && `${loop.startSeconds} ${loop.endSeconds}`,
    scene: JSON.stringify(scene),
  };
}

/** `site` is the address of the page, beside which the widget's files lie. */
export function tagFor(attributes: Attributes, site: string): string {
  const lines = present(attributes).map(([name, value]) => `\n  ${attribute(name, value)}`);
  const script = attribute("src", new URL("widget.js", site).href);
  return `<script type="module" ${script}></script>\n<sweet-spot${lines.join("")}\n></sweet-spot>`;
}

export function iframeFor(attributes: Attributes, site: string): string {
  const url = new URL("embed.html", site);
  url.hash = new URLSearchParams(present(attributes)).toString();
  const { plain, map, plots } = FRAME_PIXELS;
  const { show = "" } = attributes;
  const height = plain + (show.includes("map") ? map : 0) + (show.includes("plots") ? plots : 0);
  return `<iframe title="Sweetspot" width="100%" height="${height}" frameborder="0" loading="lazy"\n  ${attribute("src", url.href)}></iframe>`;
}
