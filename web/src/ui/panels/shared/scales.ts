import { css } from "lit";

type Quantity = "shift" | "level" | "rE";

/** Bands of colour. Lightness changes with every step, so that hue is never needed to read it. */
export interface Scale {
  title: string;
  unit: string;
  /** Ascending. */
  edges: number[];
  /** A class for each band, and so one more than the edges. The empty one is bare floor. */
  tones: string[];
}

const COOL = [1, 2, 3, 4, 5, 6, 7].map((step) => `cool-${step}`);
const COOL_TO_WARM = ["cool-7", "cool-5", "cool-2", "", "warm-1", "warm-2", "warm-3"];

const aboutZero = (title: string, unit: string, steps: number[], tones = COOL_TO_WARM): Scale => ({
  title,
  unit,
  edges: [...steps.map((step) => -step).toReversed(), ...steps],
  tones,
});

export const SCALES: Record<Quantity, Scale> = {
  shift: {
    title: "Image shift",
    unit: "°",
    edges: [2, 4, 7, 11, 16, 22, 30],
    tones: [...COOL.toReversed(), ""],
  },
  level: aboutZero("Level against the centre", "dB", [1, 3, 6]),
  rE: {
    title: "Focus (rE)",
    unit: "",
    edges: [0.5, 0.6, 0.7, 0.8, 0.85, 0.9, 0.95],
    tones: ["", ...COOL],
  },
};

/** The playing decoder's value less the other's. Where one is better, cool is the playing one. */
export const DIFFERENCE_SCALES: Record<Quantity, Scale> = {
  shift: aboutZero("Difference in image shift", "°", [1, 4, 11]),
  level: aboutZero("Difference in level", "dB", [0.25, 1, 3]),
  rE: aboutZero("Difference in rE", "", [0.02, 0.1, 0.2], COOL_TO_WARM.toReversed()),
};

// prettier-ignore
export const toneStyles = css`
  .cool-1 { color: #f1f3fa; }
  .cool-2 { color: #e6ebf8; }
  .cool-3 { color: #d8e2f6; }
  .cool-4 { color: #c1d6f3; }
  .cool-5 { color: #accdf0; }
  .cool-6 { color: #8bc0ea; }
  .cool-7 { color: #74b7e4; }
  .warm-1 { color: #fbeed6; }
  .warm-2 { color: #f6d7a4; }
  .warm-3 { color: #eeb86e; }
  @media (prefers-color-scheme: dark) {
    .cool-1 { color: #191f2c; }
    .cool-2 { color: #1b243b; }
    .cool-3 { color: #1d2b4b; }
    .cool-4 { color: #1f3966; }
    .cool-5 { color: #1f4578; }
    .cool-6 { color: #1e5891; }
    .cool-7 { color: #1f669f; }
    .warm-1 { color: #372c1d; }
    .warm-2 { color: #5a401c; }
    .warm-3 { color: #85581a; }
  }
`;
