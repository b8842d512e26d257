// Finds a face in each picture that it is sent, away from the page's thread. It needs no GPU.
import { Human } from "@vladmandic/human";

export interface FaceModelFolders {
  models: string;
  wasm: string;
}

/** The points of MediaPipe's face mesh, in pixels: x to the right, y down and z away. */
export type FaceMesh = [x: number, y: number, z: number][];

/** After the folders, and after each picture. No mesh means that no face was found. */
export type FaceReply = { mesh?: FaceMesh } | { error: string };

/** The model sees the face's box as a square of this many pixels, and gives depth in those. */
const MODEL_PIXELS = 192;
const OFF = { enabled: false };

let human: Human | undefined;

async function load({ models, wasm }: FaceModelFolders): Promise<FaceReply> {
  human = new Human({
    backend: "wasm",
    // Each of these is another origin by default.
    wasmPath: wasm,
    modelBasePath: models,
    cacheModels: false,
    warmup: "none",
    debug: false,
    // The face is looked for where it was in the last picture, however much has changed.
    cacheSensitivity: 1,
    filter: OFF,
    face: {
      detector: { maxDetected: 1, minConfidence: 0.4, rotation: false },
      iris: OFF,
      emotion: OFF,
      description: OFF,
    },
    body: OFF,
    hand: OFF,
    gesture: OFF,
  });
  human.tf.env().set("WASM_HAS_MULTITHREAD_SUPPORT", false);
  await human.load();
  const isReady = human.tf.getBackend() === "wasm" && human.models.loaded().length >= 2;
  return isReady ? {} : { error: "The face model could not be downloaded." };
}

async function find(picture: ImageData): Promise<FaceReply> {
  const { face: [found] = [] } = (await human?.detect(picture)) ?? {};
  if (!found) return {};
  const depthScale = Math.max(found.box[2], found.box[3]) / MODEL_PIXELS;
  return { mesh: found.mesh.map(([x, y, z = 0]) => [x, y, depthScale * z]) };
}

self.onmessage = async ({ data }: MessageEvent<FaceModelFolders | ImageData>) => {
  const work = data instanceof ImageData ? find(data) : load(data);
  self.postMessage(
    await work.catch((error: Error) => ({ error: `The face model failed: ${error.message}` })),
  );
};
