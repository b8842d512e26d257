// What one section asks of another. No section imports another, so the page passes these on.
import type { FullScene } from "../../../scene/types.js";

interface NamedScene {
  name: string;
  scene: FullScene;
}

export interface Requests {
  /** What is left out comes from the playground. */
  "ss-blind-test": { scenes?: [NamedScene, NamedScene]; trials?: number };
  "ss-pointing-test": undefined;
  "ss-open-files": File[];
}

export function request<Type extends keyof Requests>(
  from: HTMLElement,
  type: Type,
  detail: Requests[Type],
): void {
  from.dispatchEvent(new CustomEvent(type, { detail, bubbles: true, composed: true }));
}
