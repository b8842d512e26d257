import { quote } from "../../scene/schema.js";
import {
  acnsOfLetters,
  acnsUpTo,
  forAmbix,
  fumaLetters,
  type Gains,
  inAcnOrder,
  orderOfAcn,
  type Scale,
} from "../b-format.js";
import { FileError } from "../file-error.js";
import {
  type AmbdecLines,
  choiceIn,
  faultAt,
  type Line,
  numberIn,
  numbersIn,
  readLines,
} from "./ambdec-syntax.js";
import type { DecoderFile } from "./decoder-file.js";

const SCALES: Record<string, Scale> = {
  fuma: "fuma",
  fmset: "fuma",
  sn3d: "sn3d",
  n3d: "n3d",
  norm: "n3d",
};
const HIGHEST_ORDER = 3;
const NEAR_FIELD = { none: "none", input: "input", output: "output" } as const;

function required({ settings }: AmbdecLines, command: string): Line {
  const line = settings.get(command);
  if (!line) throw new FileError(`it has no ${command}`);
  return line;
}

function isOn({ settings }: AmbdecLines, command: string): boolean {
  const line = settings.get(command);
  return line !== undefined && choiceIn(line, { on: true, off: false });
}

function speakersOf(file: AmbdecLines): DecoderFile["speakers"] {
  const lines = file.blocks.get("/speakers/{") ?? [];
  if (lines.length === 0) throw new FileError("it lists no speakers");
  const count = file.settings.get("/dec/speakers");
  if (count && numberIn(count) !== lines.length) {
    throw faultAt(count, `it promises ${numberIn(count)} speakers, but lists ${lines.length}`);
  }
  return lines.map((line) => ({
    name: line.words[0],
    azimuth: numberIn(line, 2),
    elevation: numberIn(line, 3),
    distance: numberIn(line, 1),
  }));
}

/** The ACN of each of the matrices' columns. */
function columnsOf(file: AmbdecLines): number[] {
  const beyond = (line: Line) => faultAt(line, `ambdec's orders go from 1 to ${HIGHEST_ORDER}`);
  if (file.settings.has("/dec/hor_order") && !file.settings.has("/dec/chan_mask")) {
    const [horizontal = 1, vertical = 0] = ["/dec/hor_order", "/dec/ver_order"].map((command) => {
      const line = required(file, command);
      if (![0, 1, 2, HIGHEST_ORDER].includes(numberIn(line))) throw beyond(line);
      return numberIn(line);
    });
    return acnsOfLetters(fumaLetters(Math.max(1, horizontal), vertical));
  }
  const line = required(file, "/dec/chan_mask");
  const [word = ""] = line.words;
  const mask = Number(`0x${word.replace(/^0x/i, "")}`);
  if (!(mask > 0)) throw faultAt(line, `${quote(word)} is not a hexadecimal mask`);
  const all = acnsUpTo(HIGHEST_ORDER);
  if (mask >= 2 ** all.length) throw beyond(line);
  return all.filter((acn) => mask & (1 << acn));
}

function matrixOf(file: AmbdecLines, block: string, speakers: number, gain = 1): Gains {
  const lines = file.blocks.get(block);
  if (!lines) throw new FileError(`it has no ${block}, which its /dec/freq_bands calls for`);
  const columns = columnsOf(file);
  const [orderGains, repeat] = lines.filter(({ command }) => command === "order_gain");
  if (repeat) throw faultAt(repeat, `order_gain is given twice in ${block}`);
  const gainOf = (acn = 0) => (orderGains ? numberIn(orderGains, orderOfAcn(acn)) : 1);
  const rows = lines
    .filter(({ command }) => command === "add_row")
    .map((line) => {
      const row = numbersIn(line);
      if (row.length === columns.length)
        return row.map((each, i) => each * gain * gainOf(columns[i]));
      throw faultAt(
        line,
        `the row has ${row.length} numbers, but needs ${columns.length}, one for each channel`,
      );
    });
  if (rows.length !== speakers) {
    throw new FileError(`its ${block} has ${rows.length} rows, for ${speakers} speakers`);
  }
  const order = Math.max(1, ...columns.map(orderOfAcn));
  return forAmbix(
    inAcnOrder(rows, columns, order),
    choiceIn(required(file, "/dec/coeff_scale"), SCALES),
  );
}

function bandsOf(file: AmbdecLines, speakers: number): NonNullable<DecoderFile["decoder"]> {
  const hasTwo = choiceIn(required(file, "/dec/freq_bands"), { 1: false, 2: true });
  if (!hasTwo) return { matrix: matrixOf(file, "/matrix/{", speakers) };
  // The high band gains half of this ratio, and the low band loses half.
  const ratio = file.settings.get("/opt/xover_ratio");
  const tilt = 10 ** ((ratio ? numberIn(ratio) : 0) / 40);
  return {
    matrix: matrixOf(file, "/lfmatrix/{", speakers, 1 / tilt),
    highMatrix: matrixOf(file, "/hfmatrix/{", speakers, tilt),
    crossover: numberIn(required(file, "/opt/xover_freq")),
    form: "phase-matched",
  };
}

/** A scene has no level compensation without delays, so there it becomes trims. */
function compensated(file: AmbdecLines): Pick<DecoderFile, "speakers" | "compensate"> {
  const speakers = speakersOf(file);
  const hasLevel = isOn(file, "/opt/level_comp");
  const listsOnly = !file.settings.has("/version");
  if (isOn(file, "/opt/delay_comp") || (listsOnly && !file.settings.has("/opt/delay_comp"))) {
    return { speakers, compensate: hasLevel ? "delay+gain" : "delay" };
  }
  const farthest = Math.max(...speakers.map(({ distance }) => distance));
  const trimmed = speakers.map((speaker) =>
    hasLevel && speaker.distance < farthest
      ? { ...speaker, trim: 20 * Math.log10(speaker.distance / farthest) }
      : speaker,
  );
  return { speakers: trimmed, compensate: "none" };
}

function hasCrossedPorts({ blocks }: AmbdecLines): boolean {
  const ports = (blocks.get("/speakers/{") ?? []).map(({ words }) => words[4]?.match(/(\d+)"?$/));
  return ports.some((port, index) => port && Number(port[1]) !== index + 1);
}

/** Versions 1 to 3, and a bare list of speakers. Throws FileError. */
export function readAmbdec(text: string): DecoderFile {
  const file = readLines(text);
  const version = file.settings.get("/version");
  if (version && ![1, 2, 3].includes(numberIn(version))) {
    throw faultAt(version, `it has version ${numberIn(version)}, and only 1 to 3 can be read`);
  }
  const layout = compensated(file);
  const warnings = hasCrossedPorts(file)
    ? ["its JACK connections are left out: the outputs follow its list of speakers"]
    : [];
  if (!file.settings.has("/dec/freq_bands") && file.blocks.size === 1)
    return { ...layout, warnings };

  const decoder = bandsOf(file, layout.speakers.length);
  const unused = decoder.highMatrix ? ["/matrix/{"] : ["/lfmatrix/{", "/hfmatrix/{"];
  for (const block of unused.filter((each) => file.blocks.has(each))) {
    warnings.push(`its ${block} is left out, since its /dec/freq_bands does not call for it`);
  }
  const setting = file.settings.get("/opt/nfeff_comp");
  const nearField = setting ? choiceIn(setting, NEAR_FIELD) : "none";
  if (nearField !== "none") decoder.nearField = true;
  if (nearField === "input" && new Set(layout.speakers.map(({ distance }) => distance)).size > 1) {
    warnings.push("its one near-field filter becomes one for each speaker's distance");
  }
  return { ...layout, decoder, warnings };
}
