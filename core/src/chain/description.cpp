#include "sweetspot/unstable/description.hpp"

#include "chain/chain.hpp"

namespace sweetspot {
namespace {

DecoderDescription::Custom asCustom(const TwoBandMatrices& matrices, const Matrix& toScene) {
  DecoderDescription::Custom custom;
  auto& parameters = custom.parameters;
  parameters.emplace_back("matrix", rowsOf(toScene * matrices.low));
  if (matrices.high != matrices.low) {
    const bool isMatched = matrices.form == CrossoverForm::phaseMatched;
    parameters.emplace_back("highMatrix", rowsOf(toScene * matrices.high));
    parameters.emplace_back("crossover", matrices.crossoverHz);
    parameters.emplace_back("form", std::string(isMatched ? "phase-matched" : "first-order"));
  }
  if (matrices.nearField) parameters.emplace_back("nearField", true);
  return custom;
}

}  // namespace

DecoderDescription describe(const Scene& scene) {
  const Chain chain = buildChain(scene, kUsualRateHz);
  const Decoding& decoding = chain.decoding;
  const Matrix toScene = layoutToScene(chain.layout, scene.speakers.size());

  DecoderDescription result{.custom = DecoderDescription::NotCustom{decoding.whyNoMatrices}};
  if (decoding.matrices) result.custom = asCustom(*decoding.matrices, toScene);
  for (const Channel& input : decoding.bandInputs) result.inputs.push_back(input.name);
  for (const auto& [label, gains, angles, extra] : decoding.bands) {
    result.bands.push_back({label, rowsOf(toScene * gains), angles});
    if (extra) result.bands.back().extra = {extra->title, extra->rowNames, rowsOf(extra->gains)};
  }
  return result;
}

}  // namespace sweetspot
