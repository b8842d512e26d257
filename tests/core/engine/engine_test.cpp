#include <catch2/catch_test_macros.hpp>

#include "support/allocations.hpp"
#include "support/engine_scenes.hpp"

using namespace sweetspot;
using namespace sweetspot::test;

TEST_CASE("the output does not depend on the block size", "[engine]") {
  const Scene scene = threeSpeakers(kWithBassFilter, kSmallRoom);
  const Audio input = {noise(1500, 1), noise(1500, 2)};
  const Audio reference = render(scene, {.head = kemar()}, input);
  for (const size_t frames : {7, 441, 4096})
    CHECK(errorDb(render(scene, {.head = kemar()}, input, frames)[0], reference[0]) < -110);
}

TEST_CASE("samples that are not finite play as silence", "[engine]") {
  const Scene scene = threeSpeakers(kWithBassFilter, kSmallRoom);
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
  for (const auto& head : headAndNone()) {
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

TEST_CASE("after a reset the engine is as a new one with the newest plan", "[engine]") {
  const Audio input = {noise(3000, 1), noise(3000, 2)};
  Scene steered = griesinger();
  steered.room = kSmallRoom;
  steered.via = {{"transmit", {{"noise", -40.0}, {"adaptive", true}}}};
  for (const auto& head : headAndNone()) {
    const Plan plan = design(steered, {.head = head}).plan;
    Engine fresh(kRateHz);
    fresh.submit(plan);
    const Audio expected = run(fresh, input, 7);

    // With the plan waiting, warming up or fading in, and then playing alone.
    for (const size_t framesPlayed : {0, 100, 2900}) {
      Engine engine(kRateHz);
      engine.submit(design(threeSpeakers({"direct"}), {.head = head}).plan);
      run(engine, input, 7);
      engine.submit(plan);
      run(engine, {noise(framesPlayed, 3)}, 7);
      CHECK(heapCallsDuring([&] { engine.reset(); }) == 0);
      CHECK(run(engine, input, 7) == expected);
    }
  }
}

TEST_CASE("delays that a scene asks for are not latency", "[engine]") {
  const Design made = design(griesinger(), {});
  Engine engine(kRateHz);
  engine.submit(made.plan);
  CHECK(made.latencyFrames == 0);
  CHECK(engine.latencyFrames() == 0);
}
