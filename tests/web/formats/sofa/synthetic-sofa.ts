import * as h5wasm from "h5wasm";

interface Variable {
  shape: number[];
  data: ArrayLike<number>;
  type?: string;
}

/** Front, left, back and right. The far ear's impulse is weaker and four samples later. */
const LEVELS = [1, 1, 1, 0.25, 1, 1, 0.25, 1];
const TAPS = 64;

export const VARIABLES: Record<string, Variable | undefined> = {
  "Data.IR": {
    shape: [4, 2, TAPS],
    data: LEVELS.flatMap((level) =>
      Array(TAPS)
        .fill(0)
        .with(level < 1 ? 12 : 8, level),
    ),
  },
  "Data.SamplingRate": { shape: [1], data: [48000] },
  "Data.Delay": { shape: [1, 2], data: [0, 0] },
  SourcePosition: {
    shape: [4, 3],
    data: [0, 90, 180, 270].flatMap((azimuth) => [azimuth, 0, 1.5]),
    type: "spherical",
  },
};

const ATTRIBUTES = { Conventions: "SOFA", SOFAConventions: "SimpleFreeFieldHRIR", DataType: "FIR" };

/** A small valid set, with any changes. A variable given as undefined is left out. */
export async function syntheticSofa(
  variables: typeof VARIABLES = {},
  attributes: Record<string, string> = {},
): Promise<Uint8Array> {
  const { FS } = await h5wasm.ready;
  const file = new h5wasm.File("synthetic.sofa", "w");
  for (const [name, text] of Object.entries({ ...ATTRIBUTES, ...attributes })) {
    file.create_attribute(name, text);
  }
  for (const [name, variable] of Object.entries({ ...VARIABLES, ...variables })) {
    if (!variable) continue;
    const { shape, data, type } = variable;
    const dataset = file.create_dataset({ name, shape, data: Float64Array.from(data) });
    if (type) dataset.create_attribute("Type", type);
  }
  file.close();
  return FS.readFile("synthetic.sofa");
}
