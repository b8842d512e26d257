// A face whose motion is known: a photograph on an ellipsoid, as a video for Chromium's fake camera.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { fixturePath } from "../../support/listening-tests.js";

const PHOTO = { width: 200, height: 220, centre: [100, 96], radii: [49, 76, 58], nose: [100, 103] };
const [WIDTH, HEIGHT, FRAMES_PER_SECOND] = [640, 480, 2];
const ZOOM = 1.7;
/** A face is about 0.15 m wide, and the photograph's is 92 pixels. */
const PIXELS_PER_METRE = (ZOOM * 92) / 0.15;

export interface FacePose {
  yaw?: number;
  pitch?: number;
  roll?: number;
  leftMetres?: number;
}

function turned([a, b]: number[], degrees: number) {
  const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  return [cos * a! - sin * b!, sin * a! + cos * b!] as const;
}

/** The camera is in front of the head and is not mirrored, so the head's left is the picture's right. */
function frameOf(photo: Buffer, { yaw = 0, pitch = 0, roll = 0, leftMetres = 0 }: FacePose) {
  const frame = Buffer.alloc(WIDTH * HEIGHT, 150);
  const nearest = new Float32Array(WIDTH * HEIGHT).fill(-Infinity);
  for (let row = 0; row < PHOTO.height - 1; row += 0.2) {
    for (let column = 0; column < PHOTO.width - 1; column += 0.1) {
      let [y, z] = [column - PHOTO.centre[0]!, PHOTO.centre[1]! - row];
      const inside = 1 - (y / PHOTO.radii[0]!) ** 2 - (z / PHOTO.radii[1]!) ** 2;
      if (inside < 0) continue;
      const nose =
        14 * Math.exp(-(((column - PHOTO.nose[0]!) / 8) ** 2) - ((row - PHOTO.nose[1]!) / 14) ** 2);
      let x = PHOTO.radii[2]! * Math.sqrt(inside) + nose;
      [y, z] = turned([y, z], roll);
      [x, z] = turned([x, z], pitch);
      [x, y] = turned([x, y], yaw);
      const at =
        Math.round(HEIGHT / 2 - ZOOM * z) * WIDTH +
        Math.round(WIDTH / 2 + ZOOM * y + PIXELS_PER_METRE * leftMetres);
      if (x <= nearest[at]!) continue;
      nearest[at] = x;
      frame[at] = photo[Math.round(row) * PHOTO.width + Math.round(column)]!;
    }
  }
  return frame;
}

/** Holds each pose for some seconds, round and round. Null is an empty chair. */
export function writeFaceVideo(path: string, poses: (FacePose | null)[], seconds: number): void {
  const photo = execFileSync("ffmpeg", [
    "-v",
    "error",
    "-i",
    fixturePath("face.jpg"),
    "-f",
    "rawvideo",
    "-pix_fmt",
    "gray",
    "-",
  ]);
  const noColour = Buffer.alloc((WIDTH * HEIGHT) / 2, 128);
  const frames = poses.flatMap((pose) => {
    const frame = Buffer.concat([
      Buffer.from("FRAME\n"),
      pose ? frameOf(photo, pose) : Buffer.alloc(WIDTH * HEIGHT, 150),
      noColour,
    ]);
    return Array(seconds * FRAMES_PER_SECOND).fill(frame);
  });
  const header = `YUV4MPEG2 W${WIDTH} H${HEIGHT} F${FRAMES_PER_SECOND}:1 Ip A1:1 C420jpeg\n`;
  writeFileSync(path, Buffer.concat([Buffer.from(header), ...frames]));
}
