// The widget's public names. Each is a promise to keep: see docs/widget.md.
import type { Scene, SceneInput } from "../../scene/types.js";

export type { Scene, SceneInput };

export interface NamedScene {
  name: string;
  scene: Scene;
}

/** Each is also an attribute, and takes that attribute's text as well. */
export interface SweetSpotSettings {
  /** The URL of an audio file. It takes the place of `source`. */
  src?: string;
  /**
   * The page's own stereo sound: an `<audio>` or `<video>` element, that element's id, or an audio
   * node. It takes the place of `src` and `source`.
   */
  input?: HTMLMediaElement | AudioNode | string | null;
  /** A sound that ships with the widget: a clip's id, or placed sounds as Share writes them. */
  source?: string | object;
  /** Whether to repeat, or the seconds to repeat between. */
  loop?: boolean | readonly [start: number, end: number] | string;
  scene?: Scene | string;
  /** The ids of the decoders to switch between. */
  decoders?: readonly string[] | string;
  /** Whole scenes to switch between, in place of `scene` and `decoders`. */
  scenes?: readonly NamedScene[] | string;
  /** The id of the decoder, or the name of the scene, that is chosen. */
  selected?: string;
  show?: readonly ("map" | "plots" | "abx")[] | string;
  /** What the reader may move. By default, all. */
  movable?: readonly ("speakers" | "listener" | "head" | "sources")[] | string;
  /** The length of the ABX test. */
  trials?: number | string;
  /** By default, the reader's own preference. */
  theme?: "light" | "dark";
}

/** They bubble, and leave shadow roots. */
export interface SweetSpotEventMap {
  /** The sound has started. */
  "ss-play": CustomEvent<null>;
  "ss-pause": CustomEvent<null>;
  /** The reader has switched. */
  "ss-select": CustomEvent<{ selected: string }>;
  /** The reader has switched, or has let go of something in the room. */
  "ss-change": CustomEvent<{ scene: Scene }>;
  "ss-error": CustomEvent<{ message: string }>;
  /** `p` is the chance of doing at least as well by guessing. */
  "ss-abx-end": CustomEvent<{ right: number; trials: number; p: number }>;
}

export interface SweetSpotElement extends HTMLElement, SweetSpotSettings {
  /** "loading" lasts from the click to the first sound. */
  readonly status: "paused" | "loading" | "playing";
  /** The scene on screen, with the reader's changes. */
  readonly currentScene: Scene;
  /** Call it from a click or a key press. Any other widget on the page pauses. */
  play(): void;
  pause(): void;
  /** Puts back whatever the reader has moved. */
  reset(): void;
}

declare global {
  interface HTMLElementTagNameMap {
    "sweet-spot": SweetSpotElement;
  }
  interface GlobalEventHandlersEventMap extends SweetSpotEventMap {}
}

type Listeners = {
  [Type in keyof SweetSpotEventMap as `on${Type}`]?: (event: SweetSpotEventMap[Type]) => void;
};

/** What `<sweet-spot>` takes in JSX. React 19 hears the event `ss-select` through `onss-select`. */
export type SweetSpotProps = Omit<SweetSpotSettings, "scene" | "scenes"> &
  Listeners & {
    scene?: SceneInput | string;
    scenes?: readonly { name: string; scene: SceneInput }[] | string;
    key?: string | number;
    ref?: { current: SweetSpotElement | null } | ((element: SweetSpotElement | null) => void);
    id?: string;
    className?: string;
    style?: object;
    hidden?: boolean;
    children?: unknown;
  };

// This names none of React's own types, so it is harmless where React is not installed.
declare module "react" {
  namespace JSX {
    interface IntrinsicElements {
      "sweet-spot": SweetSpotProps;
    }
  }
}
