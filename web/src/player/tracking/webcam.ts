// Finds the head in the camera's picture, which never leaves this page. Import this file lazily.
import wasmUrl from "@tensorflow/tfjs-backend-wasm/dist/tfjs-backend-wasm-simd.wasm?url&no-inline";
import { readingOf } from "./face-pose.js";
import type { FaceMesh, FaceModelFolders, FaceReply } from "./face-worker.js";
import workerUrl from "./face-worker.ts?worker&url";
import type { Sensor } from "./sensor.js";

/** The models' files name each other, so the build keeps their names. */
const [MODEL_URL = ""] = Object.values(
  import.meta.glob<string>(
    "../../../../node_modules/@vladmandic/human/models/{blazeface,facemesh}.{json,bin}",
    {
      query: "?url&no-inline",
      import: "default",
      eager: true,
      exhaustive: true,
    },
  ),
);

const FRAME_MS = 33;
/** A face that is missed for less than this is taken to be still there. */
const PATIENCE_MS = 500;
/** Each picture moves the mesh this share of the way, which steadies it. */
const FOLLOWING = 0.6;

const REFUSALS: Record<string, string> = {
  NotAllowedError: "The browser did not allow the camera.",
  NotFoundError: "No camera was found.",
  NotReadableError: "The camera is in use by another program.",
};

async function openCamera(signal: AbortSignal): Promise<MediaStream> {
  const wanted = { video: { facingMode: "user", width: 640, height: 480 } };
  const stream = await navigator.mediaDevices.getUserMedia(wanted).catch((cause: Error) => {
    throw new Error(REFUSALS[cause.name] ?? "The camera could not be opened.", { cause });
  });
  const close = () => stream.getTracks().forEach((track) => track.stop());
  if (signal.aborted) close();
  else signal.addEventListener("abort", close);
  return stream;
}

/** Gives the function that asks the worker for the face in a picture. */
async function openFinder(signal: AbortSignal) {
  const worker = new Worker(workerUrl, { type: "module" });
  signal.addEventListener("abort", () => worker.terminate());
  const ask = (question: FaceModelFolders | ImageData) =>
    new Promise<FaceMesh | undefined>((resolve, reject) => {
      worker.onmessage = ({ data }: MessageEvent<FaceReply>) =>
        "error" in data ? reject(new Error(data.error)) : resolve(data.mesh);
      worker.onerror = () => reject(new Error("The face model could not be downloaded."));
      worker.postMessage(question);
    });
  const folderOf = (url: string) => new URL(".", new URL(url, location.href)).href;
  await ask({ models: folderOf(MODEL_URL), wasm: folderOf(wasmUrl) });
  return ask;
}

const steadied = (mesh: FaceMesh, last = mesh): FaceMesh =>
  mesh.map(
    (point, index) =>
      point.map(
        (value, axis) => FOLLOWING * value + (1 - FOLLOWING) * (last[index]?.[axis] ?? value),
      ) as FaceMesh[number],
  );

export const webcam: Sensor = async (events, signal) => {
  const stream = await openCamera(signal);
  if (signal.aborted) return;
  const video = Object.assign(document.createElement("video"), {
    muted: true,
    playsInline: true,
    srcObject: stream,
  });
  const [findFace] = await Promise.all([openFinder(signal), video.play()]);
  const canvas = document.createElement("canvas").getContext("2d", { willReadFrequently: true });

  const follow = async () => {
    let seen: { mesh: FaceMesh; atMs: number } | undefined;
    while (canvas && stream.active) {
      const nextFrame = new Promise((resume) => setTimeout(resume, FRAME_MS));
      const { videoWidth: width, videoHeight: height } = video;
      Object.assign(canvas.canvas, { width, height });
      canvas.drawImage(video, 0, 0);
      const mesh = await findFace(canvas.getImageData(0, 0, width, height));
      if (mesh) {
        seen = { mesh: steadied(mesh, seen?.mesh), atMs: performance.now() };
        events.read(readingOf(seen.mesh, width));
      } else if (seen && performance.now() - seen.atMs > PATIENCE_MS) {
        seen = undefined;
        events.lost("The camera has lost your face.");
      }
      await nextFrame;
    }
    events.lost("The camera was unplugged or switched off.");
  };
  follow().catch((error: Error) => events.lost(error.message));
};
