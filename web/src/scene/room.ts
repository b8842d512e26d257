import { catalogue } from "./catalogue.js";
import { DEFAULTS } from "./limits.js";
import type { CustomRoom, FullScene } from "./types.js";

export interface FullRoom extends Required<CustomRoom> {
  name: string;
  /** Whether it has a size or a decay of its own. */
  isResized: boolean;
}

/** A scene's room, with what it leaves out taken from its preset. Nothing for `none`. */
export function roomOf({ room }: Pick<FullScene, "room">): FullRoom | undefined {
  if (room === "none") return undefined;
  const {
    preset = DEFAULTS.roomPreset,
    amount = DEFAULTS.roomAmount,
    ...own
  } = typeof room === "object" ? room : { preset: room };
  const base = catalogue.rooms.find(({ id }) => id === preset);
  const isResized = Object.keys(own).length > 0;
  return (
    base && {
      ...base,
      ...own,
      preset,
      amount,
      isResized,
      name: isResized ? "Your room" : base.name,
    }
  );
}
