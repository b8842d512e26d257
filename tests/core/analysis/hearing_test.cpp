// The values are checked through the WebAssembly, in tests/web/analysis. These run the same code
// under the sanitizers, at its limits.
#include "sweetspot/hearing.hpp"

#include <catch2/catch_test_macros.hpp>

#include "support/audio.hpp"
#include "sweetspot/unstable/comparison.hpp"

using namespace sweetspot;
using namespace sweetspot::test;

TEST_CASE("the most speakers, all alike on an arc, are heard in its middle", "[hearing]") {
  std::vector<double> azimuths(128);
  for (size_t i = 0; i < azimuths.size(); ++i) azimuths[i] = 10 + 40 * double(i) / 127;
  Scene scene =
      sceneOf({"custom", {{"matrix", std::vector(128, std::vector{1.0})}}}, azimuths, "mono");
  scene.directivity = Directivity::horn;
  CHECK(std::abs(hear(scene, {{}}, {}).front().heardDegrees - 30) < 1e-3);
  CHECK(heardMap(scene, {{}}, {}, 4).leftwardDegrees.size() == 16);
}

TEST_CASE("silence has no direction, width or cues", "[hearing]") {
  Scene scene = sceneOf({"direct"}, {30, -30});
  for (Speaker& speaker : scene.speakers) speaker.mute = true;
  CHECK(std::isnan(hear(scene, {{}}, {}).front().heardDegrees));
  CHECK(std::isnan(stageWidthDegrees(scene, {})));
  CHECK(heardMap(scene, {{}}, {}, 4).contours.front().areaSquareMetres == 0);
  const EarCues cues = earCues(scene, {{}}, *kemar()).front();
  CHECK((std::isnan(cues.timeSeconds) && std::isnan(cues.levelDb)));
  CHECK_THROWS_AS(pairOfSameWidth(scene, {}), SceneError);
}

TEST_CASE("the left ear leads for a sound on the left, at the lowest rate and the longest delay",
          "[hearing]") {
  Scene scene = sceneOf({"direct"}, {30, -30});
  scene.speakers[0].delayMs = 100;
  const std::vector<EarCues> cues = earCueSweep(scene, *kemar(8000));
  CHECK((cues.back().timeSeconds > 250e-6 && cues.back().timeSeconds < 400e-6));
  CHECK(cues.back().levelDb > 3);
  CHECK(std::abs(cues.front().timeSeconds + cues.back().timeSeconds) < 5e-6);
}

TEST_CASE("signals of unequal lengths mix, and plain stereo leaks nothing", "[hearing]") {
  const auto parts = mixtureParts(sceneOf({"direct"}, {30, -30}), {{45}, {0}},
                                  {noise(5000, 1), noise(100, 2)}, kRateHz);
  CHECK(std::abs(parts[0].speakerEnergies[0] - 1) < 1e-4);
  CHECK(std::abs(parts[1].speakerEnergies[1] - 0.5) < 1e-4);
  CHECK(parts[1].leak < 1e-4);
}
