// Measuring, resampling and making audio, away from the audio thread.
#include "chain/chain.hpp"
#include "dsp/loudness.hpp"
#include "dsp/resampler.hpp"
#include "listening/test_signals.hpp"
#include "values.hpp"

namespace sweetspot::wasm {
namespace {

LoudnessMeter* makeMeter(double sampleRateHz, const val& weights) {
  return new LoudnessMeter(sampleRateHz, numbersOf<double>(weights));
}

void addToMeter(LoudnessMeter& meter, const val& channels) {
  const auto copies = vectorOf(channels, numbersOf<float>);
  std::vector<const float*> pointers;
  for (const std::vector<float>& channel : copies) pointers.push_back(channel.data());
  if (!copies.empty()) meter.add(pointers, copies.front().size());
}

val speakerWeights(const val& scene) {
  const std::vector<Speaker> speakers = sceneOf(scene).speakers;
  const std::vector<size_t> channels = outputChannels(speakers);
  std::vector<double> weights(*std::max_element(channels.begin(), channels.end()) + 1);
  for (size_t i = 0; i < speakers.size(); ++i) weights[channels[i]] = loudnessWeight(speakers[i]);
  return arrayOf(weights);
}

val resample(Resampler& resampler, const val& samples) {
  return typedArrayOf(resampler.process(numbersOf<float>(samples)));
}

val flush(Resampler& resampler) { return typedArrayOf(resampler.flush()); }

val testSignalValue(const std::string& kind, double sampleRateHz) {
  return guarded([&] { return typedArrayOf(testSignal(kind, sampleRateHz)); });
}

}  // namespace

EMSCRIPTEN_BINDINGS(signals) {
  emscripten::class_<LoudnessMeter>("LoudnessMeter")
      .constructor(&makeMeter, emscripten::allow_raw_pointers())
      .function("add", &addToMeter)
      .function("lufs", &LoudnessMeter::lufs);
  emscripten::class_<Resampler>("Resampler")
      .constructor<double, double>()
      .function("process", &resample)
      .function("flush", &flush);
  emscripten::function("speakerWeights", &speakerWeights);
  emscripten::function("testSignal", &testSignalValue);
}

}  // namespace sweetspot::wasm
