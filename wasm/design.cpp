#include "sweetspot/design.hpp"

#include "binaural/hrtf_preparation.hpp"
#include "chain/chain.hpp"
#include "values.hpp"

namespace sweetspot::wasm {
namespace {

/// For what does not depend on the sample rate.
constexpr double kAnyRateHz = 48000;

/// Holds a head, or none, for JavaScript.
struct Head {
  std::shared_ptr<const Hrtf> hrtf;

  val load(const val& packed, double sampleRateHz) {
    return guarded([&] {
      hrtf = loadHrtf(numbersOf<std::uint8_t>(packed), sampleRateHz);
      return val::undefined();
    });
  }

  void makeSphere(const val& radiusMetres, double sampleRateHz) {
    hrtf = sphericalHead(numberOr(radiusMetres, kAverageHeadRadiusMetres), sampleRateHz);
  }
};

val prepare(const val& measured) {
  return guarded([&] {
    const auto taps = measured["taps"].as<size_t>();
    const auto pairAt = [&](size_t index) {
      const size_t start = 2 * taps * index;
      return numbersOf<float>(measured["responses"].call<val>("subarray", start, start + 2 * taps));
    };
    MeasuredHrtf set{.sampleRateHz = measured["sampleRate"].as<double>(),
                     .taps = taps,
                     .responses = pairAt,
                     .delayFrames = numbersOf<double>(measured["delays"])};
    const std::vector<double> xyz = numbersOf<double>(measured["directions"]);
    const std::vector<double> metres = numbersOf<double>(measured["distances"]);
    for (size_t i = 0; i < std::min(metres.size(), xyz.size() / 3); ++i)
      set.positions.push_back(metres[i] * normalised({xyz[3 * i], xyz[3 * i + 1], xyz[3 * i + 2]}));
    std::vector<std::string> warnings;
    const val packed = typedArrayOf(packHrtf(prepareHrtf(set, warnings)));
    return object({{"packed", packed}, {"warnings", arrayOf(warnings)}});
  });
}

val designValue(const val& scene, double sampleRateHz, const Head& head, const val& placements) {
  return guarded([&] {
    const Design made = design(sceneOf(scene), {sampleRateHz, head.hrtf, placementsOf(placements)});
    val result = toValue(made.report);
    result.set("plan", object({{"numbers", typedArrayOf(made.plan.numbers)},
                               {"spectra", typedArrayOf(made.plan.spectra)},
                               {"steeredOutputs", arrayOf(made.steeredOutputs)}}));
    result.set("inputChannels", made.inputChannels);
    result.set("outputChannels", made.outputChannels);
    result.set("tailFrames", made.tailFrames);
    return result;
  });
}

val check(const val& scene) {
  return guarded([&] { return toValue(checkChain(sceneOf(scene), kAnyRateHz)); });
}

val describe(const val& sceneValue) {
  return guarded([&] {
    const Scene scene = sceneOf(sceneValue);
    const Chain chain = buildChain(scene, kAnyRateHz);
    // Subwoofers get rows of zeros, so that the rows are the scene's speakers.
    const auto forScene = [&](const Matrix& gains) {
      return toValue(layoutToScene(chain.layout, scene.speakers.size()) * gains);
    };
    const auto bandValue = [&](const Band& band) {
      val result = object({{"label", band.label},
                           {"matrix", forScene(band.gains)},
                           {"angles", arrayOf(band.angles, [](const Band::Angle& angle) {
                              return object({{"symbol", angle.symbol}, {"degrees", angle.degrees}});
                            })}});
      if (band.extra) {
        result.set("extra", object({{"title", band.extra->title},
                                    {"rows", arrayOf(band.extra->rowNames)},
                                    {"matrix", toValue(band.extra->gains)}}));
      }
      return result;
    };

    val custom = object({{"why", chain.decoding.whyNoMatrices}});
    if (const auto& matrices = chain.decoding.matrices) {
      val parameters = object({{"matrix", forScene(matrices->low)}});
      if (matrices->high != matrices->low) {
        parameters.set("highMatrix", forScene(matrices->high));
        parameters.set("crossover", matrices->crossoverHz);
        parameters.set("form",
                       std::string(matrices->form == CrossoverForm::phaseMatched ? "phase-matched"
                                                                                 : "first-order"));
      }
      if (matrices->nearField) parameters.set("nearField", true);
      custom = object({{"parameters", parameters}});
    }
    return object({{"inputs", arrayOf(chain.decoding.bandInputs,
                                      [](const Channel& each) { return val(each.name); })},
                   {"bands", arrayOf(chain.decoding.bands, bandValue)},
                   {"custom", custom}});
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(design) {
  emscripten::class_<Head>("Head")
      .constructor()
      .function("load", &Head::load)
      .function("makeSphere", &Head::makeSphere);
  emscripten::function("prepareHrtf", &prepare);
  emscripten::function("design", &designValue);
  emscripten::function("check", &check);
  emscripten::function("describe", &describe);
}

}  // namespace sweetspot::wasm
