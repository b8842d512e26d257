import { svg, type SVGTemplateResult } from "lit";

import type { Walls as Distances } from "../../../engine/types.js";
import type { FullScene } from "../../../scene/types.js";
import { toPoint } from "../../../scene/positions.js";
import { type FullRoom, roomOf } from "../../../scene/room.js";
import { formatNumber } from "../../../util/words.js";
import { type FloorPoint, type Pixel, type Reach, type RoomView, translate } from "./view.js";

/** In metres from the layout's centre. */
interface Walls extends Distances {
  room: FullRoom;
}

/** The drawing shrinks by at most this to take in the walls. A larger room is drawn as an inset. */
const MOST_SHRINKING = 2.2;
/** The walls may stand in the margin that is kept for labels. */
const WALL_REACH = 0.9;
const INSET_PIXELS = 76;

/**
 * The core moves a wall out of the way of a speaker or the listener. Until it has reported where
 * they stand, they are drawn at the room's own size.
 */
export function wallsOf(scene: FullScene, reported?: Distances): Walls | undefined {
  const room = roomOf(scene);
  if (!room) return undefined;
  const [ahead, aside] = [room.length / 2, room.width / 2];
  return { front: ahead, back: ahead, left: aside, right: aside, ...reported, room };
}

export function withWalls(reach: Reach, walls?: Walls): Reach {
  if (!walls) return reach;
  const wider = {
    front: Math.max(reach.front, WALL_REACH * walls.front),
    back: Math.max(reach.back, WALL_REACH * walls.back),
    side: Math.max(reach.side, WALL_REACH * walls.left, WALL_REACH * walls.right),
  };
  const half = Math.max(wider.side, (wider.front + wider.back) / 2);
  return half <= MOST_SHRINKING * reach.side ? wider : reach;
}

export function drawWalls(view: RoomView, walls: Walls, scene: FullScene): SVGTemplateResult {
  const length = walls.front + walls.back;
  const width = walls.left + walls.right;
  const { room } = walls;
  const size = [length, width].map((metres) => formatNumber(metres, 1)).join(" × ");
  const facts = `${size} m · ${formatNumber(room.decay)} s`;
  const corner = view.toPixel({ x: walls.front, y: walls.left });
  const outline = (at: Pixel, scale: number) =>
    svg`<rect class="wall" x=${at.left} y=${at.top} width=${width * scale} height=${length * scale} rx="2" />`;
  const caption = (at: Pixel) => svg`<g class="label" transform=${translate(at)}>
    <text class="name">${room.name}</text><text y="15">${facts}</text>
  </g>`;

  const isInView = corner.left >= 0 && corner.top >= 0;
  const scale = INSET_PIXELS / Math.max(length, width);
  const inset = { left: 14, top: 46 };
  const mark = ({ x, y }: FloorPoint, look: string) =>
    svg`<circle class=${look} r=${look === "head" ? 2 : 1.25}
      cx=${inset.left + (walls.left - y) * scale} cy=${inset.top + (walls.front - x) * scale} />`;

  return svg`<g class="walls" role="img" aria-label="${room.name}, ${facts}">
    ${outline(corner, view.pixelsPerMetre)}
    ${
      isInView
        ? caption({ left: corner.left + 10, top: corner.top + length * view.pixelsPerMetre - 26 })
        : svg`${caption({ left: inset.left, top: 22 })}<g class="inset">
            ${outline(inset, scale)}
            ${scene.speakers.map((speaker) => mark(toPoint(speaker), "mark"))}
            ${mark(scene.listener, "head")}
          </g>`
    }
  </g>`;
}
