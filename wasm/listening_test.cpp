#include "listening/listening_test.hpp"

#include "values.hpp"

namespace sweetspot::wasm {
namespace {

val anchor(const val& samples, double edgeHz, double sampleRateHz) {
  return typedArrayOf(lowPassAnchor(numbersOf<float>(samples), edgeHz, sampleRateHz));
}

int lag(const val& reference, const val& samples, int mostFrames) {
  return lagFrames(numbersOf<float>(reference), numbersOf<float>(samples), mostFrames);
}

val checkRound(bool hidesTone, int target, std::uint32_t seed, double sampleRateHz) {
  const auto make = hidesTone ? hiddenToneRound : quietestToneRound;
  return arrayOf(make(target, seed, sampleRateHz), typedArrayOf<float>);
}

}  // namespace

EMSCRIPTEN_BINDINGS(listening_test) {
  emscripten::function("lowPassAnchor", &anchor);
  emscripten::function("lagFrames", &lag);
  emscripten::function("checkRound", &checkRound);
}

}  // namespace sweetspot::wasm
