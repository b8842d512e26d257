import { useEffect, useState } from "react";
import { type SceneInput, SweetspotNode } from "sweetspot";

/** The node starts with this, and is given the chosen scene before it is heard. */
const PLAIN: SceneInput = {
  version: 1,
  input: "stereo",
  decoder: { id: "direct" },
  speakers: "stereo",
};

/** Loops a file through a scene, on headphones, for as long as there is a file. */
export function usePlayer(scene: SceneInput, file?: File) {
  const [node, setNode] = useState<SweetspotNode>();
  const [problem, setProblem] = useState("");

  useEffect(() => {
    if (!file) return undefined;
    const context = new AudioContext();
    let isWanted = true;
    const start = async (): Promise<SweetspotNode> => {
      const buffer = await context.decodeAudioData(await file.arrayBuffer());
      const made = await SweetspotNode.create(context, PLAIN, {
        limiter: true,
        matchLoudness: true,
      });
      const source = new AudioBufferSourceNode(context, { buffer, loop: true });
      source.connect(made);
      source.start();
      if (isWanted) setNode(made);
      return made;
    };
    const started = start().catch((error: Error) => setProblem(error.message));
    return () => {
      isWanted = false;
      setNode(undefined);
      void started.then((made) => made?.dispose()).then(() => context.close());
    };
  }, [file]);

  useEffect(() => {
    node?.setScene(scene).then(
      () => {
        node.connect(node.context.destination);
        setProblem(node.warnings.join(" "));
      },
      (error: Error) => setProblem(error.message),
    );
  }, [node, scene]);

  return { isPlaying: node !== undefined, problem };
}
