#include <catch2/catch_test_macros.hpp>

#include "chain/chain.hpp"
#include "support/scenes.hpp"

using namespace sweetspot;
using namespace sweetspot::test;

namespace {

Scene withPairs(Scene scene, const std::vector<double>& azimuthsDegrees, double elevationDegrees) {
  for (const double azimuth : azimuthsDegrees) {
    for (const double side : {1, -1})
      scene.speakers.push_back(
          {.azimuthDegrees = side * azimuth, .elevationDegrees = elevationDegrees});
  }
  return scene;
}

std::vector<bool> fedIn(const Scene& scene) {
  return buildChain(scene, kRateHz).report.speakerIsFed;
}

}  // namespace

TEST_CASE("speakers overhead or on the floor change nothing at ear height", "[layout]") {
  const std::vector<std::pair<std::string, std::string>> choices = {{"direct", "stereo"},
                                                                    {"direct", "5.1"},
                                                                    {"direct", "7.1"},
                                                                    {"gerzon-improve", "stereo"},
                                                                    {"gerzon-preserve", "stereo"},
                                                                    {"gerzon-multiway", "stereo"},
                                                                    {"bridged-centre", "stereo"},
                                                                    {"sum-difference", "stereo"},
                                                                    {"hierarchy", "stereo"},
                                                                    {"hierarchy", "5.1"},
                                                                    {"hierarchy", "7.1"},
                                                                    {"passive", "stereo"},
                                                                    {"steered-4", "stereo"},
                                                                    {"griesinger", "stereo"},
                                                                    {"ambisonic-frontal", "ambix"}};
  for (const auto& [decoder, input] : choices) {
    for (const double elevation : {25.0, 45.0, 80.0, -25.0, -50.0}) {
      CAPTURE(decoder, input, elevation);
      // The speakers at ear height are off their standard places, so the others are nearer those.
      const Scene level = sceneOf({decoder}, {60, -60, 0, 175, -175, 86, -86}, input);
      const Matrix expected = gainsOf(level, 1000);
      const Matrix gains = gainsOf(withPairs(level, {30, 135}, elevation), 1000);
      CHECK(largestDifference(gains, expected.resized(11, expected.columns())) < 1e-12);
    }
  }
}

TEST_CASE("a raised speaker plays below 25°, or where the stage names it", "[layout]") {
  CHECK(fedIn(withPairs(sceneOf({"gerzon-preserve"}, {30, -30}), {45}, 24.9)) ==
        std::vector<bool>(4, true));
  const StageChoice named = {"gerzon-preserve", {{"stage", std::vector<std::string>{"3", "4"}}}};
  CHECK(fedIn(withPairs(sceneOf(named, {30, -30}), {45}, 45)) ==
        std::vector{false, false, true, true});
}

TEST_CASE("a speaker off ear height plays if none can stand in for it", "[layout]") {
  const Scene fronts = sceneOf({"direct"}, {30, -30, 0}, "3/2");
  CHECK(fedIn(withPairs(fronts, {110}, 30)) == std::vector<bool>(5, true));
  CHECK(fedIn(withPairs(fronts, {110}, 60)) == std::vector{true, true, true, false, false});
  // A car's doors, and then a layout that hangs wholly from the ceiling, in two layers.
  CHECK(fedIn(withPairs(sceneOf({"gerzon-improve"}, {0}), {48}, -35)) ==
        std::vector<bool>(3, true));
  CHECK(fedIn(withPairs(withPairs(sceneOf({"gerzon-preserve"}, {}), {30}, 50), {45}, 75)) ==
        std::vector{true, true, false, false});
}

TEST_CASE("a refusal names the speakers that were not counted", "[layout]") {
  const Scene scene = withPairs(sceneOf({"gerzon-improve"}, {30, -30}), {45}, 45);
  CHECK(refusalOf(scene).message.ends_with(
      "has 2, not counting those 25° or more from ear height (3, 4)"));
}
