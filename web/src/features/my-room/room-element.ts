import { PlayerElement } from "../../ui/panels/shared/store-element.js";
import { formatNumber } from "../../util/words.js";
import { RoomModel } from "./room-model.js";
import { UNITS } from "./survey.js";

/** An element that shows the room that belongs to its store. */
export abstract class RoomElement extends PlayerElement {
  protected get model(): RoomModel {
    return RoomModel.of(this.store);
  }

  /** In the user's unit, to what a tape can tell. */
  protected lengthText(metres: number): string {
    const { unit } = this.model.survey;
    return `${formatNumber(metres / UNITS[unit].metres, UNITS[unit].decimals)}\u00a0${unit}`;
  }
}
