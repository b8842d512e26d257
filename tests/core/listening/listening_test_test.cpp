#include "sweetspot/unstable/listening.hpp"

#include <catch2/catch_test_macros.hpp>

#include "support/audio.hpp"

using namespace sweetspot;
using namespace sweetspot::test;

TEST_CASE("The anchors meet BS.1534's mask at any rate, with no delay", "[listening]") {
  for (const double rateHz : {44100.0, 48000.0, 96000.0, 192000.0}) {
    for (const double edgeHz : {3500.0, 7000.0}) {
      CAPTURE(rateHz, edgeHz);
      Samples click(4001);
      click[2000] = 1;
      const Samples response = lowPassAnchor(click, edgeHz, rateHz);
      const auto gainDb = [&](double hz) {
        return decibels(std::norm(spectrumAt(response, hz, rateHz)));
      };
      for (int step = 0; step <= 70; ++step) CHECK(std::abs(gainDb(edgeHz * step / 70)) < 0.01);
      for (int step = 80; step <= 210; ++step) CHECK(gainDb(edgeHz * step / 70) < -60);
      CHECK(response[2000] == float(peak(response)));
    }
  }
}

TEST_CASE("An anchor above half the rate changes nothing", "[listening]") {
  CHECK(lowPassAnchor(noise(100, 1), 7000, 8000) == noise(100, 1));
}

TEST_CASE("The lag between two versions of a sound is found, and none between two sounds",
          "[listening]") {
  const Samples early = noise(20000, 1);
  Samples late(1105);
  for (const float sample : early) late.push_back(-0.3F * sample);
  CHECK(lagFrames(early, late, 4800) == 1105);
  CHECK(lagFrames(late, early, 4800) == -1105);
  CHECK(lagFrames(early, noise(20000, 2), 4800) == 0);
  CHECK(lagFrames(early, Samples(20000), 4800) == 0);
}
