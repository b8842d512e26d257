import { useEffect, useRef, useState } from "react";
import { map, type SceneInput, type SeatMap as Seats } from "sweetspot/core";

const SIZE = 128;
const PALEST_DEGREES = 30;

/** The seats from above: the darker, the less a central sound shifts. */
export function SeatMap({ scene, metresRight }: { scene: SceneInput; metresRight: number }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [seats, setSeats] = useState<Seats>();

  useEffect(() => {
    const overtaken = new AbortController();
    const { signal } = overtaken;
    map(scene, { size: SIZE, signal }).then(setSeats, () => signal.aborted || setSeats(undefined));
    return () => overtaken.abort();
  }, [scene]);

  useEffect(() => {
    const pen = canvas.current?.getContext("2d");
    if (!pen || !seats) return;
    const picture = new ImageData(SIZE, SIZE);
    seats.shift.forEach((degrees, seat) =>
      picture.data.set([20, 110, 190, 255 * (1 - degrees / PALEST_DEGREES)], 4 * seat),
    );
    pen.putImageData(picture, 0, 0);
    pen.fillRect((SIZE / 2) * (1 + metresRight / seats.radius) - 2, SIZE / 2 - 2, 4, 4);
  }, [seats, metresRight]);

  return (
    <figure hidden={!seats}>
      <canvas ref={canvas} width={SIZE} height={SIZE} />
      <figcaption>
        {seats?.contours[1]?.area.toFixed(1)} m² of floor has a shift under 11°.
      </figcaption>
    </figure>
  );
}
