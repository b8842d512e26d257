// The multiband upmixer in the engine. Its figures on music are in tests/web/engine/upmix.test.ts.
#include <catch2/catch_test_macros.hpp>

#include "support/allocations.hpp"
#include "support/engine_scenes.hpp"

using namespace sweetspot;
using namespace sweetspot::test;

namespace {

constexpr size_t kCentre = 2;

Scene onFive(const char* decoder) { return sceneOf({decoder}, {30, -30, 0, 110, -110}); }

size_t loudestFrame(const Samples& samples) {
  const auto isQuieter = [](float a, float b) { return std::abs(a) < std::abs(b); };
  return size_t(std::ranges::max_element(samples, isQuieter) - samples.begin());
}

Samples fadedIn(Samples samples) {
  for (size_t i = 0; i < 4800; ++i)
    samples[i] *= float(std::pow(std::sin(kPi / 2 * double(i) / 4800), 4));
  return samples;
}

/// It changes between `multiband` and `passive` every quarter of a second.
Audio switching(const DesignOptions& options, const Audio& input) {
  const auto sceneAt = [](size_t frame) {
    return onFive(frame / 12000 % 2 == 0 ? "passive" : "multiband");
  };
  return renderChanging(sceneAt, 12000, options, input);
}

}  // namespace

TEST_CASE("multiband is as late as it says, and under 50 ms", "[multiband]") {
  for (const double rateHz : {22050.0, 44100.0, 48000.0, 96000.0}) {
    const DesignOptions options = {.sampleRateHz = rateHz};
    const size_t latency = design(onFive("multiband"), options).latencyFrames;
    INFO(rateHz);
    if (rateHz >= 48000) CHECK(double(latency) < 0.05 * rateHz);
    // The very highest frequency is not steered, so this has none of it.
    const Samples sound = convolved(noise(9000, 1), {0.5, 0.5});
    Samples expected(latency);
    for (const float sample : sound) expected.push_back(sample * std::sqrt(2.0F));
    CHECK(errorDb(render(onFive("multiband"), options, {sound, sound})[kCentre], expected) < -60);
  }
}

TEST_CASE("multiband gives the same samples for any size of block", "[multiband]") {
  const Audio input = {noise(9000, 1), noise(9000, 2)};
  const Audio reference = render(onFive("multiband"), {}, input);
  for (const size_t blockFrames : {size_t{1}, size_t{37}, size_t{4096}}) {
    const Audio output = render(onFive("multiband"), {}, input, blockFrames);
    for (size_t i = 0; i < output.size(); ++i) CHECK(errorDb(output[i], reference[i]) < -120);
  }
}

TEST_CASE("a slow pan through the rear makes no click in multiband", "[multiband]") {
  const Samples sound = fadedIn(tone(500, 96000));
  Audio input = {sound, sound};
  for (size_t i = 0; i < sound.size(); ++i) {
    const double angle = -0.1 - (kPi / 2 - 0.2) * double(i) / double(sound.size());
    input[0][i] *= float(std::cos(angle));
    input[1][i] *= float(std::sin(angle));
  }
  const Audio output =
      renderChanging([](size_t) { return onFive("multiband"); }, SIZE_MAX, {}, input);
  CHECK(clickDb(output) < -85);
}

TEST_CASE("switching to multiband and from it makes no click", "[multiband]") {
  const Samples sound = fadedIn(tone(500, 60000));
  for (const bool hasFixedLatency : {false, true})
    CHECK(clickDb(switching({.hasFixedLatency = hasFixedLatency}, {sound, sound})) < -85);
}

TEST_CASE("switching to multiband repeats nothing", "[multiband]") {
  // A click at each of several moments around the switch, which comes at frame 12000.
  for (size_t at = 9000; at < 18000; at += 750) {
    // Over two frames, since the very highest frequency is not steered.
    Samples click(23000);
    click[at] = click[at + 1] = 1;
    const Samples centre = switching({}, {click, click})[kCentre];
    const size_t loudest = loudestFrame(centre);
    double elsewhere = 0;
    for (size_t i = 0; i < centre.size(); ++i)
      if (i + 100 < loudest || i > loudest + 100) elsewhere += double(centre[i] * centre[i]);
    INFO(at);
    CHECK(elsewhere < 1e-6);
  }
}

TEST_CASE("with a fixed latency, decoders keep in step through a switch", "[multiband]") {
  const DesignOptions options = {.hasFixedLatency = true};
  const size_t latency = design(onFive("multiband"), {}).latencyFrames;
  CHECK(design(onFive("passive"), options).latencyFrames == latency);
  for (size_t at = 6000; at < 27000; at += 2900) {
    Samples click(31000);
    click[at] = 1;
    const Samples centre = switching(options, {click, click})[kCentre];
    CHECK(loudestFrame(centre) == at + latency);
    CHECK(peak(centre) > 0.5);
  }
}
