import { readFile, realpath } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import { extname, join, sep } from "node:path";

const TEXT = "text/plain; charset=utf-8";

const CONTENT_TYPES: Record<string, string> = {
  ".css": "text/css; charset=utf-8",
  ".flac": "audio/flac",
  ".html": "text/html; charset=utf-8",
  ".ico": "image/x-icon",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".md": TEXT,
  ".mp3": "audio/mpeg",
  ".ogg": "audio/ogg",
  ".opus": "audio/ogg",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".txt": TEXT,
  ".wasm": "application/wasm",
  ".wav": "audio/wav",
  ".woff2": "font/woff2",
};

/** Nothing for a URL that is malformed, names no file, or leads out of the folder, even by a link. */
async function findFile(folder: string, url: string) {
  try {
    const [urlPath = ""] = url.split("?");
    const name = decodeURIComponent(urlPath).replace(/\/$/, "/index.html");
    const path = await realpath(join(folder, name));
    if (!path.startsWith((await realpath(folder)) + sep)) return undefined;
    const type = CONTENT_TYPES[extname(path)] ?? "application/octet-stream";
    return { type, body: await readFile(path) };
  } catch {
    return undefined;
  }
}

async function respond(folder: string, request: IncomingMessage, response: ServerResponse) {
  const send = (status: number, type: string, body: Buffer | string) =>
    response
      .writeHead(status, {
        allow: "GET, HEAD",
        "content-type": type,
        "content-length": Buffer.byteLength(body),
        "cache-control": "no-cache",
        "x-content-type-options": "nosniff",
        // So that a page elsewhere can load the library and the widget.
        "access-control-allow-origin": "*",
      })
      .end(body);

  if (request.method !== "GET" && request.method !== "HEAD") {
    return send(405, TEXT, "Method not allowed\n");
  }
  const file = await findFile(folder, request.url ?? "");
  return file ? send(200, file.type, file.body) : send(404, TEXT, "Not found\n");
}

/** Gives out the folder's files and nothing else. It is not yet listening. */
export const createStaticServer = (folder: string): Server =>
  createServer((request, response) => void respond(folder, request, response));
