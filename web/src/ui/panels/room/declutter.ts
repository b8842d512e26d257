// The room's labels come from several layers, each drawn in its own time. Once they have settled, any
// that would cover a speaker or a more important label is hidden.
import type { ReactiveController, ReactiveControllerHost } from "lit";

const DRAWN = "ss-drawn";
/** Measuring lays the page out, which must not happen in every frame of a drag. */
const GAP_MS = 120;
/** Each letter's box has some air above and below it. */
const AIR_PIXELS = 2;
/** The most important first. */
const LABELS = [
  ".speaker .label:not(.crowded)",
  ".figure",
  ".source .label",
  ".listener .label",
  ".contour",
  ".floor .label",
];

/** A layer calls this after each update, and marks its labels with a class from the list above. */
export const announceDrawn = (layer: HTMLElement): boolean =>
  layer.dispatchEvent(new Event(DRAWN, { bubbles: true }));

const covers = (a: DOMRect, b: DOMRect): boolean =>
  a.left < b.right &&
  b.left < a.right &&
  a.top + AIR_PIXELS < b.bottom &&
  b.top + AIR_PIXELS < a.bottom;

export class Declutter implements ReactiveController {
  private isDue = false;

  constructor(private readonly host: ReactiveControllerHost & HTMLElement) {
    host.addController(this);
  }

  hostConnected(): void {
    this.host.shadowRoot?.addEventListener(DRAWN, this.hostUpdated);
  }

  readonly hostUpdated = (): void => {
    if (!this.isDue) setTimeout(() => this.tidy(), GAP_MS);
    this.isDue = true;
  };

  private tidy(): void {
    this.isDue = false;
    const own = this.host.shadowRoot;
    const layers = Array.from(
      own?.querySelectorAll(".underlay > *") ?? [],
      (layer) => layer.shadowRoot,
    );
    const all = (selector: string) =>
      [own, ...layers].flatMap((root) =>
        Array.from(root?.querySelectorAll<SVGElement>(selector) ?? []),
      );
    const boxOf = (element: Element) => element.getBoundingClientRect();
    const speakers = all(".speaker .body").map((body) => ({
      owner: body.closest(".speaker"),
      box: boxOf(body),
    }));
    const taken: DOMRect[] = [];
    const verdicts = LABELS.flatMap(all).map((label) => {
      const box = boxOf(label);
      const owner = label.closest(".speaker");
      const isCovering =
        taken.some((other) => covers(box, other)) ||
        speakers.some((each) => each.owner !== owner && covers(box, each.box));
      if (!isCovering) taken.push(box);
      return { label, isCovering };
    });
    for (const { label, isCovering } of verdicts)
      label.style.visibility = isCovering ? "hidden" : "";
  }
}
