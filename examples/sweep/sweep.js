// Which angle of the outer speakers gives the most good floor, for each decoder?
// Usage: npm install sweetspot && node sweep.js > layouts.csv
import { checkScene, map } from "sweetspot/core";

const DECODERS = ["direct", "bridged-centre", "gerzon-improve", "multiband"];

console.log("decoder,outerDegrees,stageDegrees,floorWithin4Degrees,floorWithin11Degrees");
for (const id of DECODERS) {
  for (let outer = 20; outer <= 50; outer += 10) {
    const speakers = [{ azimuth: outer }, { azimuth: -outer }, { azimuth: 0 }];
    const { scene, error } = await checkScene({
      version: 1,
      input: "stereo",
      decoder: { id },
      speakers,
    });
    if (error) {
      console.error(`${id} at ${outer}°: ${error.message}`);
      continue;
    }
    const { width, contours } = await map(scene);
    console.log(
      [id, outer, width.toFixed(1), ...contours.map(({ area }) => area.toFixed(3))].join(),
    );
  }
}
