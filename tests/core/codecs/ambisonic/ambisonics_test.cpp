#include <catch2/catch_test_macros.hpp>

#include "chain/chain.hpp"
#include "support/audio.hpp"
#include "support/fields.hpp"
#include "support/golden.hpp"

using namespace sweetspot;
using namespace sweetspot::test;
using namespace std::string_literals;

namespace {

using Values = std::vector<std::pair<std::string, ParameterValue>>;

const std::vector<std::string> kDecoders = {"ambisonic-pairs", "ambisonic-sampling",
                                            "ambisonic-optimised", "ambisonic-frontal"};
/// Three pairs, and a stage of three.
const Places kHexagon = level({40, 0, -40, -140, 180, 140});
const Places kSquare = level({45, -45, -135, 135});

Places withOpposites(Places places) {
  for (const auto& [azimuth, elevation] : Places(places)) {
    places.push_back({azimuth + 180, -elevation});
  }
  return places;
}

const Places kOctahedron = withOpposites({{0, 0}, {90, 30}, {-90, 30}});

Scene pairs(const Places& places, const Values& values = {}) {
  return fieldScene({"ambisonic-pairs", values}, places);
}

/// From W X Y Z in Gerzon's scale.
Matrix paperGains(const Scene& scene, double frequencyHz = 0) {
  const Matrix toAmbix = {
      {1, 0, 0, 0}, {0, 0, kSqrtHalf, 0}, {0, 0, 0, kSqrtHalf}, {0, kSqrtHalf, 0, 0}};
  return gainsOf(scene, frequencyHz) * toAmbix;
}

/// Scaled as the patent prints them, with a first gain of 1.
Matrix patentGains(const Scene& scene, double frequencyHz = 0) {
  const Matrix gains = paperGains(scene, frequencyHz);
  return 1 / gains(0, 0) * gains;
}

Vectors heard(const Scene& scene, Vec3 u, double frequencyHz = 0) {
  return vectorsOf(scene, feedsOf(scene, ambix(u), frequencyHz));
}

double meanLevelDb(const Scene& scene, const std::vector<Vec3>& sounds,
                   double frequencyHz = 15000) {
  const std::vector<Stage> stages = buildChain(scene, kRateHz).stages;
  double sum = 0;
  for (const Vec3 u : sounds) {
    for (const Complex feed : steadyState(stages, ambix(u), frequencyHz, kRateHz))
      sum += std::norm(feed);
  }
  return decibels(sum / double(sounds.size()));
}

bool says(const Problem& problem, const std::string& words) {
  return problem.message.find(words) != std::string::npos;
}

}  // namespace

TEST_CASE("The pairs decoder gives the patent's matrices", "[ambisonics]") {
  for (const Golden& item : Golden("gerzon.json")["pairs"].items()) {
    Places places;
    if (item.has("azimuths")) {
      places = level(item["azimuths"].numbers());
    } else {
      for (const Golden& place : item["azimuthsAndElevations"].items()) {
        places.push_back({place.numbers()[0], place.numbers()[1]});
      }
    }
    CHECK(largestDifference(patentGains(pairs(places)), item["matrix"].matrix()) < 1e-5);
  }

  for (const double phi : {10.0, 37.0, 80.0}) {
    CAPTURE(phi);
    const auto matches = [](const Places& half, const Matrix& printed, double scale) {
      const Matrix gains = patentGains(pairs(withOpposites(half))).resized(half.size(), 4);
      return largestDifference(gains * Matrix::selection({1, 2, 3}, 4).transposed(),
                               scale * printed) < 1e-9;
    };
    const double c = cosDegrees(phi);
    const double s = sinDegrees(phi);
    // Equations 25 and 41, and the matrix for the layout of equation 44 with ξ = 60°.
    const double side = 3 / (1 + 2 * s * s);
    CHECK(matches(level({180 - phi, 90, phi}),
                  {{-1.5 / c, s * side, 0}, {0, side, 0}, {1.5 / c, s * side, 0}}, kSqrtHalf));
    CHECK(matches({{0, 0}, {90, phi}, {-90, phi}},
                  {{3, 0, 0}, {0, 1.5 / c, 1.5 / s}, {0, -1.5 / c, 1.5 / s}}, kSqrtHalf));
    const double y = 1 / (s * s + 0.25);
    const double z = 1 / sinDegrees(60);
    CHECK(matches({{phi, 0}, {-phi, 0}, {90, 60}, {-90, 60}},
                  {{1 / c, s * y, 0}, {1 / c, -s * y, 0}, {0, y / 2, z}, {0, -y / 2, z}}, kSqrt2));
  }
}

TEST_CASE("On random pairs both vectors point at the sound, at every frequency", "[ambisonics]") {
  std::mt19937 random(1);
  for (int trial = 0; trial < 24; ++trial) {
    const bool hasHeight = trial % 2 == 1;
    const int count = 2 + int(hasHeight) + trial / 6;
    Places half;
    for (int i = 0; i < count; ++i) {
      half.push_back({(hasHeight ? 360.0 : 180.0) * (i + 0.3 * draw(random)) / count + 7 * trial,
                      hasHeight ? 35 + 20 * draw(random) : 0});
    }
    for (const bool nearField : {false, true}) {
      const Scene scene = pairs(withOpposites(half), {{"nearField", nearField}});
      const std::vector<Stage> stages = buildChain(scene, kRateHz).stages;
      const Vec3 u = unitVector(180 * draw(random), hasHeight ? 90 * draw(random) : 0);
      for (const double hz : {20.0, 100.0, 350.0, 700.0, 4000.0, 20000.0}) {
        CAPTURE(trial, nearField, hz);
        const Vectors vectors = vectorsOf(scene, steadyState(stages, ambix(u), hz, kRateHz));
        CHECK(degreesBetween(vectors.velocity, u) < 1e-6);
        CHECK(degreesBetween(vectors.energy, u) < 1e-6);
        if (!nearField && hz == 20) CHECK(std::abs(length(vectors.velocity) - 1) < 0.002);
      }
    }
  }
}

TEST_CASE("A square gives the textbook's gains, from each decoder", "[ambisonics]") {
  for (const char* id : {"ambisonic-pairs", "ambisonic-sampling", "ambisonic-optimised"}) {
    CAPTURE(id);
    const Scene scene = fieldScene({id}, kSquare);
    const Vec3 u = unitVector(30);
    const Matrix feeds = gainsOf(scene) * Matrix::columnOf({1, u.y, u.z, u.x});
    const double sum = (Matrix{{1, 1, 1, 1}} * feeds)(0, 0);
    CHECK(largestDifference(1 / sum * feeds, Matrix::columnOf({0.7330, 0.3794, -0.2330, 0.1206})) <
          1e-4);
    CHECK(length(heard(scene, u).velocity - u) < 1e-9);
    CHECK(length(heard(scene, u, kTopHz).energy - kSqrtHalf * u) < 1e-4);
  }
}

TEST_CASE("Sampling equals pairs on regular layouts, and bends sounds on others", "[ambisonics]") {
  for (const Places& regular :
       {level({10, 70, 130, 190, 250, 310}), withOpposites({{0, 0}, {90, 0}, {0, 90}})}) {
    for (const double hz : {0.0, kTopHz}) {
      CHECK(largestDifference(gainsOf(fieldScene({"ambisonic-sampling"}, regular), hz),
                              gainsOf(pairs(regular), hz)) < 1e-9);
    }
  }
  // In a ±30° rectangle tan θV is tan²30° times tan θ.
  const Scene scene = fieldScene({"ambisonic-sampling"}, level({30, -30, 150, -150}));
  CHECK(degreesBetween(heard(scene, unitVector(45)).velocity, {3, 1, 0}) < 1e-6);
}

TEST_CASE("The shelves have Gerzon's gains, and the high band is at 0 dB", "[ambisonics]") {
  const auto hasShelves = [](const Scene& scene, double w, double xyz) {
    return largestDifference(-1 * paperGains(scene, kTopHz),
                             paperGains(scene) * Matrix::diagonal({w, xyz, xyz, xyz})) < 1e-9;
  };
  CHECK(hasShelves(pairs(kHexagon), std::sqrt(1.5), std::sqrt(3) / 2));
  CHECK(hasShelves(pairs(kOctahedron), kSqrt2, std::sqrt(2.0 / 3)));
  CHECK(hasShelves(pairs(kHexagon, {{"shelf", false}}), -1, -1));
  CHECK(heard(pairs(kHexagon), unitVector(70), 350).phasiness < 1e-9);

  for (const char* id : {"ambisonic-pairs", "ambisonic-sampling", "ambisonic-optimised"}) {
    for (const bool shelf : {true, false}) {
      CAPTURE(id, shelf);
      Scene flat = fieldScene({id, {{"shelf", shelf}}}, kHexagon);
      CHECK(std::abs(meanLevelDb(flat, directions())) < 0.01);
      flat.via = {{"uhj"}};
      CHECK(std::abs(meanLevelDb(flat, directions())) < 0.01);
      const Scene tall = fieldScene({id, {{"shelf", shelf}}}, kOctahedron);
      CHECK(std::abs(meanLevelDb(tall, directions(-1, 1))) < 0.01);
    }
  }
}

TEST_CASE("Each speaker's near-field filter is 3 dB down at 53/r Hz", "[ambisonics]") {
  Scene scene = pairs(kSquare, {{"nearField", true}, {"shelf", false}});
  scene.speakers[1].distanceMetres = 0.5;
  const Matrix plain = gainsOf(pairs(kSquare, {{"shelf", false}}));
  for (const auto& [speaker, hz] : {std::pair(0, 26.5), std::pair(1, 106.0)}) {
    CHECK(std::abs(feedsOf(scene, {0, 0, 0, 1}, hz)[speaker] / plain(speaker, 3) -
                   Complex(0.5, 0.5)) < 1e-6);
    CHECK(std::abs(feedsOf(scene, {1, 0, 0, 0}, hz)[speaker] - plain(speaker, 0)) < 1e-9);
  }
}

TEST_CASE("Bias adds phasiness and moves nothing", "[ambisonics]") {
  const Scene scene = pairs(kHexagon, {{"bias", 0.4}, {"yaw", 10.0}});
  for (const double azimuth : {0.0, 50.0, -120.0}) {
    for (const double hz : {60.0, 350.0, 5000.0}) {
      const Vec3 velocity = heard(scene, unitVector(azimuth), hz).velocity;
      CHECK(degreesBetween(velocity, unitVector(azimuth + 10)) < 0.05);
    }
  }
  // W alone reaches a square's left front speaker as W·(1 − j·bias).
  const std::vector<Complex> feeds =
      feedsOf(pairs(kSquare, {{"bias", 0.4}, {"shelf", false}}), {1, 0, 0, 0});
  CHECK(std::abs(feeds[0] / (feeds[0] + feeds[1]) - Complex(0.5, -0.2)) < 1e-3);
}

TEST_CASE("Dominance and rotation act on the scene", "[ambisonics]") {
  const Scene forward = pairs(kSquare, {{"dominance", 6.0}});
  const double plainDb = heard(pairs(kSquare), unitVector(0)).levelDb;
  CHECK(std::abs(heard(forward, unitVector(0)).levelDb - plainDb - 6) < 1e-9);
  CHECK(std::abs(heard(forward, unitVector(180)).levelDb - plainDb + 6) < 1e-9);
  // A sound at the side moves to cos θ = (λ² − 1)/(λ² + 1), in the deep bass too.
  const double squared = std::pow(10, 0.6);
  const Vec3 moved = unitVector(degrees(std::acos((squared - 1) / (squared + 1))));
  CHECK(length(heard(forward, unitVector(90)).velocity - moved) < 1e-9);
  const Scene near = pairs(kSquare, {{"dominance", 6.0}, {"nearField", true}});
  CHECK(degreesBetween(heard(near, unitVector(90), 25).velocity, moved) < 1e-6);

  const auto turns = [](const Values& values, Vec3 from, Vec3 to) {
    return length(heard(pairs(kOctahedron, values), from).velocity - to) < 1e-9;
  };
  CHECK(turns({{"yaw", 30.0}}, unitVector(20), unitVector(50)));
  CHECK(turns({{"pitch", 30.0}}, unitVector(0), unitVector(0, 30)));
  CHECK(turns({{"roll", 30.0}}, unitVector(90), unitVector(90, 30)));
  CHECK(turns({{"yaw", 90.0}, {"pitch", 30.0}}, unitVector(0), unitVector(90, 30)));
}

TEST_CASE("One amplifier more than there are pairs drives every speaker", "[ambisonics]") {
  const Decoding decoding = buildChain(pairs(kOctahedron, {{"yaw", 20.0}}), kRateHz).decoding;
  REQUIRE(decoding.bands.size() == 2);
  const Matrix wiring = {{1, 0, 0, 0},  {0, 1, 0, 0},  {0, 0, 1, 0},
                         {-1, 0, 0, 1}, {0, -1, 0, 1}, {0, 0, -1, 1}};
  for (const Band& band : decoding.bands) {
    REQUIRE(band.extra);
    CHECK(band.extra->rowNames.front() == "1 (4 = 2W′ − 1)");
    CHECK(largestDifference(wiring * band.extra->gains, band.gains) < 1e-12);
  }
}

TEST_CASE("The frontal decoder gives the patent's matrices, at an even level", "[ambisonics]") {
  for (const Golden& item : Golden("gerzon.json")["frontal"].items()) {
    const Places stage = level(item["azimuths"].numbers());
    const Matrix expected = item["matrix"].matrix().resized(stage.size(), 4);
    const double phi = item["phi"].number();
    const Scene low = fieldScene({"ambisonic-frontal", {{"phiLow", phi}}}, stage);
    const Scene high = fieldScene({"ambisonic-frontal", {{"phiHigh", phi}}}, stage);
    CHECK(largestDifference(paperGains(low), expected) < 1e-4);
    CHECK(largestDifference(paperGains(high, kTopHz), expected) < 1e-4);
  }
  for (int count = 3; count <= 9; ++count) {
    Places stage;
    for (int i = 0; i < count; ++i) stage.push_back({55 - 105.0 * i / (count - 1), 0});
    const Scene scene = fieldScene({"ambisonic-frontal"}, stage);
    CHECK(std::abs(heard(scene, unitVector(50 * count), 5000).levelDb - decibels(1.0294)) < 1e-3);
  }
  // At φ = 45° a sound from behind is M = (1 − √2)·0.41421 and T = 1, so without T little is left.
  const Scene noT =
      fieldScene({"ambisonic-frontal", {{"tGain", 0.0}, {"phiLow", 45.0}}}, level({45, 0, -45}));
  CHECK(std::abs(heard(noT, unitVector(180)).levelDb - decibels(0.029437)) < 1e-3);
}

TEST_CASE("AmbiX and FuMa sound the same, and left is left in UHJ too", "[ambisonics]") {
  for (const std::string& id : kDecoders) {
    CAPTURE(id);
    Scene scene = fieldScene({id, {{"dominance", 2.0}, {"pitch", 25.0}, {"bias", 0.2}}}, kHexagon);
    const Audio signals = {noise(600, 1), noise(600, 2), noise(600, 3), noise(600, 4)};
    const auto rendered = [&](const Audio& input) {
      Engine engine(kRateHz);
      engine.submit(design(scene, {}).plan);
      return run(engine, input, kHexagon.size());
    };
    const Audio fromAmbix = rendered(signals);
    Audio fuma = {signals[0], signals[3], signals[1], signals[2]};
    for (float& sample : fuma[0]) sample *= float(kSqrtHalf);
    scene.input = "fuma";
    const Audio fromFuma = rendered(fuma);
    for (size_t i = 0; i < 3; ++i) CHECK(errorDb(fromFuma[i], fromAmbix[i]) < -100);

    scene = fieldScene({id}, kHexagon);
    CHECK(heard(scene, unitVector(90), 1000).energy.y > 0.1);
    scene.via = {{"uhj"}};
    CHECK(heard(scene, unitVector(90), 1000).energy.y > 0.1);
  }
}

TEST_CASE("UHJ encodes to the published gains, and decodes to the right place", "[ambisonics]") {
  Scene encoder =
      sceneOf({"custom", {{"matrix", std::vector<std::vector<double>>{{1, 0}, {0, 1}}}}}, {30, -30},
              "ambix");
  encoder.via = {{"uhj"}};
  for (const double hz : {50.0, 1000.0, 15000.0}) {
    for (const auto& [azimuth, left] :
         {std::pair(0, Complex(0.6011, 0.1895)), std::pair(180, Complex(0.3386, -0.5315))}) {
      const std::vector<Complex> feeds = feedsOf(encoder, ambix(unitVector(azimuth)), hz);
      const Complex sum = feeds[0] + feeds[1];
      CHECK(std::abs(feeds[0] * std::abs(sum) / sum - left) < 1e-3);
    }
    const std::vector<Complex> side = feedsOf(encoder, ambix(unitVector(90)), hz);
    CHECK(std::abs(std::abs(side[0]) - 0.9489) < 1e-3);
    CHECK(std::abs(std::abs(side[1]) - 0.1711) < 1e-3);
  }

  Scene both = pairs(kHexagon);
  both.via = {{"uhj"}};
  for (int azimuth = -180; azimuth < 180; azimuth += 20) {
    CAPTURE(azimuth);
    const Vec3 u = unitVector(azimuth);
    CHECK(std::abs(length(heard(both, u, 40).velocity) - 1) < 0.05);
    CHECK(degreesBetween(heard(both, u, 40).velocity, u) < 2);
    CHECK(degreesBetween(heard(both, u, 4000).energy, u) < 2);
  }
}

TEST_CASE("UHJ's shelves keep the mean level from band to band", "[ambisonics]") {
  Scene scene = pairs(kSquare);
  scene.via = {{"uhj"}};
  CHECK(std::abs(meanLevelDb(scene, directions(), 20)) < 0.1);
  CHECK(std::abs(meanLevelDb(scene, directions())) < 0.01);
}

TEST_CASE("A decoder's matrices play the same through custom, or it says why not", "[ambisonics]") {
  const auto rowsOf = [](const Matrix& matrix) {
    std::vector<std::vector<double>> rows;
    for (size_t i = 0; i < matrix.rows(); ++i) {
      const auto row = matrix.values().subspan(i * matrix.columns(), matrix.columns());
      rows.emplace_back(row.begin(), row.end());
    }
    return rows;
  };
  const Values near = {{"nearField", true}, {"yaw", 30.0}, {"roll", 10.0}};
  for (const std::string& id : kDecoders) {
    for (const char* input : {"ambix", "fuma"}) {
      Scene scene = fieldScene({id, {{"dominance", 3.0}, {"yaw", 30.0}}}, kHexagon);
      if (id != "ambisonic-frontal" && input == "fuma"s) scene.decoder.parameters = near;
      scene.input = input;
      const auto matrices = buildChain(scene, kRateHz).decoding.matrices;
      REQUIRE(matrices);
      Scene custom = scene;
      custom.decoder = {"custom",
                        {{"matrix", rowsOf(matrices->low)},
                         {"highMatrix", rowsOf(matrices->high)},
                         {"crossover", matrices->crossoverHz},
                         {"form", matrices->form == CrossoverForm::firstOrder ? "first-order"s
                                                                              : "phase-matched"s},
                         {"nearField", matrices->nearField}}};
      for (const double hz : {30.0, 500.0, 9000.0}) {
        CHECK(largestDifference(gainsOf(custom, hz), gainsOf(scene, hz)) < 1e-9);
      }
    }
  }

  Scene uhj = pairs(kHexagon);
  uhj.input = "uhj";
  for (const Scene& scene : {uhj, pairs(kHexagon, {{"bias", 0.1}}),
                             pairs(kHexagon, {{"dominance", 1.0}, {"nearField", true}})}) {
    const Decoding decoding = buildChain(scene, kRateHz).decoding;
    CHECK(!decoding.matrices);
    CHECK(!decoding.whyNoMatrices.empty());
  }
}

TEST_CASE("A bad layout is told the speaker or the cause, and the fix", "[ambisonics]") {
  Scene unpaired = pairs(level({60, 45, -45, -135, 138}));
  unpaired.speakers[0].subwoofer = true;
  unpaired.speakers[2].name = "RF";
  const Problem lonely = refusalOf(unpaired);
  CHECK(lonely.message ==
        "speaker RF has no speaker opposite it; put one at 135°, or use ambisonic-optimised");
  CHECK(lonely.subject == Problem::Subject::layout);
  CHECK(lonely.speaker == 2);
  CHECK(lonely.alternative == "ambisonic-optimised");
  CHECK_NOTHROW(gainsOf(pairs(level({45, -45, -135, 137}))));

  for (const auto& [places, cause] :
       {std::pair(level({0, 180}), "the only pair"),
        std::pair(withOpposites(level({3, -3})), "one line"),
        std::pair(withOpposites(level({20, 20})), "one line"),
        std::pair(withOpposites({{0, 0}, {60, 5}, {120, 0}}), "speaker 2 and its opposite to ear"),
        std::pair(withOpposites({{0, 0}, {90, 40}}), "one plane")}) {
    const Problem problem = refusalOf(pairs(places));
    CAPTURE(problem.message);
    CHECK(says(problem, cause));
    CHECK(problem.speaker);
    CHECK(problem.alternative == "ambisonic-optimised");
  }
  CHECK(gainsOf(pairs(withOpposites(level({6, -6})))).norm() < 2.5);

  const Places stage = level({45, 0, -45});
  CHECK(says(refusalOf(pairs(stage)), "behind"));
  CHECK(refusalOf(pairs(stage)).alternative == "ambisonic-frontal");
  for (const char* id : {"ambisonic-sampling", "ambisonic-optimised"}) {
    const auto notesOn = [&](const Places& places) {
      return buildChain(fieldScene({id}, places), kRateHz).report.notes;
    };
    CHECK(says(notesOn(stage).at(0), "behind"));
    CHECK(notesOn(stage).at(0).alternative == "ambisonic-frontal");
    CHECK(says(notesOn(level({10, 90, 170})).at(0), "from speaker 3"));
    CHECK(says(notesOn(level({10, 90, 170})).at(0), "move one to -90°"));
    CHECK(notesOn(level({30, -30, 0, 110, -110})).empty());
  }
  CHECK(says(refusalOf(fieldScene({"ambisonic-optimised"}, level({30, -30}))), "at least 3"));
  CHECK(says(refusalOf(fieldScene({"ambisonic-frontal"}, kSquare)), "at least 3"));
}
