// What is heard while plans change.
#include <catch2/catch_test_macros.hpp>

#include "support/engine_scenes.hpp"

using namespace sweetspot;
using namespace sweetspot::test;

namespace {

/// 35 ms, so that each fade has ended before the next begins.
constexpr size_t kStepFrames = 1680;

/// Two noises, under a third that jumps from side to side, so that steering never rests.
Audio restlessMix(size_t frames) {
  Audio mix = {noise(frames, 1), noise(frames, 2)};
  const Samples lead = noise(frames, 3);
  for (size_t i = 0; i < frames; ++i) mix[i / 5000 % 2][i] += 3 * lead[i];
  return mix;
}

/// With every speaker small and at its own distance, and a subwoofer.
Scene bassManaged(Scene scene, double crossoverHz = 80) {
  for (size_t i = 0; i < scene.speakers.size(); ++i) {
    scene.speakers[i].small = true;
    scene.speakers[i].distanceMetres = 2.5 - 0.03 * double(i);
  }
  scene.speakers.push_back({.azimuthDegrees = 15, .subwoofer = true});
  scene.bassCrossoverHz = crossoverHz;
  return scene;
}

Scene ambisonicRing(size_t speakers) {
  std::vector<double> azimuths;
  for (size_t i = 0; i < speakers; ++i) azimuths.push_back(360 * double(i) / double(speakers));
  return sceneOf({"ambisonic-sampling"}, azimuths, "ambix");
}

/// The worst error against an undisturbed run, when `change` is made to the scene at every step.
/// On speakers the second feed does not count, so a change may do what it likes to that one.
double disturbanceDb(const Scene& scene, const DesignOptions& options, const Audio& input,
                     const std::function<void(Scene&, double step)>& change) {
  const auto sceneAt = [&](size_t frame) {
    Scene changed = scene;
    change(changed, double(frame) / kStepFrames);
    return changed;
  };
  const Audio output = renderChanging(sceneAt, kStepFrames, options, input);
  const Audio steady = renderChanging([&](size_t) { return scene; }, SIZE_MAX, options, input);
  double worst = -HUGE_VAL;
  for (size_t i = 0; i < output.size(); ++i) {
    if (options.head || i != 1) worst = std::max(worst, errorDb(output[i], steady[i]));
  }
  return worst;
}

void trim(Scene& scene, double step) { scene.speakers[1].trimDb = 1e-6 * step; }

/// Too little to hear, but enough to change every matrix, filter and delay that it bears on.
void nudge(Scene& scene, double step) {
  scene.speakers[1].azimuthDegrees += 1e-6 * step;
  scene.speakers[1].distanceMetres -= 1e-9 * step;
}

}  // namespace

TEST_CASE("a decoder switch stays 85 dB below a tone", "[engine]") {
  const std::vector<StageChoice> decoders = {
      {"direct"}, {"gerzon-improve"}, {"sum-difference"}, kWithBassFilter, {"gerzon-multiway"}};
  for (const auto& head : headAndNone()) {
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

TEST_CASE("a trim or a drag leaves steering and bass management undisturbed", "[engine]") {
  const Audio input = restlessMix(24000);
  for (const auto& head : headAndNone()) {
    for (const Scene& scene : {griesinger(), bassManaged(griesinger(), 20)}) {
      INFO((head ? "headphones, " : "speakers, ") << scene.speakers.size());
      CHECK(disturbanceDb(scene, {.head = head}, input, trim) < -80);
      CHECK(disturbanceDb(scene, {.head = head}, input, nudge) < -80);
    }
  }
}

TEST_CASE("moving or muting one speaker leaves the others' steering alone", "[engine]") {
  CHECK(disturbanceDb(bassManaged(griesinger()), {}, restlessMix(24000),
                      [](Scene& scene, double step) {
                        scene.speakers[1].distanceMetres -= 0.05 * step;
                        scene.speakers[1].mute = int(step) % 3 == 1;
                      }) < -80);
}

TEST_CASE("a drag leaves near-field filters and the 90° network undisturbed", "[engine]") {
  Scene scene = bassManaged(ambisonicRing(6));
  scene.input = "uhj";
  scene.room = kSmallRoom;
  for (const auto& head : headAndNone())
    CHECK(disturbanceDb(scene, {.head = head}, restlessMix(24000), nudge) < -80);
}

TEST_CASE("steering is rebuilt when its own settings or its input change", "[engine]") {
  const Audio input = restlessMix(48000);
  CHECK(disturbanceDb(griesinger(), {}, input, [](Scene& scene, double step) {
          scene.decoder.parameters.emplace_back("film", 1 - 1e-7 * step);
        }) < -80);
  Scene linked = griesinger();
  linked.via = {{"transmit"}};
  CHECK(disturbanceDb(linked, {}, input, [](Scene& scene, double step) {
          if (int(step) % 2 == 1) scene.via[0].parameters = {{"adaptive", true}};
        }) < -80);
}

TEST_CASE("a link's noise goes on through a change, and does not start again", "[engine]") {
  Scene scene = threeSpeakers({"gerzon-preserve"});
  scene.via = {{"transmit", {{"noise", -40.0}}}};
  const Audio silence(2, Samples(12000));
  CHECK(disturbanceDb(scene, {}, silence, trim) < -100);
  CHECK(disturbanceDb(scene, {}, silence, [](Scene& each, double step) {
          each.via[0].parameters = {{"noise", -40 + 1e-6 * step}};
        }) < -100);
}

TEST_CASE("a long warm-up is spread out, and ends where an unbroken run would be", "[engine]") {
  constexpr size_t kChangeFrame = 12800;
  const Audio input = {noise(19200, 1), noise(19200, 2), noise(19200, 3), noise(19200, 4)};
  const Scene before = ambisonicRing(32);
  const Scene after = bassManaged(before);
  const Audio old = render(before, {}, input);
  const Audio fresh = render(after, {}, input);
  const auto part = [](const Samples& samples, size_t from, size_t to) {
    return Samples(samples.data() + from, samples.data() + to);
  };
  for (const size_t callFrames : {128, 25}) {
    Engine engine(kRateHz);
    engine.submit(design(before, {}).plan);
    const Audio output = run(engine, input, 33, callFrames, [&](size_t frame) {
      if (frame == kChangeFrame) engine.submit(design(after, {}).plan);
    });
    // The old plan plays on alone for more than a block, and is gone within 50 ms.
    CHECK(errorDb(part(output[5], 0, kChangeFrame + 256), part(old[5], 0, kChangeFrame + 256)) <
          -120);
    for (const size_t speaker : {5, 32}) {
      CHECK(errorDb(part(output[speaker], kChangeFrame + 2400, 19200),
                    part(fresh[speaker], kChangeFrame + 2400, 19200)) < -80);
    }
  }
}
