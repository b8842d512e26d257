#include <catch2/catch_test_macros.hpp>

#include "binaural/room.hpp"
#include "dsp/convolver.hpp"
#include "support/allocations.hpp"
#include "support/audio.hpp"

using namespace sweetspot;
using namespace sweetspot::test;
using namespace std::string_literals;

namespace {

Scene threeSpeakers(const StageChoice& decoder, std::optional<Room> room = {}) {
  Scene scene = sceneOf(decoder, {45, -45, 0});
  scene.room = room;
  return scene;
}

const Room kLivingRoom = roomPresets().at(1).room;
const StageChoice kWithBassFilter = {"gerzon-improve", {{"bass", "outer"s}}};

Audio leftTone(double frequencyHz, size_t frames) {
  return {tone(frequencyHz, frames), Samples(frames)};
}

}  // namespace

TEST_CASE("the fast convolution equals a direct one, for any block size", "[engine]") {
  const std::vector<EarResponses> responses = {{noise(3000, 1), noise(100, 2)},
                                               {noise(1025, 3), noise(1, 4)}};
  const Audio input = {noise(4000, 5), noise(4000, 6)};
  Audio expected;
  for (size_t ear = 0; ear < 2; ++ear) {
    expected.push_back(convolved(input[0], responses[0][ear]));
    const Samples second = convolved(input[1], responses[1][ear]);
    expected[ear].resize(4000);
    for (size_t i = 0; i < 4000; ++i) expected[ear][i] += second[i];
  }

  for (const size_t callFrames : {128, 37, 5}) {
    const ConvolverFilters filters(responses);
    SpectralHistory history(2, filters.tailBlocks());
    Convolver convolver(filters);
    Audio output(2);
    for (size_t at = 0; at < 4000;) {
      const size_t frames = std::min({callFrames, 4000 - at, kBlockFrames - at % kBlockFrames});
      std::array<Block, 2> blocks = {};
      for (size_t i = 0; i < 2; ++i) std::copy_n(&input[i][at], frames, blocks[i].begin());
      history.write(blocks, frames);
      convolver.process(history, blocks);
      for (size_t i = 0; i < 2; ++i)
        output[i].insert(output[i].end(), blocks[i].data(), blocks[i].data() + frames);
      at += frames;
    }
    INFO(callFrames << " frames a call");
    for (size_t ear = 0; ear < 2; ++ear) CHECK(errorDb(output[ear], expected[ear]) < -120);
  }
}

TEST_CASE("the output does not depend on the block size", "[engine]") {
  const Scene scene = threeSpeakers(kWithBassFilter, Room{4, 3, 2.5, 0.1});
  const Audio input = {noise(1500, 1), noise(1500, 2)};
  const Audio reference = render(scene, {.head = kemar()}, input);
  for (const size_t frames : {7, 441, 4096})
    CHECK(errorDb(render(scene, {.head = kemar()}, input, frames)[0], reference[0]) < -110);
}

TEST_CASE("rendering neither allocates nor frees, through fades and warm-ups", "[engine]") {
  Scene noisy = threeSpeakers({"gerzon-preserve"});
  noisy.via = {{"transmit", {{"noise", -60.0}, {"adaptive", true}}}};
  const std::vector<Scene> scenes = {threeSpeakers({"direct"}),
                                     threeSpeakers(kWithBassFilter, kLivingRoom), noisy,
                                     threeSpeakers({"gerzon-multiway"}, kLivingRoom)};
  const Samples input = noise(700, 1);
  Audio output(3, Samples(input.size()));
  const std::array<const float*, 2> from = {input.data(), input.data()};
  const std::array<float*, 3> to = {output[0].data(), output[1].data(), output[2].data()};
  std::array<float, 16> readings = {};

  CHECK(heapCallsDuring([] { noise(10, 1); }) == 2);
  for (const auto& head : {kemar(), std::shared_ptr<const Hrtf>()}) {
    Engine engine(kRateHz);
    engine.setMetering(true);
    for (size_t step = 0; step < 10; ++step) {
      engine.submit(design(scenes[step % scenes.size()], {.head = head}).plan);
      CHECK(heapCallsDuring([&] {
              engine.process(from, to, input.size());
              engine.readMeters(readings);
              engine.readSteering(readings);
            }) == 0);
    }
    CHECK(energy(output[0]) > 0);
  }
}

TEST_CASE("a decoder switch stays 85 dB below a tone", "[engine]") {
  const std::vector<StageChoice> decoders = {
      {"direct"}, {"gerzon-improve"}, {"sum-difference"}, kWithBassFilter, {"gerzon-multiway"}};
  for (const auto& head : {kemar(), std::shared_ptr<const Hrtf>()}) {
    for (const auto& room : {std::optional<Room>(), std::optional(kLivingRoom)}) {
      const auto sceneAt = [&](size_t frame) {
        Scene scene = threeSpeakers(decoders[frame / 6000 % decoders.size()], room);
        scene.speakers[2].distanceMetres = 1.23;
        return scene;
      };
      // The tone fades in, or its own start would ring on in the room.
      Audio input = leftTone(500, 36000);
      for (size_t i = 0; i < 2400; ++i)
        input[0][i] *= float(std::pow(std::sin(kPi / 2 * double(i) / 2400), 4));
      INFO((head ? "headphones" : "speakers") << (room ? " in a room" : ""));
      CHECK(clickDb(renderChanging(sceneAt, 6000, {.head = head}, input)) < -85);
    }
  }
}

TEST_CASE("a drag with a new scene every 8 ms stays 80 dB below a tone", "[engine]") {
  const auto sceneAt = [](size_t frame) {
    const double seconds = double(frame) / kRateHz;
    Scene scene = threeSpeakers({"gerzon-improve"});
    scene.speakers[0].azimuthDegrees = 30 + 100 * seconds;
    scene.speakers[0].distanceMetres = 2 + 3 * seconds;
    scene.listener = {0, -2 * seconds, 200 * seconds};
    return scene;
  };
  CHECK(clickDb(renderChanging(sceneAt, 384, {.head = kemar()}, leftTone(500, 24000))) < -80);
  CHECK(clickDb(renderChanging(sceneAt, 384, {}, leftTone(500, 24000))) < -80);
}

TEST_CASE("a speaker swung half a turn in 200 ms stays 60 dB below a 200 Hz tone", "[engine]") {
  const auto sceneAt = [](size_t frame) {
    return sceneOf({"direct"}, {90 - 180 * std::clamp((double(frame) - 4800) / 9600, 0.0, 1.0)},
                   "mono");
  };
  CHECK(clickDb(renderChanging(sceneAt, 384, {.head = kemar()}, {tone(200, 19200)}), 2000) < -60);
}

TEST_CASE("a change is complete within 50 ms, even behind another, and starts warm", "[engine]") {
  const Audio input = {noise(16000, 1), noise(16000, 2)};
  const DesignOptions options = {.head = kemar()};
  const Scene last = threeSpeakers(kWithBassFilter);
  Engine engine(kRateHz);
  engine.submit(design(threeSpeakers({"direct"}), options).plan);
  const size_t changeFrame = 8064;
  const Audio output = run(engine, input, 2, 128, [&](size_t frame) {
    if (frame == changeFrame - 128)
      engine.submit(design(threeSpeakers({"sum-difference"}), options).plan);
    if (frame != changeFrame) return;
    engine.submit(design(threeSpeakers({"bridged-centre"}), options).plan);
    engine.submit(design(last, options).plan);
  });
  const Samples steady = render(last, options, input)[0];
  const auto settled = [&](const Samples& samples) {
    return Samples(&samples[changeFrame + 2400], &samples[15999]);
  };
  CHECK(errorDb(settled(output[0]), settled(steady)) < -100);
}

TEST_CASE("samples that are not finite play as silence", "[engine]") {
  const Scene scene = threeSpeakers(kWithBassFilter, Room{4, 3, 2.5, 0.1});
  Audio clean = {noise(2000, 1), noise(2000, 2)};
  Audio spoilt = clean;
  spoilt[0][10] = NAN;
  spoilt[1][500] = INFINITY;
  spoilt[1][900] = -3e38F;
  clean[0][10] = clean[1][500] = clean[1][900] = 0;
  CHECK(render(scene, {.head = kemar()}, spoilt) == render(scene, {.head = kemar()}, clean));
}

TEST_CASE("the fourth channel of FuMa is Z, unless there are 5 or 7", "[engine]") {
  const auto plan = [](double gain, const char* input = "fuma") {
    const std::vector<std::vector<double>> fourthAlone = {{0, 0, 0, gain}};
    return design(sceneOf({"custom", {{"matrix", fourthAlone}}}, {0}, input), {}).plan;
  };
  const auto lastSample = [](const Plan& first, const Plan& second, size_t channels) {
    Engine engine(kRateHz);
    engine.submit(first);
    const Audio output = run(engine, Audio(channels, Samples(2048, 1)), 1, 128, [&](size_t frame) {
      if (frame == 128) engine.submit(second);
    });
    return output[0].back();
  };
  for (const size_t channels : {4, 5, 6, 7, 8, 9, 11, 16}) {
    CAPTURE(channels);
    CHECK(lastSample(plan(1), plan(2), channels) == (channels == 5 || channels == 7 ? 0 : 2));
    CHECK(lastSample(plan(1), plan(1, "ambix"), channels) == 1);
  }

  // Five placed sources are not five channels of FuMa.
  const Scene overhead = sceneOf(
      {"custom", {{"matrix", std::vector<std::vector<double>>{{0, 0, 0, 1}}}}}, {0}, "fuma");
  const DesignOptions placed = {.placements = std::vector<Placement>(5, {0, 90})};
  CHECK(std::abs(render(overhead, placed, Audio(5, {1}))[0][0] - 5) < 1e-6);
}

TEST_CASE("meters read each speaker's RMS, on headphones too", "[engine]") {
  for (const auto& head : {kemar(), std::shared_ptr<const Hrtf>()}) {
    Engine engine(kRateHz);
    engine.setMetering(true);
    engine.submit(design(threeSpeakers({"gerzon-preserve"}), {.head = head}).plan);
    run(engine, leftTone(500, 4800), 3);
    std::array<float, 8> rms = {};
    REQUIRE(engine.readMeters(rms) == 3);
    const std::array<double, 3> printed = {0.8850, 0.1150, 0.4511};
    for (size_t i = 0; i < 3; ++i) CHECK(std::abs(rms[i] - printed[i] * 0.5 * kSqrtHalf) < 1e-4);
  }
}

TEST_CASE("a scene in which nothing plays is silent, and a damaged plan is refused", "[engine]") {
  Scene scene = threeSpeakers({"gerzon-improve"}, kLivingRoom);
  for (Speaker& speaker : scene.speakers) speaker.mute = true;
  CHECK(peak(render(scene, {.head = kemar()}, leftTone(500, 500))[0]) == 0);

  Plan plan = design(threeSpeakers({"direct"}), {.head = kemar()}).plan;
  CHECK_THROWS(Engine(44100).submit(plan));
  plan.spectra.pop_back();
  CHECK_THROWS(Engine(kRateHz).submit(plan));
}
