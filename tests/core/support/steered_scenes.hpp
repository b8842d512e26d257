// Scenes for the matrix surround tests, in the terms of tests/golden/steered.json.
#pragma once

#include "support/golden.hpp"
#include "support/scenes.hpp"

namespace sweetspot::test {

using Values = decltype(StageChoice::parameters);

/// With one speaker for each output, in the outputs' order.
inline Scene surroundScene(const std::string& mode, Values values = {}) {
  if (mode == "passive4") return sceneOf({"passive", values}, {30, -30, 0, 180});
  if (mode == "steered4") return sceneOf({"steered-4", values}, {30, -30, 0, 180});
  if (mode == "five") return sceneOf({"griesinger", values}, {30, -30, 0, 110, -110});
  if (mode == "seven") return sceneOf({"griesinger", values}, {30, -30, 0, 90, -90, 150, -150});
  values.emplace_back("surround", std::string("stereo"));
  return sceneOf({"passive", values}, {30, -30, 0, 110, -110});
}

inline Scene surroundScene(const Golden& options) {
  Values values;
  if (options.has("film")) values.emplace_back("film", options["film"].number());
  if (options.has("centre")) values.emplace_back("centre", options["centre"].text());
  if (options.has("phase_comp")) values.emplace_back("phaseComp", true);
  return surroundScene(options["mode"].text(), values);
}

/// `panpot` is no encoder: the source is already Lt and Rt.
inline Scene encoded(const std::string& encoder, Scene scene) {
  if (encoder == "panpot") return scene;
  scene.input = encoder == "standard" ? "3/1" : "3/2";
  scene.via = {{encoder == "active5" ? "encode-active" : "encode-passive"}};
  return scene;
}

/// The source's gains to the encoder's inputs, for each of the golden directions.
inline std::vector<std::vector<double>> goldenFeeds(const Golden& golden,
                                                    const std::string& encoder) {
  std::vector<std::vector<double>> feeds;
  if (encoder == "panpot") {
    for (const double t : golden["directions"].numbers()) {
      feeds.push_back({cosDegrees(t), sinDegrees(t)});
    }
    return feeds;
  }
  for (const Golden& each : golden["encoders"][encoder]["feeds"].items()) {
    feeds.push_back(each.numbers());
  }
  return feeds;
}

}  // namespace sweetspot::test
