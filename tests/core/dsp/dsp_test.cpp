#include <catch2/catch_test_macros.hpp>

#include "dsp/loudness.hpp"
#include "support/allocations.hpp"
#include "support/audio.hpp"
#include "sweetspot/limiter.hpp"
#include "sweetspot/unstable/listening.hpp"
#include "sweetspot/unstable/resampler.hpp"

using namespace sweetspot;
using namespace sweetspot::test;

namespace {

double lufsOf(const Samples& samples, double rateHz = kRateHz, double weight = 1) {
  LoudnessMeter meter(rateHz, {weight});
  const float* channel = samples.data();
  meter.add({&channel, 1}, samples.size());
  return meter.lufs();
}

Audio limited(Audio audio) {
  Limiter limiter(kRateHz, 2);
  const std::array<const float*, 2> from = {audio[0].data(), audio[1].data()};
  const std::array<float*, 2> to = {audio[0].data(), audio[1].data()};
  CHECK(heapCallsDuring([&] { limiter.process(from, to, audio[0].size()); }) == 0);
  return audio;
}

Samples resampled(const Samples& input, double fromHz, double toHz) {
  Resampler resampler(fromHz, toHz);
  Samples output = resampler.process(std::span(input).first(1001));
  for (const Samples& piece :
       {resampler.process(std::span(input).subspan(1001)), resampler.flush()}) {
    output.insert(output.end(), piece.begin(), piece.end());
  }
  return output;
}

}  // namespace

TEST_CASE("the loudness meter reads BS.1770's own figures", "[dsp]") {
  for (const double rateHz : {44100, 96000})
    CHECK(std::abs(lufsOf(tone(997.0, size_t(rateHz), 1.0, rateHz), rateHz) + 3.01) < 0.03);
  CHECK(std::abs(lufsOf(tone(997, 24000, 1), kRateHz,
                        loudnessWeights({.speakers = {{.azimuthDegrees = 250}}}).at(0)) +
                 1.52) < 0.02);
  CHECK(lufsOf(Samples(24000)) == -HUGE_VAL);

  // The relative gate drops the quiet half. Of the 20 blocks kept, three straddle the step.
  Samples gated = tone(997, 96000, 1);
  const Samples quiet = tone(997, 96000, 0.01);
  gated.insert(gated.end(), quiet.begin(), quiet.end());
  CHECK(std::abs(lufsOf(gated) - (-3.01 + decibels(18.5 / 20))) < 0.02);
}

TEST_CASE("the limiter only delays quiet audio", "[dsp]") {
  const Audio input = {noise(2000, 1), noise(2000, 2)};
  const Audio output = limited(input);
  CHECK(Samples(output[1].begin() + 96, output[1].end()) ==
        Samples(input[1].begin(), input[1].end() - 96));
}

TEST_CASE("the limiter holds its ceiling without clipping or moving the image", "[dsp]") {
  const Audio steady = limited({tone(100, 24000, 30), tone(100, 24000, 3)});
  CHECK(peak(steady[0]) <= Limiter::kCeiling);
  CHECK(peak(steady[0]) > 0.85);
  CHECK(std::abs(peak(steady[1]) / peak(steady[0]) - 0.1) < 1e-4);
  CHECK(clickDb(steady, 800) < -80);

  Audio bursts = {noise(24000, 1), noise(24000, 1)};
  for (size_t i = 0; i < 24000; ++i)
    bursts[1][i] = (bursts[0][i] *= i % 5000 < 40 ? 100.F : 3.F) / 1000;
  bursts[0][7000] = NAN;
  const Audio output = limited(bursts);
  CHECK(peak(output[0]) <= Limiter::kCeiling);
  // A clipped sample would break its proportion to the quiet channel.
  double worst = 0;
  for (size_t i = 0; i < 24000; ++i) {
    if (i != 7096) worst = std::max<double>(worst, std::abs(output[0][i] - 1000 * output[1][i]));
  }
  CHECK(worst < 1e-5);
}

TEST_CASE("the volume glides to its value without a click, and ends in true silence", "[dsp]") {
  constexpr size_t kStepFrames = 12000;
  Audio audio = {tone(500, 3 * kStepFrames, 0.1)};
  Limiter limiter(kRateHz, 1, 0.5);
  float* step = audio[0].data();
  for (const float volume : {0.5F, 4.F, 0.F}) {
    limiter.setVolume(volume);
    limiter.process({&step, 1}, {&step, 1}, kStepFrames);
    step += kStepFrames;
    const double settled = peak(Samples(step - 480, step));
    CHECK(std::abs(settled - 0.1 * volume) <= 1e-6 * volume);
  }
  CHECK(clickDb(audio) < -100);
}

TEST_CASE("resampling keeps pitch, timing and length, and rejects aliases", "[dsp]") {
  const auto middle = [](const Samples& samples) {
    return Samples(samples.begin() + 400, samples.end() - 400);
  };
  for (const auto& [fromHz, toHz] : {std::pair(44100.0, 48000.0), {96000, 44100}, {16000, 48000}}) {
    const double hz = 0.44 * std::min(fromHz, toHz);
    const Samples output = resampled(tone(hz, size_t(fromHz / 10), 0.5, fromHz), fromHz, toHz);
    REQUIRE(output.size() == size_t(toHz / 10));
    CHECK(errorDb(middle(output), middle(tone(hz, output.size(), 0.5, toHz))) < -85);
  }
  CHECK(peak(middle(resampled(tone(22100, 9600, 1, 96000), 96000, 44100))) < 3.2e-5);
}

TEST_CASE("test signals are at −23 LUFS, and the noise is pink", "[dsp]") {
  for (const char* kind : {"pink-noise", "noise-bursts", "clicks", "tone", "calibration-noise"}) {
    const Samples samples = testSignal(kind, 16000);
    INFO(kind);
    CHECK(std::abs(lufsOf(samples, 16000) + 23) < 0.01);
    CHECK(peak(samples) < 1);
  }
  const auto octaveEnergy = [](double lowHz) {
    Samples samples = testSignal("pink-noise", kRateHz);
    applyFilter({butterworthHighPass(lowHz, kRateHz), butterworthLowPass(2 * lowHz, kRateHz)},
                samples);
    return energy(samples);
  };
  CHECK(std::abs(decibels(octaveEnergy(2000) / octaveEnergy(250))) < 0.7);
}
