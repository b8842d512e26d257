// The little of HDF5 that SOFA needs. The library is 4 MB, so it loads on first use.
import type { Dataset, File } from "h5wasm";
import { tagAt } from "../byte-source.js";
import { FileError } from "../file-error.js";

export interface Hdf5Variable {
  shape: number[];
  /** Empty if there is none. */
  attribute(name: string): string;
  numbers(): Float64Array;
  /** For a large variable of three dimensions. It needs little more memory than its result. */
  floats(): Float32Array;
}

export interface Hdf5File {
  /** Empty if there is none. */
  attribute(name: string): string;
  variable(name: string): Hdf5Variable | undefined;
}

const SIGNATURE = "\x89HDF\r\n\x1a\n";
/** About how many numbers of a large variable are read at once. */
const BLOCK_NUMBERS = 2 ** 17;

function attributeOf(owner: File | Dataset, name: string): string {
  const attribute = owner.attrs[name];
  const value = attribute?.shape ? [attribute.value].flat()[0] : undefined;
  return typeof value === "string" ? value.trim() : "";
}

function numbersIn(value: Dataset["value"], name: string): Float64Array | Float32Array {
  if (value instanceof Float64Array || value instanceof Float32Array) return value;
  if (typeof value === "number" || typeof value === "bigint") return Float64Array.of(Number(value));
  if (ArrayBuffer.isView(value)) return Float64Array.from<number | bigint>(value, Number);
  throw new FileError(`its ${name} does not hold numbers`);
}

const sizeOf = (shape: number[]): number => shape.reduce((product, length) => product * length, 1);

/**
 * The shape of the blocks in which to read. The library inflates a whole chunk to read any part of
 * it, so a block is whole chunks, or else a large share of one.
 */
function blockShape(shape: number[], chunk: number[]): number[] {
  const block = shape.map((length, axis) => Math.min(length, chunk[axis] ?? 1));
  if (sizeOf(block) > 4 * BLOCK_NUMBERS) return block.with(0, Math.ceil((block[0] ?? 1) / 4));
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    const times = Math.max(1, Math.floor(BLOCK_NUMBERS / sizeOf(block)));
    block[axis] = Math.min(shape[axis] ?? 1, times * (block[axis] ?? 1));
  }
  return block;
}

function* ranges(length: number, step: number): Generator<[number, number]> {
  for (let start = 0; start < length; start += step) yield [start, Math.min(start + step, length)];
}

function floatsOf(dataset: Dataset, name: string): Float32Array {
  const shape = dataset.shape ?? [];
  const [planes = 0, rows = 0, columns = 0] = shape;
  const [planeStep = 1, rowStep = 1, columnStep = 1] = blockShape(
    shape,
    dataset.metadata.chunks ?? [],
  );
  const floats = new Float32Array(sizeOf(shape));
  for (const inPlanes of ranges(planes, planeStep)) {
    for (const inRows of ranges(rows, rowStep)) {
      for (const [first, end] of ranges(columns, columnStep)) {
        const block = numbersIn(dataset.slice([inPlanes, inRows, [first, end]]), name);
        let at = 0;
        for (let plane = inPlanes[0]; plane < inPlanes[1]; plane++) {
          for (let row = inRows[0]; row < inRows[1]; row++) {
            floats.set(
              block.subarray(at, (at += end - first)),
              (plane * rows + row) * columns + first,
            );
          }
        }
      }
    }
  }
  return floats;
}

function variableOf(dataset: Dataset, name: string): Hdf5Variable {
  return {
    shape: dataset.shape ?? [],
    attribute: (attribute) => attributeOf(dataset, attribute),
    numbers: () => Float64Array.from(numbersIn(dataset.value, name)),
    floats: () => floatsOf(dataset, name),
  };
}

/** Gives `read` the file, which is closed afterwards. Throws FileError. */
export async function readHdf5<Result>(
  bytes: Uint8Array,
  read: (file: Hdf5File) => Result,
): Promise<Result> {
  if (bytes.length === 0) throw new FileError("the file is empty");
  if (tagAt(bytes, 0, SIGNATURE.length) !== SIGNATURE) {
    throw new FileError("it is not a SOFA file: it does not start as netCDF-4 (HDF5) does");
  }
  const library = await import("h5wasm");
  const module = await library.ready;
  // Otherwise the library prints its errors, and hands over whatever was in the buffer.
  module.activate_throwing_error_handler();

  // The library's files are in memory, and nothing else runs before this one is removed.
  const path = "/input.h5";
  // With its last argument it takes the bytes as they are, and makes no copy.
  module.FS.createDataFile("/", path.slice(1), bytes, true, false, true);
  let opened: File | undefined;
  try {
    const file = (opened = new library.File(path, "r"));
    const names = file.keys();
    return read({
      attribute: (name) => attributeOf(file, name),
      variable(name) {
        const entity = names.includes(name) ? file.get(name) : null;
        return entity instanceof library.Dataset ? variableOf(entity, name) : undefined;
      },
    });
  } catch (error) {
    if (error instanceof FileError) throw error;
    const isCutShort = error instanceof Error && error.message.includes("truncated file");
    throw new FileError(isCutShort ? "it is cut short" : "it is damaged", { cause: error });
  } finally {
    opened?.close();
    module.FS.unlink(path);
  }
}
