// How long a compressed file says it is, from its ends alone and with no library.

const END_BYTES = 2 ** 16;
const MP3_KILOBITS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MP3_RATES_HZ = [44_100, 48_000, 32_000];
const MP3_FRAME_SAMPLES = 1152;

async function pieceOf(file: Blob, start: number) {
  const bytes = await file.slice(start, start + END_BYTES).arrayBuffer();
  return { view: new DataView(bytes), text: new TextDecoder("latin1").decode(bytes) };
}

type Piece = Awaited<ReturnType<typeof pieceOf>>;

function flacSeconds({ view }: Piece): number {
  const info = view.getBigUint64(18);
  return Number(info & 0xf_ffff_ffffn) / Number(info >> 44n);
}

function oggSeconds(head: Piece, tail: Piece): number {
  const vorbis = head.text.indexOf("\x01vorbis");
  const rateHz = vorbis < 0 ? 48_000 : head.view.getUint32(vorbis + 12, true);
  const lastPage = tail.text.lastIndexOf("OggS\0");
  return lastPage < 0 ? NaN : Number(tail.view.getBigUint64(lastPage + 6, true)) / rateHz;
}

function mp4Seconds(ends: Piece[]): number {
  for (const { text, view } of ends) {
    const header = text.indexOf("mvhd\0");
    if (header >= 0) return view.getUint32(header + 20) / view.getUint32(header + 16);
  }
  return NaN;
}

async function mp3Seconds(file: Blob, head: Piece): Promise<number> {
  const tagBytes = head.text.startsWith("ID3")
    ? 10 + [6, 7, 8, 9].reduce((size, at) => size * 128 + head.view.getUint8(at), 0)
    : 0;
  const { view, text } = await pieceOf(file, tagBytes);
  const isMpeg1Layer3 = view.getUint16(0) >> 1 === 0x7ffd;
  if (!isMpeg1Layer3) return NaN;
  const codes = view.getUint8(2);
  const summary = text.slice(0, 48).search(/Xing|Info/);
  if (summary < 0) return (8 * (file.size - tagBytes)) / (1000 * (MP3_KILOBITS[codes >> 4] ?? 0));
  return (view.getUint32(summary + 8) * MP3_FRAME_SAMPLES) / (MP3_RATES_HZ[(codes >> 2) & 3] ?? 0);
}

/** For FLAC, Ogg, MP4 and MP3 at 32 kHz or more. Nothing for any other file, or if it does not say. */
export async function statedSeconds(file: Blob): Promise<number | undefined> {
  const head = await pieceOf(file, 0);
  const tail = await pieceOf(file, Math.max(0, file.size - END_BYTES));
  const read = async () => {
    if (head.text.startsWith("fLaC")) return flacSeconds(head);
    if (head.text.startsWith("OggS")) return oggSeconds(head, tail);
    return head.text.startsWith("ftyp", 4) ? mp4Seconds([head, tail]) : mp3Seconds(file, head);
  };
  // A file that is cut short makes a read go out of range.
  const seconds = await read().catch(() => NaN);
  return seconds > 0 && Number.isFinite(seconds) ? seconds : undefined;
}
