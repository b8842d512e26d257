// A listening test with head tracking. Each stimulus is its speakers' feeds, and has its own stage:
// an engine that brings those speakers to the turning head.
import type { Engine } from "../engine/engine.js";
import type { Design } from "../engine/types.js";
import { addChannels, NO_CHANNELS, silenced } from "./blocks.js";
import { Switcher, type SwitcherCommand } from "./switcher.js";

export type StagedCommand = SwitcherCommand | { type: "stage"; buffer: number; design: Design };

interface Stage {
  engine: Engine;
  design: Design;
  input: Float32Array[];
  /** Until it has rung out. After that it rests, and costs nothing. */
  framesLeft: number;
}

export class StagedSwitcher {
  private readonly switcher: Switcher;
  private readonly stages: (Stage | undefined)[] = [];
  private ears = NO_CHANNELS;

  constructor(
    readonly channelCount: number,
    sampleRate: number,
    report: (position: number) => void,
    private readonly createEngine: () => Engine,
  ) {
    this.switcher = new Switcher(sampleRate, report, (buffer) => {
      const stage = this.stages[buffer];
      if (stage) stage.framesLeft = stage.design.tailFrames;
      return stage?.input ?? NO_CHANNELS;
    });
  }

  obey(command: StagedCommand): void {
    if (command.type !== "stage") return this.switcher.obey(command);
    const { buffer, design } = command;
    const stage = (this.stages[buffer] ??= {
      engine: this.createEngine(),
      design,
      input: NO_CHANNELS,
      framesLeft: 0,
    });
    stage.design = design;
    stage.engine.submit(design.plan);
    // A resting stage must not begin with a fade from some old pose.
    if (stage.framesLeft <= 0) stage.engine.reset();
  }

  /** `output` must arrive silent. */
  render(output: Float32Array[], frames: number): void {
    for (const stage of this.stages) {
      if (stage) stage.input = silenced(stage.input, stage.design.inputChannels, frames);
    }
    this.switcher.render(output, frames);
    for (const stage of this.stages) {
      if (!stage || stage.framesLeft <= 0) continue;
      this.ears = silenced(this.ears, 2, frames);
      stage.engine.process(stage.input, this.ears, frames);
      addChannels(output, this.ears);
      stage.framesLeft -= frames;
    }
  }

  dispose(): void {
    for (const stage of this.stages.splice(0)) stage?.engine.dispose();
  }
}
