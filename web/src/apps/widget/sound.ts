// All that the first click fetches.
import { coreModule } from "../../engine/assets.js";
import { warnOfFile } from "../../player/file-opener.js";
import { Player } from "../../player/player.js";
import "../../ui/panels/transport/volume.js";
import "../../ui/panels/transport/waveform.js";
import { openRemoteAudio } from "./remote-audio.js";
import type { Switchboard } from "./switchboard.js";

/** A player that has the programme's audio and has not started. */
export async function openPlayer(board: Switchboard, signal: AbortSignal): Promise<Player> {
  signal.throwIfAborted();
  // Beside the audio, not after it. The player reports a failure, when it tries again.
  coreModule().catch(() => undefined);
  const { store, programme } = board;
  const remote =
    typeof programme.audio === "string"
      ? await openRemoteAudio(programme.audio, programme.choices[0].scene.input, signal)
      : undefined;
  signal.throwIfAborted();

  const player = new Player(store, {
    lazy: true,
    alternatives: (scene) => board.programme.choices.map((choice) => board.sceneOf(choice, scene)),
  });
  if (remote) {
    player.sources.adopt(remote.file, remote.audio);
    store.update({ source: remote.source });
    warnOfFile(store, remote.source, remote.audio);
  }
  if (programme.repeats !== undefined) player.repeats = programme.repeats;
  return player;
}
