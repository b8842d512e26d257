import type { ReactiveControllerHost } from "lit";

const carriesFiles = (event: DragEvent): boolean =>
  event.dataTransfer?.types.includes("Files") ?? false;

/** Takes files that are dropped anywhere on its host, unless a part of it takes them first. */
export class FileDrop {
  /** Entering a child comes before leaving its parent, so the two are counted. */
  private depth = 0;

  constructor(
    private readonly host: ReactiveControllerHost & HTMLElement,
    open: (files: File[]) => void,
  ) {
    host.addEventListener("dragenter", (event) => this.count(event, this.depth + 1));
    host.addEventListener("dragleave", (event) => this.count(event, this.depth - 1));
    host.addEventListener("dragover", (event) => carriesFiles(event) && event.preventDefault());
    host.addEventListener("drop", (event) => {
      this.count(event, 0);
      if (!carriesFiles(event) || event.defaultPrevented) return;
      event.preventDefault();
      open([...(event.dataTransfer?.files ?? [])]);
    });
  }

  get isOver(): boolean {
    return this.depth > 0;
  }

  private count(event: DragEvent, depth: number): void {
    if (!carriesFiles(event)) return;
    this.depth = Math.max(0, depth);
    this.host.requestUpdate();
  }
}
