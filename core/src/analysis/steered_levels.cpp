#include "chain/chain.hpp"
#include "formats/panning.hpp"
#include "sweetspot/unstable/description.hpp"

namespace sweetspot {

SteeredLevels steeredLevels(const Scene& scene) {
  constexpr double kToneHz = 1000;
  constexpr double kSilentPower = 1e-12;
  constexpr int kSteps = 240;

  const Decoding decoding = buildChain(scene, kUsualRateHz).decoding;
  if (decoding.surroundOutputs.empty()) {
    throw SceneError({.message = scene.decoder.id + " is not a matrix surround decoder"});
  }
  SteeredLevels result;
  for (const std::string& name : decoding.surroundOutputs) result.outputs.push_back({name});
  for (int step = 0; step <= kSteps; ++step) {
    const double direction = -45 + 180.0 * step / kSteps;
    const Matrix pan = stereoPan(45 - direction);
    const std::vector<Complex> tones = steadyState(std::span(decoding.stages).first(1),
                                                   {pan(0, 0), pan(1, 0)}, kToneHz, kUsualRateHz);
    result.directionsDegrees.push_back(direction);
    for (size_t i = 0; i < tones.size(); ++i) {
      const double power = std::max(std::norm(tones[i]), kSilentPower);
      result.outputs[i].levelsDb.push_back(10 * std::log10(power));
    }
  }
  return result;
}

}  // namespace sweetspot
