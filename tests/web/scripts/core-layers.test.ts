import { expect, test } from "vitest";
import { layerFaults } from "../../../scripts/lib/core-layers.js";

test.each([
  ["core/src/chain/a.cpp", "codecs/stereo/b.hpp", true],
  ["core/src/chain/a.cpp", "engine/b.hpp", false],
  ["core/src/chain/a.cpp", "dsp/../engine/b.hpp", false],
  ["core/src/new/a.cpp", "math/b.hpp", false],
  ["core/src/dsp/a.cpp", "sweetspot/limiter.hpp", true],
  ["core/src/dsp/a.cpp", "sweetspot/scene.hpp", false],
  ["core/include/sweetspot/limiter.hpp", "sweetspot/scene.hpp", false],
  ["core/include/sweetspot/design.hpp", "math/matrix.hpp", false],
  ["core/include/sweetspot/design.hpp", "sweetspot/unstable/listening.hpp", false],
  ["wasm/a.cpp", "sweetspot/unstable/listening.hpp", true],
  ["wasm/a.cpp", "../core/src/math/matrix.hpp", false],
])("%s including %s", (file, header, isAllowed) => {
  expect(layerFaults(file, `#include <vector>\n#include "${header}"\n`)).toHaveLength(
    isAllowed ? 0 : 1,
  );
});
