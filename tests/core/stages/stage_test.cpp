#include "stages/stage.hpp"

#include <catch2/catch_test_macros.hpp>

#include "chain/chain.hpp"
#include "dsp/delay_line.hpp"
#include "stages/filter_network.hpp"
#include "support/audio.hpp"

using namespace sweetspot;
using namespace sweetspot::test;

namespace {

constexpr size_t kFrames = 10 * kBlockFrames;

Audio noises(size_t channels) {
  Audio audio;
  for (unsigned i = 0; i < channels; ++i) audio.push_back(noise(kFrames, i));
  return audio;
}

Audio through(Processor& processor, const Audio& input, size_t outputs) {
  Audio output(outputs);
  std::vector<Block> from(input.size());
  std::vector<Block> to(outputs);
  for (size_t at = 0; at < kFrames; at += kBlockFrames) {
    for (size_t i = 0; i < from.size(); ++i)
      std::copy_n(&input[i][at], kBlockFrames, from[i].data());
    processor.process(from, to, kBlockFrames);
    for (size_t i = 0; i < outputs; ++i)
      output[i].insert(output[i].end(), to[i].begin(), to[i].end());
  }
  return output;
}

/// Term by term, as a LinearMap is defined.
Audio bySum(const LinearMap& map, const Audio& input) {
  Audio output(map.outputs(), Samples(kFrames));
  for (const auto& [filter, gains] : map.terms()) {
    for (size_t column = 0; column < map.inputs(); ++column) {
      Samples filtered = input[column];
      applyFilter(filter, filtered);
      for (size_t row = 0; row < map.outputs(); ++row)
        addScaled(output[row].data(), filtered.data(), float(gains(row, column)), kFrames);
    }
  }
  return output;
}

/// With a near-field filter of its own for each speaker, and bass management.
Scene unevenRing(const std::string& input) {
  Scene scene = sceneOf({"ambisonic-sampling"}, {10, 50, 110, 170, -130, -60}, input);
  for (Speaker& speaker : scene.speakers) {
    speaker.distanceMetres = 2 + speaker.azimuthDegrees / 400;
    speaker.small = speaker.azimuthDegrees != 10;
  }
  scene.speakers.push_back({.subwoofer = true});
  return scene;
}

/// Passes one channel, late.
class LookAhead final : public Processor {
 public:
  struct Settings {
    size_t frames = 0;

    static auto fields(auto& self) { return std::tie(self.frames); }
  };

  LookAhead(const Settings& settings, double) : frames_(settings.frames), line_(frames_) {}
  void reset(std::uint64_t) noexcept override { line_.clear(); }
  void process(std::span<const Block> inputs, std::span<Block> outputs,
               size_t frames) noexcept override {
    line_.delay(inputs[0], outputs[0], frames, frames_);
  }
  [[nodiscard]] size_t latencyFrames() const noexcept override { return frames_; }
  [[nodiscard]] double blockMicroseconds() const noexcept override { return 1; }

 private:
  size_t frames_;
  DelayLine line_;
};

}  // namespace

TEST_CASE("a linear map plays as the sum of its terms", "[stages]") {
  for (const Stage& stage : merged(buildChain(unevenRing("uhj"), kRateHz).stages)) {
    const auto& map = std::get<LinearMap>(stage);
    const Audio input = noises(map.inputs());
    const Audio output =
        through(*createProcessor(processorFor(map), kRateHz), input, map.outputs());
    const Audio expected = bySum(map, input);
    // Two-channel UHJ has no Z, and silence has no error in decibels.
    for (size_t i = 0; i < output.size(); ++i)
      CHECK((output[i] == expected[i] || errorDb(output[i], expected[i]) < -110));
  }
}

TEST_CASE("a filter that serves one speaker runs once, after the mixing", "[stages]") {
  const auto stages = merged(buildChain(unevenRing("ambix"), kRateHz).stages);
  REQUIRE(stages.size() == 2);
  CHECK(networkFor(std::get<LinearMap>(stages[0])).buses.size() == 6);
}

TEST_CASE("a processor that has been reset is as a new one", "[stages]") {
  Scene steered = sceneOf({"griesinger", {{"phaseComp", true}}}, {30, -30, 0, 110, -110}, "5.1");
  steered.via = {{"encode-active"}, {"transmit", {{"noise", -40.0}, {"adaptive", true}}}};
  std::vector<Stage> stages = buildChain(steered, kRateHz).stages;
  stages.emplace_back(Delay{{0.4, 200.7}});
  stages.push_back(merged(buildChain(unevenRing("ambix"), kRateHz).stages).front());
  for (const Stage& stage : stages) {
    const auto processor = createProcessor(processorFor(stage), kRateHz);
    const Audio input = noises(inputsOf(stage));
    const Audio first = through(*processor, input, outputsOf(stage));
    processor->reset(0);
    CHECK(through(*processor, input, outputsOf(stage)) == first);
  }
}

TEST_CASE("a stage tells its latency, and a channel that goes round it stays in step", "[stages]") {
  constexpr ProcessorKind kLookAhead = {createFromPacked<LookAhead>};
  const Stage stage = withBypass(ProcessorStage{&kLookAhead, 1, 1}.with(LookAhead::Settings{300}));
  CHECK(latencyFramesOf(stage, kRateHz) == 300);
  const Audio output =
      through(*createProcessor(processorFor(stage), kRateHz), Audio(2, impulse(kFrames)), 2);
  CHECK(output[0][300] == 1);
  CHECK(output[1] == output[0]);
}
