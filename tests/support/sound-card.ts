// A sound card that plays to nowhere, and can be recorded. Without one no context starts in Firefox.
import { type ChildProcess, execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";

export async function stop(child: ChildProcess): Promise<void> {
  if (child.exitCode !== null || child.signalCode !== null) return;
  const exited = once(child, "exit");
  if (child.kill()) await exited;
}

export async function startSoundCard() {
  const folder = await mkdtemp(join(tmpdir(), "sweetspot-pulse-"));
  const socket = join(folder, "socket");
  const server = spawn(
    "pulseaudio",
    [
      "-n",
      "--daemonize=no",
      "--exit-idle-time=-1",
      "--use-pid-file=no",
      "--load=module-null-sink sink_name=card rate=48000 format=float32le norewinds=1",
      `--load=module-native-protocol-unix auth-anonymous=1 socket=${socket}`,
    ],
    { env: { PATH: process.env.PATH, HOME: folder, XDG_RUNTIME_DIR: folder }, stdio: "ignore" },
  );
  while (!existsSync(socket)) {
    if (server.exitCode !== null) throw new Error("PulseAudio did not start");
    await sleep(50);
  }
  const env = { ...process.env, PULSE_SERVER: `unix:${socket}` };
  return {
    /** A program plays to the card if it has this environment. */
    env,
    /** A place for that program's own files, which goes with the card. */
    folder,
    /** The left and right channels, as they reach the card from now on. */
    async record(seconds: number): Promise<Float32Array[]> {
      const args = `-v error -f pulse -i card.monitor -t ${seconds} -ac 2 -f f32le -`.split(" ");
      const { stdout } = await promisify(execFile)("ffmpeg", args, {
        env,
        encoding: "buffer",
        maxBuffer: Infinity,
      });
      const samples = new Float32Array(new Uint8Array(stdout).buffer);
      return [0, 1].map((channel) => samples.filter((_, index) => index % 2 === channel));
    },
    async close() {
      await stop(server);
      await rm(folder, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}

export type SoundCard = Awaited<ReturnType<typeof startSoundCard>>;
