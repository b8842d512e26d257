#include <catch2/catch_test_macros.hpp>

#include "chain/chain.hpp"
#include "support/audio.hpp"

using namespace sweetspot;
using namespace sweetspot::test;

TEST_CASE("feeds have no latency, and match the decoder's response at any rate", "[feeds]") {
  const Scene scene = sceneOf({"gerzon-improve", {{"bass", std::string("outer")}}}, {45, -45, 0});
  for (const double rateHz : {8000, 44100, 192000}) {
    const Audio output = render(scene, {rateHz}, {impulse(), {0}});
    for (const double hz : {50, 300, 3000}) {
      const std::vector<Complex> expected = feedsOf(scene, {1, 0}, hz, rateHz);
      for (size_t i = 0; i < 3; ++i) {
        INFO(hz << " Hz at " << rateHz);
        CHECK(std::abs(spectrumAt(output[i], hz, rateHz) - expected[i]) < 2e-4);
      }
    }
  }
}

TEST_CASE("delay compensation is fractional, flat, and leaves the farthest speaker alone",
          "[feeds]") {
  for (const double nearerMetres : {0.002, 0.009, 0.0123, 0.5}) {
    Scene scene = sceneOf({"direct"}, {30, -30});
    scene.speakers[1].distanceMetres = 2 - nearerMetres;
    const Audio output = render(scene, {}, {impulse(), impulse()});
    INFO(nearerMetres << " m nearer");
    CHECK(output[0][0] == 1);
    CHECK(std::abs(spectrumAt(output[1], 1000) -
                   std::polar(1.0, -2 * kPi * 1000 * nearerMetres / 343)) < 3e-4);
    CHECK(std::abs(std::abs(spectrumAt(output[1], 20000)) - 1) < 1e-3);
  }
}

TEST_CASE("gain compensation, trim, polarity, mute, solo and channel", "[feeds]") {
  Scene scene = sceneOf({"direct"}, {30, -30});
  scene.speakers[0].distanceMetres = 1;
  scene.speakers[1].trimDb = -20;
  scene.speakers[1].inverted = true;
  scene.compensation = Compensation::delayAndGain;
  CHECK(largestDifference(gainsOf(scene), {{0.5, 0}, {0, -0.1}}) < 1e-12);
  scene.speakers[0].mute = true;
  CHECK(gainsOf(scene)(0, 0) == 0);
  scene.speakers[0].solo = true;
  CHECK(gainsOf(scene) == Matrix{{0.5, 0}, {0, 0}});

  scene = sceneOf({"direct"}, {30, -30});
  scene.speakers[0].channel = 4;
  CHECK(render(scene, {}, {{1}, {2}}) == Audio{{0}, {2}, {0}, {1}});
  scene.speakers[0].channel = 2;
  CHECK(refusalOf(scene).message == "speakers 1 and 2 are both on channel 2");
}

TEST_CASE("bass management moves small speakers' bass, and the sum stays flat", "[feeds]") {
  Scene scene = sceneOf({"direct"}, {30, -30, 0}, "3/0");
  scene.speakers[2].small = true;
  CHECK(largestDifference(gainsOf(scene), {{1, 0, 0.5}, {0, 1, 0.5}, {0, 0, 0}}) < 1e-9);

  scene.speakers.push_back({.azimuthDegrees = 60, .subwoofer = true});
  CHECK(largestDifference(gainsOf(scene), {{1, 0, 0}, {0, 1, 0}, {0, 0, 0}, {0, 0, 1}}) < 1e-9);
  for (const double hz : {20, 60, 80, 150, 1000}) {
    const std::vector<Complex> feeds = feedsOf(scene, {1, 0, 1}, hz);
    INFO(hz << " Hz");
    CHECK(std::abs(std::abs(feeds[0]) - 1) < 1e-9);
    CHECK(std::abs(feeds[2] + feeds[3] - feeds[0]) < 1e-9);
  }
  CHECK(std::abs(std::abs(feedsOf(scene, {0, 0, 1}, 80)[2]) - 0.5) < 1e-6);
}

TEST_CASE("the report says which speakers are fed, and what is left out", "[feeds]") {
  Scene scene = sceneOf({"gerzon-improve"}, {45, 0, -45, 110, 20});
  scene.speakers[4].subwoofer = true;
  scene.speakers[0].mute = true;
  CHECK(buildChain(scene, kRateHz).report.speakerIsFed ==
        std::vector{true, true, true, false, false});
  CHECK(buildChain(sceneOf({"direct"}, {30, -30}, "5.1"), kRateHz)
            .report.notes.at(0)
            .message.find("LFE") != std::string::npos);
}
