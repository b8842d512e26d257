// Loaded only when a user takes the offer of a long file's beginning.
import {
  BufferTarget,
  EncodedAudioPacketSource,
  EncodedPacketSink,
  FlacOutputFormat,
  type InputAudioTrack,
  Mp3OutputFormat,
  Mp4OutputFormat,
  OggOutputFormat,
  Output,
} from "mediabunny";
import { FileError } from "../formats/file-error.js";

const FORMATS = [Mp3OutputFormat, FlacOutputFormat, OggOutputFormat, Mp4OutputFormat];

/** The track's first seconds as a file of their own. Its packets are copied, and none is decoded. */
export async function beginningOf(track: InputAudioTrack, seconds: number): Promise<Blob> {
  const { codec } = track;
  const decoderConfig = await track.getDecoderConfig();
  const format = FORMATS.map((Format) => new Format()).find(
    (each) => codec && each.getSupportedAudioCodecs().includes(codec),
  );
  if (!codec || !decoderConfig || !format) throw new FileError("its kind of audio cannot be cut");

  const output = new Output({ format, target: new BufferTarget() });
  const source = new EncodedAudioPacketSource(codec);
  output.addAudioTrack(source);
  await output.start();
  // An encoder's own delay puts the first packet before zero, which no format takes.
  const start = await track.getFirstTimestamp();
  for await (const packet of new EncodedPacketSink(track).packets()) {
    const timestamp = Math.max(0, packet.timestamp - start);
    if (timestamp >= seconds) break;
    await source.add(packet.clone({ timestamp }), { decoderConfig });
  }
  await output.finalize();
  return new Blob([output.target.buffer ?? new ArrayBuffer(0)]);
}
