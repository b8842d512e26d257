// Angles are in degrees, anticlockwise from the front, so left is positive.
// Lengths are in metres, x forward and y left.

export interface Speaker {
  /** Default: its place in the list, counted from 1. */
  name?: string;
  azimuth: number;
  /** Default 0. */
  elevation?: number;
  /** From the centre of the layout. Default 2. */
  distance?: number;
  /** The output channel, counted from 1. Default: its place in the list. */
  channel?: number;
  /** Gets the LFE channel and any managed bass, and takes no part in decoding. */
  subwoofer?: boolean;
  /** Its bass goes to the subwoofers or, with none, to the speakers that are not small. */
  small?: boolean;
  /** In dB. Default 0. */
  trim?: number;
  polarity?: 1 | -1;
  mute?: boolean;
  /** While any speaker is soloed, only those play. */
  solo?: boolean;
  /** A delay on its feed, beyond any compensation. Default 0. */
  delayMs?: number;
  /** How far it is turned from facing the centre: anticlockwise, seen from above. Default 0. */
  aim?: number;
}

/** A number, a switch, a choice, a list of numbers or of speakers' names, or a matrix. */
export type ParameterValue = number | boolean | string | number[] | string[] | number[][];

/** A decoder or a `via` stage: its id in the catalogue, with any parameters beside it. */
export interface StageChoice {
  id: string;
  [parameter: string]: ParameterValue;
}

export interface Listener {
  x: number;
  y: number;
  yaw: number;
  /** After `yaw`. Positive lifts the nose. Default 0. */
  pitch?: number;
  /** After `pitch`. Positive lifts the left ear. Default 0. */
  roll?: number;
}

/** A turn of the head, in degrees. The angles and their order are the listener's. */
export interface Pose {
  /** Positive turns to the left. */
  yaw: number;
  /** Positive lifts the nose. */
  pitch: number;
  /** Positive lifts the left ear. */
  roll: number;
}

export type Compensation = "none" | "delay" | "delay+gain";

export type Directivity = "omni" | "bookshelf" | "horn";

export type RoomName = "none" | "studio" | "living-room" | "hall";

/** A box around the speakers. What is left out comes from `preset`, by default `living-room`. */
export interface CustomRoom {
  preset?: Exclude<RoomName, "none">;
  /** Front to back. */
  length?: number;
  width?: number;
  height?: number;
  /** Seconds for the middle frequencies to fall by 60 dB. */
  decay?: number;
  /** How much of the room is heard: 0 for none, 1 for its natural level, up to 2. */
  amount?: number;
}

export type Hrtf = "kemar" | "sphere" | { id: "sphere"; radius?: number };

/** Everything between a source and the ears, as plain data. */
export interface Scene {
  version: 1;
  /** The source's format, such as `stereo`, `5.1` or `ambix`. */
  input: string;
  via?: StageChoice[];
  decoder: StageChoice;
  speakers: Speaker[];
  compensate?: Compensation;
  /** In Hz: where `small` speakers hand their bass over. Default 80. */
  bassCrossover?: number;
  listener?: Partial<Listener>;
  room?: RoomName | CustomRoom;
  hrtf?: Hrtf;
  /** How the speakers' sound falls away from their axes. Default `omni`. */
  directivity?: Directivity;
}

/** A scene as it may be given. Those that come back always hold the list of speakers. */
export interface SceneInput extends Omit<Scene, "speakers"> {
  /** The speakers, or the id of a layout preset, such as `"5.1"`. */
  speakers: Speaker[] | string;
}

export type Output = "binaural" | "speakers";

export type FullSpeaker = Speaker & Required<Pick<Speaker, "name" | "elevation" | "distance">>;

/**
 * A scene that `parseScene` has checked, with its defaults filled in. Those of parameters, of the
 * speakers' settings and of `directivity` are left out: absent means default.
 */
export interface FullScene
  extends Required<Omit<Scene, "directivity">>, Pick<Scene, "directivity"> {
  speakers: FullSpeaker[];
  listener: Listener;
}
