#include <catch2/catch_test_macros.hpp>

#include "chain/chain.hpp"
#include "support/audio.hpp"
#include "support/golden.hpp"

using namespace sweetspot;
using namespace sweetspot::test;
using namespace std::string_literals;

namespace {

const std::vector<double> kThree = {45, 0, -45};
const std::vector<double> kFour = {50, 16.66667, -16.66667, -50};
const std::vector<double> kFive = {54, 27, 0, -27, -54};
constexpr double kTopHz = kRateHz / 2;

std::vector<Complex> pan(double degrees) {
  return {cosDegrees(45 - degrees), cosDegrees(45 + degrees)};
}

/// The level, over the pan angles and the audio band, that strays furthest from 0 dB.
double worstLevelDb(const Scene& scene) {
  double worst = 0;
  for (const double degrees : {-45, 0, 20, 90}) {
    for (int step = 0; step <= 20; ++step) {
      const double level =
          vectorsOf(scene, feedsOf(scene, pan(degrees), 20 * std::exp2(step / 2.0))).levelDb;
      if (std::abs(level) > std::abs(worst)) worst = level;
    }
  }
  return worst;
}

}  // namespace

TEST_CASE("direct sends each channel to the nearest speaker", "[stereo]") {
  CHECK(gainsOf(sceneOf({"direct"}, {-45, 0, 45})) == Matrix{{0, 1}, {0, 0}, {1, 0}});
  CHECK(gainsOf(sceneOf({"direct"}, {70, 0, 290})) == Matrix{{1, 0}, {0, 0}, {0, 1}});
  CHECK(gainsOf(sceneOf({"direct"}, {170})) == Matrix{{1, 1}});
  CHECK(gainsOf(sceneOf({"direct"}, {30, -30, 0, 110, -110}, "3/2")) == Matrix::identity(5));
}

TEST_CASE("direct shares a central channel among speakers that are equally near", "[stereo]") {
  CHECK(largestDifference(gainsOf(sceneOf({"direct"}, {30, -30}, "3/0")),
                          {{1, 0, kSqrtHalf}, {0, 1, kSqrtHalf}}) < 1e-12);
  CHECK(largestDifference(gainsOf(sceneOf({"direct"}, {30, -30, 110, -110}, "2/1")),
                          {{1, 0, 0}, {0, 1, 0}, {0, 0, kSqrtHalf}, {0, 0, kSqrtHalf}}) < 1e-12);
}

TEST_CASE("the baselines have their textbook gains", "[stereo]") {
  CHECK(gainsOf(sceneOf({"bridged-centre", {{"k", 1.5}}}, kThree)) ==
        Matrix{{1, 0}, {0.75, 0.75}, {0, 1}});
  CHECK(gainsOf(sceneOf({"bridged-centre"}, kFive)) ==
        Matrix{{1, 0}, {0.75, 0.25}, {0.5, 0.5}, {0.25, 0.75}, {0, 1}});
  CHECK(largestDifference(gainsOf(sceneOf({"sum-difference"}, kThree)),
                          {{0.5, -0.5}, {kSqrtHalf, kSqrtHalf}, {-0.5, 0.5}}) < 1e-12);
}

TEST_CASE("a hard-left input is louder on the left, for every stereo decoder", "[stereo]") {
  for (const char* id : {"direct", "bridged-centre", "gerzon-preserve", "gerzon-improve",
                         "gerzon-multiway", "hierarchy"}) {
    const Scene scene = sceneOf({id}, {-27, 54, 0, -54, 27});
    INFO(id);
    CHECK(azimuthDegreesOf(vectorsOf(scene, feedsOf(scene, {1, 0})).energy) > 25);
  }
}

TEST_CASE("the improvement decoder has the paper's matrix in each band", "[stereo]") {
  for (const Golden& entry : Golden("gerzon.json")["improve"].items()) {
    const bool isLow = entry["phi"].number() < 45;
    for (const std::string& form : {"first-order"s, "phase-matched"s}) {
      const Scene scene =
          sceneOf({"gerzon-improve", {{"form", form}}}, entry["azimuths"].numbers());
      // The phase-matched form's all-pass inverts the treble.
      const double sign = isLow || form == "first-order" ? 1 : -1;
      INFO(form << " on " << scene.speakers.size() << " speakers, φ " << entry["phi"].number());
      CHECK(largestDifference(sign * gainsOf(scene, isLow ? 0 : kTopHz), entry["matrix"].matrix()) <
            1e-4);
    }
  }
}

TEST_CASE("the all-pass form is the patent's R32", "[stereo]") {
  const Scene scene = sceneOf({"gerzon-improve", {{"form", "all-pass"s}}}, kThree);
  for (const double a : {-1.0, 1.0}) {
    const Matrix printed = {{0.8536 + 0.0607 * a, -0.1464 + 0.0607 * a},
                            {0.5 - 0.0858 * a, 0.5 - 0.0858 * a},
                            {-0.1464 + 0.0607 * a, 0.8536 + 0.0607 * a}};
    CHECK(largestDifference(gainsOf(scene, a < 0 ? 0 : kTopHz), printed) < 2e-4);
  }
}

TEST_CASE("the first-order form keeps energy at every frequency, wherever the bass goes",
          "[stereo]") {
  for (const std::string& bass : {"same"s, "outer"s, "centre"s, "shared"s}) {
    for (const auto& azimuths : {kThree, kFour, std::vector<double>{35, 20, 0, -30, -65}}) {
      INFO(bass << " on " << azimuths.size());
      CHECK(std::abs(worstLevelDb(sceneOf({"gerzon-improve", {{"bass", bass}}}, azimuths))) < 1e-6);
    }
  }
}

TEST_CASE("the phase-matched form has no phasiness, and dips by 0.13 dB", "[stereo]") {
  const Scene scene = sceneOf({"gerzon-improve", {{"form", "phase-matched"s}}}, kThree);
  CHECK(vectorsOf(scene, feedsOf(scene, pan(20), 5000)).phasiness < 1e-9);
  CHECK(std::abs(vectorsOf(scene, feedsOf(scene, pan(0), 5000)).levelDb + 0.13) < 0.005);
}

TEST_CASE("the bass options move the bass and leave the middle", "[stereo]") {
  const auto bassOf = [](const std::string& bass, const std::vector<double>& azimuths) {
    return gainsOf(sceneOf({"gerzon-improve", {{"bass", bass}}}, azimuths));
  };
  CHECK(largestDifference(bassOf("outer", kThree), {{1, 0}, {0, 0}, {0, 1}}) < 1e-9);
  CHECK(largestDifference(bassOf("centre", kThree),
                          {{0.5, -0.5}, {kSqrtHalf, kSqrtHalf}, {-0.5, 0.5}}) < 1e-9);
  CHECK(largestDifference(bassOf("shared", kThree),
                          {{0.90825, -0.09175}, {0.40825, 0.40825}, {-0.09175, 0.90825}}) < 1e-4);
  CHECK(largestDifference(bassOf("outer", kFour), {{1, 0}, {0, 0}, {0, 0}, {0, 1}}) < 1e-9);
  CHECK(largestDifference(bassOf("centre", kFour), {{0, 0}, {1, 0}, {0, 1}, {0, 0}}) < 1e-9);

  const Scene steered = sceneOf({"gerzon-improve", {{"bass", "outer"s}}}, kThree);
  CHECK(largestDifference(gainsOf(steered, kTopHz),
                          gainsOf(sceneOf({"gerzon-improve"}, kThree), kTopHz)) < 1e-9);
}

TEST_CASE("width scales the difference, and bassWidth only its bass", "[stereo]") {
  const Scene scene = sceneOf({"gerzon-improve", {{"width", 0.5}, {"bassWidth", 1.4}}}, kThree);
  CHECK(std::abs(feedsOf(scene, {1, -1}, 0)[0] - 0.7) < 1e-9);
  CHECK(std::abs(feedsOf(scene, {1, -1}, kTopHz)[0] - 0.5) < 1e-9);
  CHECK(std::abs(feedsOf(scene, {1, 1}, 0)[1] - kSqrt2 * cosDegrees(35.26)) < 1e-9);
}

TEST_CASE("each corner of the bass options starts a band of its own", "[stereo]") {
  const auto bandsAt = [](double crossoverHz) {
    const StageChoice decoder = {
        "gerzon-improve", {{"bass", "outer"s}, {"bassWidth", 1.4}, {"crossover", crossoverHz}}};
    return buildChain(sceneOf(decoder, kThree), kRateHz).decoding.bands;
  };
  const auto equationNine = [](double phi, double width) {
    const double sum = sinDegrees(phi) / 2;
    const double centre = kSqrtHalf * cosDegrees(phi);
    return Matrix{
        {sum + width / 2, sum - width / 2}, {centre, centre}, {sum - width / 2, sum + width / 2}};
  };
  const auto is = [](const Band& band, const char* label, const Matrix& gains) {
    return band.label == label && largestDifference(band.gains, gains) < 1e-9;
  };
  const std::vector<Band> usual = bandsAt(5000);
  REQUIRE(usual.size() == 4);
  CHECK(is(usual[0], "Below 200 Hz", equationNine(90, 1.4)));
  CHECK(is(usual[1], "200 Hz to 600 Hz", equationNine(35.26, 1.4)));
  CHECK(is(usual[2], "600 Hz to 5 kHz", equationNine(35.26, 1)));
  CHECK(is(usual[3], "Above 5 kHz", equationNine(54.74, 1)));
  CHECK(is(bandsAt(400).at(2), "400 Hz to 600 Hz", equationNine(54.74, 1.4)));
  CHECK(bandsAt(600).size() == 3);
}

TEST_CASE("offsets add to the 4×3 step's angles, band by band", "[stereo]") {
  const Scene scene =
      sceneOf({"gerzon-improve", {{"phi3Low", 5.0}, {"phiDHigh", -4.0}}}, kFour, "3/0");
  const auto equationTen = [](double phi3, double phiD) {
    const double c = cosDegrees(phi3) / 2;
    const double s = sinDegrees(phi3) / 2;
    const double outer = cosDegrees(phiD) / 2;
    const double inner = sinDegrees(phiD) / 2;
    return Matrix{{c + outer, -kSqrt2 * s, c - outer},
                  {s + inner, kSqrt2 * c, s - inner},
                  {s - inner, kSqrt2 * c, s + inner},
                  {c - outer, -kSqrt2 * s, c + outer}};
  };
  CHECK(largestDifference(gainsInPaperOrder(scene), equationTen(15.57, 28.64)) < 3e-4);
  CHECK(largestDifference(gainsInPaperOrder(scene, kTopHz), equationTen(10.57, 24.64)) < 3e-4);
}

TEST_CASE("multiway gives each band its own speakers, and the bands sum flat", "[stereo]") {
  const Scene scene = sceneOf({"gerzon-multiway"}, kFive);
  CHECK(largestDifference(gainsOf(scene), {{1, 0}, {0, 0}, {0, 0}, {0, 0}, {0, 1}}) < 1e-9);
  CHECK(largestDifference(gainsOf(scene, kTopHz),
                          Golden("gerzon.json")["improve"].items()[5]["matrix"].matrix()) < 1e-4);
  const std::vector<Complex> middle = feedsOf(scene, pan(0), 1000);
  CHECK(std::abs(std::abs(middle[2]) - cosDegrees(35.26)) < 0.005);
  CHECK(std::abs(middle[1]) < 0.002);
  CHECK(std::abs(worstLevelDb(sceneOf({"gerzon-multiway"}, {30, -30}))) < 1e-6);
}

TEST_CASE("a stage may be any sector, and other speakers stay silent", "[stereo]") {
  const Matrix front = gainsOf(sceneOf({"gerzon-preserve"}, kThree));
  const auto onStage = [](const std::vector<double>& azimuths) {
    return gainsOf(
        sceneOf({"gerzon-preserve", {{"stage", std::vector{"1"s, "2"s, "3"s}}}}, azimuths));
  };
  CHECK(largestDifference(onStage({135, 180, -135, 0}), front.resized(4, 2)) < 1e-6);
  CHECK(largestDifference(onStage({135, 90, 45, -10}), front.resized(4, 2)) < 1e-6);
  CHECK(largestDifference(gainsOf(sceneOf({"gerzon-preserve"}, {45, 0, -45, 110})),
                          front.resized(4, 2)) < 1e-6);
  CHECK(refusalOf(sceneOf({"gerzon-preserve", {{"stage", std::vector{"Q"s}}}}, kThree))
            .message.find("\"Q\"") != std::string::npos);
}

TEST_CASE("a decoder that does not fit says what would have to change", "[stereo]") {
  CHECK(refusalOf(sceneOf({"gerzon-improve"}, {30, -30})).subject == Problem::Subject::layout);
  CHECK(refusalOf(sceneOf({"gerzon-preserve"}, {120, -120})).subject == Problem::Subject::layout);
  CHECK(refusalOf(sceneOf({"gerzon-preserve"}, std::vector<double>(10, 5)))
            .message.find("at most 9") != std::string::npos);
  CHECK(refusalOf(sceneOf({"bridged-centre"}, kThree, "5.1")).subject == Problem::Subject::input);
  CHECK(refusalOf(sceneOf({"gerzon-improve", {{"width", 2.001}}}, kThree)).message ==
        "gerzon-improve: width must be from 0 to 2, not 2.001");
}

TEST_CASE("custom plays its matrices, with or without the subwoofer and the LFE", "[stereo]") {
  using Rows = std::vector<std::vector<double>>;
  Scene scene =
      sceneOf({"custom", {{"matrix", Rows{{1, 2}, {3, 4}}}, {"highMatrix", Rows{{5, 6}, {7, 8}}}}},
              {30, 0, -30});
  scene.speakers[1].subwoofer = true;
  CHECK(largestDifference(gainsOf(scene), {{1, 2}, {0, 0}, {3, 4}}) < 1e-9);
  CHECK(largestDifference(gainsOf(scene, kTopHz), {{5, 6}, {0, 0}, {7, 8}}) < 1e-9);

  const Rows downmix = {{1, 0, 0.7, 0.5, 0.7, 0}, {0, 1, 0.7, 0.5, 0, 0.7}};
  CHECK(gainsOf(sceneOf({"custom", {{"matrix", downmix}}}, {30, -30}, "5.1")) ==
        Matrix{{1, 0, 0.7, 0.5, 0.7, 0}, {0, 1, 0.7, 0.5, 0, 0.7}});
  CHECK(refusalOf(sceneOf({"custom", {{"matrix", Rows{{1, 0}, {1}}}}}, {30, -30}))
            .message.starts_with("row 2"));
  CHECK(refusalOf(sceneOf({"custom"}, {30, -30})).message.starts_with("matrix has 0 rows"));
}
