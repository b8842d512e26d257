// Finds the head in the camera's picture, which never leaves this page. Import this file lazily.
import faceFilter, { type Face } from "facefilter/dist/jeelizFaceFilter.moduleES6.js";
import modelUrl from "facefilter/neuralNets/NN_STANDARD_2.json?url&no-inline";
import { toDegrees } from "../../util/numbers.js";
import { rotationOf } from "../../util/rotation.js";
import type { Reading, Sensor } from "./sensor.js";

/** The side of the square that the model puts around a face, which gives the picture its scale. */
const FACE_SQUARE_METRES = 0.2;
/** A face is found above the first certainty, and lost under the second. */
const FOUND = 0.8;
const LOST = 0.5;

const REFUSALS: Record<string, string> = {
  NotAllowedError: "The browser did not allow the camera.",
  NotFoundError: "No camera was found.",
  NotReadableError: "The camera is in use by another program.",
};

/** The picture is not mirrored, so its right is the listener's left. */
const readingOf = ({ x, s, rx, ry, rz }: Face): Reading => ({
  rotation: rotationOf({ yaw: toDegrees(ry), pitch: -toDegrees(rx), roll: toDegrees(rz) }),
  leftMetres: (FACE_SQUARE_METRES * x) / (2 * s),
});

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

async function downloadModel(): Promise<unknown> {
  try {
    return await (await fetch(modelUrl)).json();
  } catch (cause) {
    throw new Error("The face model could not be downloaded.", { cause });
  }
}

export const webcam: Sensor = async (events, signal) => {
  const stream = await openCamera(signal);
  const model = await downloadModel();
  if (signal.aborted) return;
  const video = Object.assign(document.createElement("video"), {
    muted: true,
    playsInline: true,
    srcObject: stream,
  });
  await video.play();
  const { videoWidth, videoHeight } = video;
  // It draws nothing, and needs the canvas only for WebGL and the picture's shape.
  const canvas = Object.assign(document.createElement("canvas"), {
    width: videoWidth / 2,
    height: videoHeight / 2,
  });
  const [track] = stream.getVideoTracks();
  track?.addEventListener("ended", () => events.lost("The camera was unplugged or switched off."));
  // The model runs in animation frames, which a hidden tab does not get.
  const loseIfHidden = () =>
    document.hidden && events.lost("The camera rests while this tab is hidden.");
  document.addEventListener("visibilitychange", loseIfHidden, { signal });

  let isFound = false;
  const follow = (face: Face) => {
    if (track?.readyState === "ended") return;
    const wasFound = isFound;
    isFound = face.detected > (wasFound ? LOST : FOUND);
    if (isFound) events.read(readingOf(face));
    else if (wasFound) events.lost("The camera has lost your face.");
  };
  const finder = faceFilter.create_new();
  await new Promise<void>((resolve, reject) =>
    finder.init({
      canvas,
      NNC: model,
      followZRot: true,
      videoSettings: { videoElement: video },
      callbackReady: (error) =>
        error
          ? reject(new Error("The face model needs WebGL, which is off in this browser."))
          : resolve(),
      callbackTrack: follow,
    }),
  );
  if (signal.aborted) await finder.destroy();
  else signal.addEventListener("abort", () => void finder.destroy());
};
