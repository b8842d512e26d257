// The matrix surround decoders and encoders, running.
#include <catch2/catch_test_macros.hpp>
#include <catch2/matchers/catch_matchers_floating_point.hpp>
#include <cfenv>

#include "codecs/surround/matrix.hpp"
#include "dsp/block.hpp"
#include "dsp/glide.hpp"
#include "support/allocations.hpp"
#include "support/audio.hpp"
#include "support/steered_scenes.hpp"

namespace sweetspot::test {
namespace {

using Catch::Matchers::WithinAbs;
using namespace steered;

/// With no tail.
Audio play(const Scene& scene, const Audio& input, size_t blockFrames = 128) {
  Engine engine(kRateHz);
  engine.submit(design(scene, {}).plan);
  return run(engine, input, scene.speakers.size(), blockFrames);
}

Audio pannedTo(const std::vector<double>& gains, const Samples& source) {
  Audio audio(gains.size(), Samples(source.size()));
  for (size_t i = 0; i < gains.size(); ++i) {
    addScaled(audio[i].data(), source.data(), float(gains[i]), source.size());
  }
  return audio;
}

Audio mixed(Audio a, const Audio& b) {
  for (size_t i = 0; i < a.size(); ++i) addScaled(a[i].data(), b[i].data(), 1, b[i].size());
  return a;
}

/// Five seconds through a one-pole low-pass at 1 kHz, at an RMS of 0.1.
Samples testNoise(unsigned seed, double rateHz) {
  Samples samples = noise(framesIn(5, rateHz), seed);
  const double k = std::exp(-2 * kPi * 1000 / rateHz);
  applyFilter({{.a1 = -k}}, samples);
  return pannedTo({0.1 / std::sqrt(energy(samples) / double(samples.size()))}, samples)[0];
}

/// The matrices through which a decoder glides for one input, to be applied to another.
class Recording {
 public:
  Recording(const Scene& scene, const Audio& input, double rateHz)
      : skipFrames_(framesIn(0.5, rateHz)) {
    Engine engine(rateHz);
    engine.submit(design(scene, {rateHz}).plan);
    const auto record = [&](size_t) { engine.readSteering(readings_.emplace_back()); };
    output_ = run(engine, input, scene.speakers.size(), kGlideFrames, record);
    record(0);
  }

  [[nodiscard]] const Audio& output() const { return output_; }

  [[nodiscard]] Samples apply(Output output, const Audio& input) const {
    Samples result(input[0].size());
    const float* lt = input[0].data();
    const float* rt = input[1].data();
    for (size_t start = 0; start < result.size(); start += kGlideFrames) {
      const float* from = &readings_[start / kGlideFrames][2 + 2 * output];
      const float* to = &readings_[start / kGlideFrames + 1][2 + 2 * output];
      for (size_t i = start; i < std::min(start + kGlideFrames, result.size()); ++i) {
        const float part = float(i - start + 1) / kGlideFrames;
        result[i] = (from[0] + part * (to[0] - from[0])) * lt[i] +
                    (from[1] + part * (to[1] - from[1])) * rt[i];
      }
    }
    return result;
  }

  [[nodiscard]] double levelDb(const Samples& samples) const {
    return decibels(energy(std::span(samples).subspan(skipFrames_)));
  }

  [[nodiscard]] double levelDb(Output output, const Audio& input) const {
    return levelDb(apply(output, input));
  }

 private:
  using Reading = std::array<float, 2 + 2 * kMostOutputs>;

  size_t skipFrames_;
  std::vector<Reading> readings_;
  Audio output_;
};

/// Two independent noises for music, and a third in the centre for dialogue.
struct Programme {
  explicit Programme(double sampleRateHz)
      : rateHz(sampleRateHz),
        music{testNoise(1, rateHz), testNoise(2, rateHz)},
        voice(testNoise(3, rateHz)) {}

  [[nodiscard]] Audio dialogue(double aboveMusicDb) const {
    return pannedTo({gainFromDb(aboveMusicDb), gainFromDb(aboveMusicDb)}, voice);
  }

  [[nodiscard]] Recording underMusic(const Scene& scene) const { return {scene, music, rateHz}; }

  [[nodiscard]] Recording underDialogue(const Scene& scene, double aboveMusicDb) const {
    return {scene, mixed(dialogue(aboveMusicDb), music), rateHz};
  }

  [[nodiscard]] double pumpingDb(const Recording& loud, const Recording& alone, Output in) const {
    return loud.levelDb(in, music) - alone.levelDb(in, music);
  }

  /// Lt over Rt.
  [[nodiscard]] double separationDb(const Recording& alone, Output in) const {
    const Samples silence(voice.size());
    return alone.levelDb(in, {music[0], silence}) - alone.levelDb(in, {silence, music[1]});
  }

  [[nodiscard]] double leakDb(const Recording& recording, Output in) const {
    return recording.levelDb(in, {voice, voice}) - recording.levelDb(voice) - decibels(2);
  }

  double rateHz;
  Audio music;
  Samples voice;
};

/// After a tone jumps from left to centre, until it stays 30 dB down in L.
double settlingMs(const Scene& scene) {
  constexpr size_t kJump = 24000;
  Audio input = pannedTo({1, 0}, tone(1000, 2 * kJump, 0.1));
  for (size_t i = kJump; i < 2 * kJump; ++i) input[1][i] = input[0][i] *= float(kSqrtHalf);
  const Samples held(2 * kJump, float(kSqrtHalf));
  const Samples left = Recording(scene, input, kRateHz).apply(kL, {held, held});
  size_t end = left.size();
  while (end > kJump && std::abs(left[end - 1]) < gainFromDb(-30)) --end;
  return 1000 * double(end - kJump) / kRateHz;
}

/// Between them they run every path of the processors.
std::vector<Scene> busyScenes() {
  return {surroundScene("seven"), surroundScene("steered4", {{"tauMs", 2.0}}),
          encoded("active5", surroundScene("five", {{"phaseComp", true}, {"focus", 1.0}}))};
}

/// Noise that circles through every direction, with some of its own in each channel.
Audio circlingNoise(const Scene& scene, size_t frames) {
  Audio audio(scene.via.empty() ? 2 : 5);
  const Samples source = noise(frames, 9);
  for (size_t channel = 0; channel < audio.size(); ++channel) {
    audio[channel] = noise(frames, unsigned(channel));
    for (size_t i = 0; i < frames; ++i) {
      const double angle = kPi * (double(i) / double(frames) + double(channel) / 2);
      audio[channel][i] = 0.1F * audio[channel][i] + float(std::cos(angle)) * source[i];
    }
  }
  return audio;
}

}  // namespace

TEST_CASE("a tone comes back from encoder and decoder at the golden levels", "[steered]") {
  const Golden golden("steered.json");
  const Samples source = tone(1000, framesIn(0.7, kRateHz), 0.1);
  const auto rms = [](const Samples& samples) {
    return std::sqrt(energy(std::span(samples).subspan(framesIn(0.5, kRateHz))));
  };
  for (const Golden& set : golden["levels"].items()) {
    const std::string encoder = set["encoder"].text();
    const Scene scene = encoded(encoder, surroundScene(set["options"]));
    const auto feeds = goldenFeeds(golden, encoder);
    const Matrix expected = set["values"].matrix();
    Matrix actual = expected;
    for (size_t direction = 0; direction < feeds.size(); ++direction) {
      const Audio output = play(scene, pannedTo(feeds[direction], source));
      for (size_t i = 0; i < output.size(); ++i)
        actual(direction, i) = rms(output[i]) / rms(source);
    }
    CAPTURE(encoder, set["options"]["mode"].text(), set["options"].keys());
    CHECK(largestDifference(actual, expected) < 2e-3);
  }
}

TEST_CASE("the steady state has the running decoder's phases too", "[steered]") {
  constexpr size_t kSettled = 24000;
  for (const bool phaseComp : {false, true}) {
    const Scene scene = encoded(
        "active5", surroundScene("seven", {{"phaseComp", phaseComp}, {"lowpassHz", 3000.0}}));
    const Samples source = tone(1730, kSettled + 4800, 0.1);
    const Audio output = play(scene, pannedTo({0.1, 0, 0, 0.85, 0.5}, source));
    const std::vector<Complex> expected = feedsOf(scene, {0.1, 0, 0, 0.85, 0.5}, 1730);
    const auto settled = [](const Samples& samples) {
      return spectrumAt(std::span(samples).subspan(kSettled), 1730);
    };
    for (size_t i = 0; i < output.size(); ++i) {
      CHECK(std::abs(settled(output[i]) / settled(source) - expected[i]) < 1e-3);
    }
  }
}

TEST_CASE("dialogue over music pumps and leaks as the model does", "[steered]") {
  struct Figures {
    Scene scene;
    /// In L, Ls or S, and C.
    std::array<double, 3> pumpingDb;
    double separationDb;
    /// Into L, and Ls or S, with the dialogue 10 dB above the music and then level with it.
    std::array<double, 4> leakDb;
    double settlingMs;
  };
  const Values plain = {{"flip", false}, {"sideMs", 0.0}};
  const Programme programme(kRateHz);
  for (const Figures& expected :
       {Figures{surroundScene("steered4"), {-2.6, 0.1, 2.5}, 0, {-16, -36.5, -7.6, -30.4}, 62.1},
        Figures{surroundScene("five"), {-0.1, 0, 2.7}, 24.5, {-13.2, -13.9, -5.8, -6.4}, 68.2},
        Figures{surroundScene("five", {{"focus", 1.0}}),
                {-0.1, 0, 2.9},
                24.5,
                {-32, -35.4, -7, -7.9},
                41.8}}) {
    CAPTURE(expected.settlingMs);
    const Recording alone = programme.underMusic(expected.scene);
    const Recording loud = programme.underDialogue(expected.scene, 10);
    const Recording level = programme.underDialogue(expected.scene, 0);
    CHECK_THAT(programme.pumpingDb(loud, alone, kL), WithinAbs(expected.pumpingDb[0], 0.2));
    CHECK_THAT(programme.pumpingDb(loud, alone, kLs), WithinAbs(expected.pumpingDb[1], 0.2));
    CHECK_THAT(programme.pumpingDb(loud, alone, kC), WithinAbs(expected.pumpingDb[2], 0.2));
    CHECK_THAT(programme.separationDb(alone, kLs), WithinAbs(expected.separationDb, 1.5));
    for (size_t i = 0; i < 4; ++i) {
      CHECK_THAT(programme.leakDb(i < 2 ? loud : level, i % 2 == 0 ? kL : kLs),
                 WithinAbs(expected.leakDb[i], expected.leakDb[i] < -30 ? 1.5 : 0.5));
    }
    CHECK_THAT(settlingMs(expected.scene), WithinAbs(expected.settlingMs, 1));
  }

  for (const double film : {0.0, 1.0}) {
    const Scene scene = surroundScene("five", {{"centre", std::string("phantom")}, {"film", film}});
    CHECK_THAT(
        programme.pumpingDb(programme.underDialogue(scene, 10), programme.underMusic(scene), kL),
        WithinAbs(2.6 * film, 0.2));
  }

  // The figures rest on the readings being the gains that the decoder really applies.
  const Audio mixture = mixed(programme.dialogue(10), programme.music);
  const Recording recording(surroundScene("five", plain), mixture, kRateHz);
  for (const Output output : {kL, kR, kC, kLs, kRs}) {
    CHECK(errorDb(recording.apply(output, mixture), recording.output()[output]) < -110);
  }
}

TEST_CASE("the passive decoders leak as their fixed matrices must", "[steered]") {
  const Matrix four = gainsOf(surroundScene("passive4"));
  const Matrix five = gainsOf(surroundScene("passive5"));
  const auto leakDb = [](const Matrix& gains, Output in) {
    return decibels(std::pow(gains(in, 0) + gains(in, 1), 2) / 2);
  };
  CHECK_THAT(leakDb(four, kL), WithinAbs(-3, 0.05));
  CHECK_THAT(leakDb(five, kL), WithinAbs(-3, 0.05));
  CHECK(leakDb(four, kLs) < -200);
  CHECK_THAT(leakDb(five, kLs), WithinAbs(-8.3, 0.05));
  CHECK_THAT(2 * decibels(-four(kLs, 0) / four(kLs, 1)), WithinAbs(0, 0.05));
  CHECK_THAT(2 * decibels(-five(kLs, 0) / five(kLs, 1)), WithinAbs(7.7, 0.05));
}

TEST_CASE("music holds within 0.3 dB and the surrounds 23 dB apart at each rate", "[steered]") {
  for (const double rateHz : {44100.0, 48000.0, 96000.0}) {
    const Programme programme(rateHz);
    const Recording alone = programme.underMusic(surroundScene("seven"));
    const Recording loud = programme.underDialogue(surroundScene("seven"), 10);
    CAPTURE(rateHz);
    for (const Output output : {kL, kR, kLs, kRs, kLb, kRb}) {
      CHECK(std::abs(programme.pumpingDb(loud, alone, output)) <= 0.3);
    }
    CHECK(programme.separationDb(alone, kLs) >= 23);
    CHECK(programme.separationDb(alone, kRs) <= -23);
  }
}

TEST_CASE("the flip puts a sound from the rear in phase on both sides", "[steered]") {
  for (const bool flip : {false, true}) {
    const Audio output = play(surroundScene("five", {{"flip", flip}}),
                              pannedTo({kSqrtHalf, -kSqrtHalf}, noise(24000, 1)));
    const auto left = std::span(output[kLs]).subspan(4800);
    const auto right = std::span(output[kRs]).subspan(4800);
    const double correlation = dotProduct(left.data(), right.data(), left.size()) /
                               std::sqrt(energy(left) * energy(right));
    CHECK_THAT(correlation, WithinAbs(flip ? 1 : -1, 5e-5));
  }
}

TEST_CASE("the sides are 15 ms late and the backs 25 ms", "[steered]") {
  const auto peaksOf = [](const Scene& scene) {
    // Too faint to move the steering from rest.
    std::vector<std::ptrdiff_t> peaks;
    for (const Samples& channel : play(scene, pannedTo({2e-14, 1e-14}, impulse(2000)))) {
      const auto isSmaller = [](float a, float b) { return std::abs(a) < std::abs(b); };
      peaks.push_back(std::max_element(channel.begin(), channel.end(), isSmaller) -
                      channel.begin());
    }
    return peaks;
  };
  using Peaks = std::vector<std::ptrdiff_t>;
  CHECK(peaksOf(surroundScene("seven", {{"flip", false}})) == Peaks{0, 0, 0, 720, 720, 1200, 1200});
  CHECK(peaksOf(surroundScene("seven")) == Peaks{0, 0, 0, 724, 724, 1204, 1204});
  CHECK(peaksOf(surroundScene("steered4")) == Peaks{0, 0, 0, 720});
  CHECK(peaksOf(surroundScene("passive5", {{"sideMs", 10.0}})) == Peaks{0, 0, 0, 480, 480});
}

TEST_CASE("steering does not depend on how the signal is cut into calls", "[steered]") {
  for (const Scene& scene : busyScenes()) {
    const Audio input = circlingNoise(scene, 9600);
    const Audio whole = play(scene, input);
    for (const size_t blockFrames : {1, 37}) {
      const Audio cut = play(scene, input, blockFrames);
      for (size_t i = 0; i < whole.size(); ++i) CHECK(errorDb(cut[i], whole[i]) < -130);
    }
  }
}

TEST_CASE("switching to, from and within a steered decoder does not click", "[steered]") {
  const auto on = [](const StageChoice& decoder) {
    return sceneOf(decoder, {30, -30, 0, 90, -90, 150, -150});
  };
  const Scene usual = on({"griesinger"});
  std::vector<Scene> scenes;
  for (const StageChoice& other : std::vector<StageChoice>{
           {"direct"},
           {"passive"},
           {"steered-4"},
           {"griesinger", {{"film", 0.0}, {"focus", 1.0}}},
           {"griesinger", {{"centre", std::string("phantom")}, {"flip", false}}},
           {"griesinger", {{"phaseComp", true}, {"tauMs", 50.0}}},
           {"griesinger", {{"sideMs", 50.0}, {"backMs", 0.0}, {"lowpassHz", 2000.0}}}}) {
    scenes.insert(scenes.end(), {usual, on(other)});
  }
  scenes.insert(scenes.begin(), usual);
  scenes.push_back(usual);

  constexpr size_t kStepFrames = 4096;
  const Samples source = tone(500, scenes.size() * kStepFrames);
  for (const double t : {20.0, -28.0}) {
    for (const DesignOptions& options : {DesignOptions{}, DesignOptions{.head = kemar()}}) {
      const Audio output =
          renderChanging([&](size_t frame) { return scenes[frame / kStepFrames]; }, kStepFrames,
                         options, pannedTo({cosDegrees(t), sinDegrees(t)}, source));
      CAPTURE(t, options.head != nullptr);
      CHECK(clickDb(output, 4000, 2 * kStepFrames) < -85);
    }
  }
}

TEST_CASE("steering never allocates, also while it fades in", "[steered]") {
  for (const Scene& scene : busyScenes()) {
    const Audio input = circlingNoise(scene, 128);
    Audio output(2, Samples(128));
    std::vector<const float*> from;
    for (const Samples& channel : input) from.push_back(channel.data());
    const std::array to = {output[0].data(), output[1].data()};
    std::array<float, 2 + 2 * kMostOutputs> reading = {};

    Engine engine(kRateHz);
    engine.submit(design(surroundScene("passive4"), {.head = kemar()}).plan);
    engine.process(from, to, 128);
    engine.submit(design(scene, {.head = kemar()}).plan);
    size_t written = 0;
    const size_t heapCalls = heapCallsDuring([&] {
      for (int block = 0; block < 30; ++block) engine.process(from, to, 128);
      written = engine.readSteering(reading);
    });
    CHECK(heapCalls == 0);
    CHECK(written == 2 + 2 * scene.speakers.size());
  }
}

TEST_CASE("silence, a full-scale burst and a long fade leave no denormal", "[steered]") {
  constexpr size_t kSecond = 48000;
  for (const Scene& scene : busyScenes()) {
    Audio input = circlingNoise(scene, 3 * kSecond);
    for (Samples& channel : input) {
      std::fill_n(channel.begin(), kSecond / 4, 0.F);
      for (size_t i = kSecond / 4; i < kSecond / 2; ++i)
        channel[i] = std::copysign(1.F, channel[i]);
      // Down by 900 dB, which is through the denormals.
      for (size_t i = kSecond / 2; i < channel.size(); ++i) {
        channel[i] *= float(gainFromDb(-900 * (double(i) / kSecond - 0.5) / 2.5));
      }
      channel.resize(6 * kSecond);
    }
    // A burst that stops dead in one channel, while another plays on.
    std::fill(input.back().begin() + kSecond / 2, input.back().end(), 0.F);

    Engine engine(kRateHz);
    engine.submit(design(scene, {}).plan);
    std::feclearexcept(FE_ALL_EXCEPT);
    const Audio output = run(engine, input, scene.speakers.size());
    // Any state that decayed into the denormals would have underflowed on the way.
    CHECK(std::fetestexcept(FE_UNDERFLOW | FE_OVERFLOW | FE_INVALID) == 0);
    for (const Samples& channel : output) {
      CHECK(peak(std::span(channel).first(kSecond / 4)) == 0);
      CHECK(peak(channel) > 0.1);
      CHECK(peak(channel) < 20);
      CHECK(peak(std::span(channel).last(kSecond)) == 0);
    }
    std::array<float, 2 + 2 * kMostOutputs> reading = {};
    engine.readSteering(reading);
    CHECK((reading[0] == 0 && reading[1] == 0));
  }
}

}  // namespace sweetspot::test
