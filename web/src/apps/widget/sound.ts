// All that the first click fetches.
import { coreModule } from "../../engine/assets.js";
import { warnOfFile } from "../../player/file-opener.js";
import { Player } from "../../player/player.js";
import "../../ui/panels/transport/volume.js";
import "../../ui/panels/transport/waveform.js";
import { openRemoteAudio } from "./remote-audio.js";
import type { SceneChooser } from "./scene-chooser.js";
import type { HostSound } from "./setup.js";

/** A player that has the content's audio and has not started. */
export async function openPlayer(
  chooser: SceneChooser,
  signal: AbortSignal,
  input?: HostSound,
): Promise<Player> {
  signal.throwIfAborted();
  // Beside the audio, not after it. The player reports a failure, when it tries again.
  coreModule().catch(() => undefined);
  const { store, content } = chooser;
  const remote =
    typeof content.audio === "string"
      ? await openRemoteAudio(content.audio, content.choices[0].scene.input, signal)
      : undefined;
  const feeding = input && (await import("./host-input.js"));
  signal.throwIfAborted();

  const live = feeding && new feeding.HostInput(input);
  const player = new Player(store, {
    lazy: true,
    alternatives: (scene) =>
      chooser.content.choices.map((choice) => chooser.sceneOf(choice, scene)),
  });
  if (live) player.useLive(live);
  if (remote) {
    player.sources.adopt(remote.file, remote.audio);
    store.update({ source: remote.source });
    warnOfFile(store, remote.source, remote.audio);
  }
  if (content.repeats !== undefined) player.repeats = content.repeats;
  return player;
}
