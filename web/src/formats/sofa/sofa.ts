// SOFA (AES69) files of the convention SimpleFreeFieldHRIR.
import type { MeasuredHrtf } from "../../engine/types.js";
import { FileError } from "../file-error.js";
import { type Hdf5File, readHdf5 } from "./hdf5.js";
import { sourcesFromListener } from "./sofa-directions.js";

export { heightWarnings } from "./sofa-directions.js";

export interface SofaFile {
  measured: MeasuredHrtf;
  /** The database and the listener, as the file names them; may be empty. */
  name: string;
  /** The file's own words; may be empty. */
  licence: string;
}

const MAX_SOFA_BYTES = 256 * 2 ** 20;
/** Directions × ears × taps. Compression can hide far more than the file's size suggests. */
const MAX_SAMPLES = 2 ** 25;

const CONVENTION = "SimpleFreeFieldHRIR";
const EARS = 2;

/** For refusing a file before it is read. Throws FileError. */
export function checkSofaSize(bytes: number): void {
  if (bytes <= MAX_SOFA_BYTES) return;
  throw new FileError(`it is too large: the limit for SOFA is ${MAX_SOFA_BYTES / 2 ** 20} MiB`);
}

function checkConvention(file: Hdf5File): void {
  if (file.attribute("Conventions") !== "SOFA") {
    throw new FileError("it is an HDF5 file, but not a SOFA file");
  }
  const convention = file.attribute("SOFAConventions");
  if (convention !== CONVENTION) {
    throw new FileError(
      `its convention is ${JSON.stringify(convention)}, and only "${CONVENTION}" can be used`,
    );
  }
  const dataType = file.attribute("DataType");
  if (dataType !== "FIR") {
    throw new FileError(`its data type is ${JSON.stringify(dataType)}, and only "FIR" can be used`);
  }
}

/** A variable with a row for each measurement, or one row for all. */
function rowsOf(file: Hdf5File, name: string, measurements: number, columns: number) {
  const variable = file.variable(name);
  if (!variable) return undefined;
  const size = variable.shape.reduce((product, length) => product * length, 1);
  if (size !== columns && size !== measurements * columns) {
    const shape = variable.shape.join(" × ");
    throw new FileError(`its ${name} is ${shape}, but should be ${measurements} × ${columns}`);
  }
  const numbers = variable.numbers();
  if (!numbers.every(Number.isFinite)) throw new FileError(`its ${name} is not all finite numbers`);
  return Float64Array.from({ length: measurements * columns }, (_, at) => numbers[at % size] ?? 0);
}

function missing(name: string): never {
  throw new FileError(`it has no ${name}`);
}

function readResponses(file: Hdf5File) {
  const variable = file.variable("Data.IR") ?? missing("Data.IR");
  const [measurements = 0, receivers = 0, taps = 0] = variable.shape;
  const samples = measurements * receivers * taps;
  if (variable.shape.length !== 3 || samples === 0) {
    throw new FileError("its Data.IR should be directions × ears × taps");
  }
  if (receivers !== EARS) throw new FileError(`it should have 2 ears, but has ${receivers}`);
  if (samples > MAX_SAMPLES) {
    throw new FileError(`its Data.IR has ${samples} samples, and the limit is ${MAX_SAMPLES}`);
  }
  const responses = variable.floats();
  if (!responses.every(Number.isFinite))
    throw new FileError("its Data.IR is not all finite numbers");
  return { measurements, taps, responses };
}

function readSampleRate(file: Hdf5File, measurements: number): number {
  const rates = rowsOf(file, "Data.SamplingRate", measurements, 1) ?? missing("Data.SamplingRate");
  const [rate = 0] = rates;
  if (rates.some((other) => other !== rate)) throw new FileError("it mixes sample rates");
  if (rate <= 0) throw new FileError(`its sample rate is ${rate} Hz`);
  return rate;
}

function readSources(file: Hdf5File, measurements: number) {
  const points = (name: string, typeFrom = name) => {
    const coordinates = rowsOf(file, name, measurements, 3);
    return coordinates && { coordinates, type: file.variable(typeFrom)?.attribute("Type") ?? "" };
  };
  return sourcesFromListener({
    source: points("SourcePosition") ?? missing("SourcePosition"),
    listener: points("ListenerPosition"),
    view: points("ListenerView"),
    up: points("ListenerUp", "ListenerView"),
  });
}

/**
 * Throws FileError. Receiver 0 is taken as the left ear whatever ReceiverPosition says, because
 * many files have that variable's sign wrong.
 */
export async function readSofa(bytes: Uint8Array): Promise<SofaFile> {
  checkSofaSize(bytes.length);
  return readHdf5(bytes, (file) => {
    checkConvention(file);
    const { measurements, taps, responses } = readResponses(file);
    const names = [file.attribute("DatabaseName"), file.attribute("ListenerShortName")];
    return {
      measured: {
        sampleRate: readSampleRate(file, measurements),
        taps,
        ...readSources(file, measurements),
        responses,
        delays:
          rowsOf(file, "Data.Delay", measurements, EARS) ?? new Float64Array(measurements * EARS),
      },
      name: names.filter(Boolean).join(", "),
      licence: file.attribute("License"),
    };
  });
}
