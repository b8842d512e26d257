// Plain data to and from text that is safe in a URL: JSON, deflated, in base64url.

/** Far more than a scene with the most speakers and a custom matrix needs. */
const MAX_UNPACKED_BYTES = 1_000_000;

export async function packForLink(value: unknown): Promise<string> {
  const deflated = new Blob([JSON.stringify(value)])
    .stream()
    .pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(deflated).arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""))
    .replaceAll("+", "-")
    .replaceAll("/", "_")
    .replaceAll("=", "");
}

/** Throws an error that can be shown as it is. */
export async function unpackFromLink(packed: string): Promise<unknown> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      size += chunk.length;
      if (size > MAX_UNPACKED_BYTES) controller.error(new RangeError());
      else controller.enqueue(chunk);
    },
  });
  try {
    const binary = atob(packed.replaceAll("-", "+").replaceAll("_", "/"));
    const inflated = new Blob([Uint8Array.from(binary, (letter) => letter.charCodeAt(0))])
      .stream()
      .pipeThrough(new DecompressionStream("deflate"))
      .pipeThrough(limit);
    return await new Response(inflated).json();
  } catch (cause) {
    const reason =
      size > MAX_UNPACKED_BYTES
        ? `It holds more than ${MAX_UNPACKED_BYTES / 1e6} MB of data.`
        : "It is damaged or was cut short.";
    throw new Error(reason, { cause });
  }
}
