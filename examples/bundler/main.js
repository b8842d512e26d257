// @ts-check
import { SweetspotNode } from "sweetspot";
import { matrices } from "sweetspot/core";
import "sweetspot/widget";

/** @type {import("sweetspot").Scene} */
const scene = {
  version: 1,
  input: "stereo",
  decoder: { id: "gerzon-improve" },
  speakers: [
    { name: "L", azimuth: 45 },
    { name: "R", azimuth: -45 },
    { name: "C", azimuth: 0 },
  ],
};

// The widget.
const widget = document.createElement("sweet-spot");
widget.scene = scene;
widget.decoders = ["direct", "gerzon-improve"];
widget.addEventListener("ss-select", ({ detail }) => (document.title = detail.selected));
document.body.append(widget);

// The library: a second of tone on the left channel, rendered for headphones.
async function renderTone() {
  const context = new OfflineAudioContext(2, 48000, 48000);
  const node = await SweetspotNode.create(context, scene);
  const tone = new OscillatorNode(context, { frequency: 1000 });
  tone.connect(node).connect(context.destination);
  tone.start();
  const ears = await context.startRendering();
  const [left, right] = [0, 1].map((ear) =>
    ears.getChannelData(ear).reduce((energy, sample) => energy + sample ** 2, 0),
  );
  return 10 * Math.log10(Number(left) / Number(right));
}

void renderTone().then((decibels) => {
  const report = document.createElement("output");
  report.textContent = `A tone on the left is ${decibels.toFixed(1)} dB louder in the left ear.`;
  document.body.append(report);
});

// The core, which needs no AudioContext.
void matrices(scene).then((bands) => {
  const report = document.createElement("p");
  report.textContent = `The decoder has ${bands.length} bands.`;
  document.body.append(report);
});
