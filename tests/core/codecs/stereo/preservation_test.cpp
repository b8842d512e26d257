#include "codecs/stereo/preservation.hpp"

#include <algorithm>
#include <catch2/catch_test_macros.hpp>
#include <random>

#include "chain/chain.hpp"
#include "support/audio.hpp"
#include "support/golden.hpp"

using namespace sweetspot;
using namespace sweetspot::test;

namespace {

std::string frontFormat(size_t channels) {
  return channels == 2 ? "stereo" : std::to_string(channels) + "/0";
}

Vectors imageOf(const Matrix& gains, const std::vector<double>& azimuths,
                const std::vector<double>& input) {
  const Matrix feeds = gains * Matrix::columnOf(input);
  return vectorsOf(sceneOf({}, azimuths), {feeds.values().begin(), feeds.values().end()});
}

struct TableRow {
  std::vector<double> input;
  double rV, thetaV, rE, thetaE;
};

void checkTable(const Matrix& gains, const std::vector<double>& azimuths,
                const std::vector<TableRow>& rows, double lengthTolerance,
                double degreesTolerance) {
  for (const TableRow& row : rows) {
    const Vectors image = imageOf(gains, azimuths, row.input);
    INFO("the row with rV " << row.rV);
    CHECK(std::abs(length(image.velocity) - row.rV) < lengthTolerance);
    CHECK(std::abs(length(image.energy) - row.rE) < lengthTolerance);
    CHECK(std::abs(azimuthDegreesOf(image.velocity) - row.thetaV) < degreesTolerance);
    CHECK(std::abs(azimuthDegreesOf(image.energy) - row.thetaE) < degreesTolerance);
  }
}

std::vector<double> randomStage(std::mt19937& random, size_t speakers) {
  std::uniform_real_distribution<double> gap(1, 4);
  std::vector<double> azimuths = {0};
  while (azimuths.size() < speakers) azimuths.push_back(azimuths.back() - gap(random));
  const double width = std::uniform_real_distribution<double>(40, 150)(random);
  const double span = -azimuths.back();
  for (double& azimuth : azimuths) azimuth = azimuth / span * width + width / 2 + 5;
  return azimuths;
}

}  // namespace

TEST_CASE("the solver finds the independently computed matrices", "[preservation]") {
  const Golden golden("gerzon.json");
  for (const Golden& entry : golden["preserveStep"].items()) {
    INFO(entry["azimuths"].numbers().size() << " speakers");
    CHECK(largestDifference(preservationStep(entry["azimuths"].numbers()).value(),
                            entry["matrix"].matrix()) < 1e-4);
  }
  for (const Golden& entry : golden["preserveFromStereo"].items()) {
    CHECK(largestDifference(gainsOf(sceneOf({"gerzon-preserve"}, entry["azimuths"].numbers())),
                            entry["matrix"].matrix()) < 1e-4);
  }
}

TEST_CASE("the solver gives the paper's appendix, and Tables 1 to 4", "[preservation]") {
  const Golden printed = Golden("gerzon.json")["printed"]["matrices"];
  const std::vector<double> three = {45, 0, -45};
  const std::vector<double> four = {50, 16.66667, -16.66667, -50};
  const std::vector<double> five = {54, 27, 0, -27, -54};
  const auto solved = [](size_t inputs, const std::vector<double>& azimuths) {
    return gainsInPaperOrder(sceneOf({"gerzon-preserve"}, azimuths, frontFormat(inputs)));
  };
  CHECK(largestDifference(solved(2, three), printed["3x2"].matrix()) < 1e-4);
  CHECK(largestDifference(solved(3, four), printed["4x3"].matrix()) < 1e-4);
  // Gerzon's 5×4 is itself approximate, so his Tables 3 and 4 belong to the printed matrices.
  CHECK(largestDifference(solved(4, five), printed["5x4"].matrix()) < 0.0057);
  CHECK(largestDifference(solved(3, five), printed["5x3"].matrix()) < 0.0065);

  checkTable(solved(2, three), three,
             {{{1, 0}, 1, 35.38, 0.9404, 35.38}, {{1, 1}, 0.8153, 0, 0.8263, 0}}, 2e-4, 0.01);
  checkTable(solved(3, four), four,
             {{{1, 0, 0}, 0.9805, 45.08, 0.9690, 45.08},
              {{0, 1, 0}, 1.0303, 0, 0.9474, 0},
              {{1, 1, 0}, 0.9282, 22.32, 0.9254, 22.32},
              {{1, 0, 1}, 0.6924, 0, 0.6534, 0}},
             2e-4, 0.01);
  checkTable(printed["5x4"].matrix(), five,
             {{{1, 0, 0, 0}, 0.9996, 50.95, 0.9793, 50.95},
              {{0, 1, 0, 0}, 1.0009, 16.32, 0.9606, 16.32},
              {{1, 1, 0, 0}, 0.9549, 33.75, 0.9546, 33.83},
              {{0, 1, 1, 0}, 0.9606, 0, 0.9613, 0},
              {{1, 0, 1, 0}, 0.8328, 17.56, 0.7790, 17.51},
              {{1, 0, 0, 1}, 0.6298, 0, 0.6377, 0}},
             5e-4, 0.03);
  checkTable(printed["5x3"].matrix(), five,
             {{{1, 0, 0}, 0.9764, 45.76, 0.9683, 45.74},
              {{0, 1, 0}, 1.0378, 0, 0.9515, 0},
              {{1, 1, 0}, 0.9272, 22.70, 0.9226, 22.41},
              {{1, 0, 1}, 0.6812, 0, 0.6475, 0}},
             5e-4, 0.03);
}

TEST_CASE("the solver gives the angles of Tables 5 and 6", "[preservation]") {
  const Golden printed = Golden("gerzon.json")["printed"];
  for (const std::string& halfWidth : printed["table5_halfWidth_phi"].keys()) {
    const double theta = std::stod(halfWidth);
    const double phi = paperAngles(preservationStep({theta, 0, -theta}).value()).at(0).degrees;
    CHECK(std::abs(phi - printed["table5_halfWidth_phi"][halfWidth].number()) < 0.01);
  }
  for (const Golden& row : printed["table6_outer_inner_phi3_phiD"].items()) {
    const std::vector<double> v = row.numbers();
    const auto angles = paperAngles(preservationStep({v[0], v[1], -v[1], -v[0]}).value());
    INFO(v[0] << "° and " << v[1] << "°");
    CHECK(std::abs(angles.at(0).degrees - v[2]) < 0.05);
    CHECK(std::abs(angles.at(1).degrees - v[3]) < 0.05);
  }
}

TEST_CASE("on random stages the two vectors agree, and energy holds", "[preservation]") {
  std::mt19937 random(7);
  for (size_t trial = 0; trial < 70; ++trial) {
    const size_t inputs = 2 + trial % 7;
    const std::vector<double> azimuths = randomStage(random, inputs + 1);
    INFO("trial " << trial);
    const Matrix gains = preservationStep(azimuths).value();
    double worstDegrees = 0;
    for (size_t a = 0; a < inputs; ++a) {
      for (size_t b = a; b < inputs; ++b) {
        std::vector<double> input(inputs);
        input[a] = input[b] = 1;
        const Vectors image = imageOf(gains, azimuths, input);
        worstDegrees = std::max(worstDegrees, degreesBetween(image.velocity, image.energy));
      }
    }
    CHECK(worstDegrees < 0.001);
    CHECK(largestDifference(gains.transposed() * gains, Matrix::identity(inputs)) < 1e-9);
  }
}

TEST_CASE("speakers may come in any order", "[preservation]") {
  const Matrix inOrder = gainsOf(sceneOf({"gerzon-preserve"}, {60, 25, -5, -40}));
  const Matrix shuffled = gainsOf(sceneOf({"gerzon-preserve"}, {-5, 60, 320, 25}));
  CHECK(largestDifference(shuffled, Matrix::selection({2, 0, 3, 1}, 4) * inOrder) < 1e-6);
}

TEST_CASE("a stage that cannot be solved gets a note and safe gains", "[preservation]") {
  const std::vector<std::vector<double>> stages = {
      {30, 30, -30},           {0, 0, 0, 0, 0},           {90, 0, -90},
      {120, 60, 0, -60, -120}, {80, 79.5, 79, 78.9, -80}, std::vector<double>(9, 10)};
  for (const std::vector<double>& azimuths : stages) {
    std::vector<std::string> everyone;
    for (size_t i = 1; i <= azimuths.size(); ++i) everyone.push_back(std::to_string(i));
    const Scene scene = sceneOf({"gerzon-preserve", {{"stage", everyone}}}, azimuths);
    INFO(azimuths.size() << " speakers from " << azimuths.front() << "°");
    CHECK_FALSE(buildChain(scene, kRateHz).report.notes.empty());
    const Matrix gains = gainsOf(scene);
    CHECK(largestDifference(gains.transposed() * gains, Matrix::identity(2)) < 1e-9);
    CHECK(gains(0, 0) > std::abs(gains(0, 1)));
  }
}

TEST_CASE("with fewer speakers than channels, the hierarchy mixes down", "[preservation]") {
  CHECK(largestDifference(gainsInPaperOrder(sceneOf({"gerzon-preserve"}, {30, -30}, "5/0")),
                          Golden("gerzon.json")["hierarchy"]["5/0 to 2/0"].matrix()) < 2e-4);
}

TEST_CASE("a speaker that crosses another makes no click", "[preservation]") {
  const size_t frames = 24000;
  const auto sceneAt = [&](size_t frame) {
    return sceneOf({"gerzon-preserve"}, {50, 20, -20 + 60 * double(frame) / frames, -50});
  };
  CHECK(clickDb(renderChanging(sceneAt, 384, {}, {tone(500, frames), Samples(frames)})) < -80);
}
