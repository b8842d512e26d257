import { StrictMode, useMemo, useState } from "react";
import { createRoot } from "react-dom/client";
import { catalogue, type SceneInput } from "sweetspot/core";
import "sweetspot/widget";
import { SeatMap } from "./seat-map.js";
import { usePlayer } from "./use-player.js";

const DECODERS = catalogue.decoders.filter(({ inputs }) => inputs.includes("stereo"));

function Player() {
  const [decoder, setDecoder] = useState("gerzon-improve");
  const [seat, setSeat] = useState(0);
  const [file, setFile] = useState<File>();
  const layout = useMemo<SceneInput>(
    () => ({ version: 1, input: "stereo", decoder: { id: decoder }, speakers: "5.0" }),
    [decoder],
  );
  const scene = useMemo(() => ({ ...layout, listener: { y: -seat } }), [layout, seat]);
  const { isPlaying, problem } = usePlayer(scene, file);
  return (
    <>
      <h1>A player of your own</h1>
      <label>
        Stereo file <input type="file" onChange={({ target }) => setFile(target.files?.[0])} />
      </label>
      <button disabled={!isPlaying} onClick={() => setFile(undefined)}>
        Stop
      </button>
      <label>
        Decoder{" "}
        <select value={decoder} onChange={({ target }) => setDecoder(target.value)}>
          {DECODERS.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
      </label>
      <label>
        Seat{" "}
        <input
          type="range"
          min={-1}
          max={1}
          step={0.05}
          value={seat}
          onChange={({ target }) => setSeat(target.valueAsNumber)}
        />
      </label>
      <p role="status">{problem}</p>
      <SeatMap scene={layout} metresRight={seat} />
      <h2>The same scene in the widget</h2>
      <sweet-spot
        scene={layout}
        movable="listener"
        onss-select={({ detail }) => setDecoder(detail.selected)}
      />
    </>
  );
}

createRoot(document.body.appendChild(document.createElement("main"))).render(
  <StrictMode>
    <Player />
  </StrictMode>,
);
