// The matrix surround decoders and encoders, once settled.
#include <catch2/catch_test_macros.hpp>
#include <catch2/matchers/catch_matchers_floating_point.hpp>

#include "chain/chain.hpp"
#include "codecs/stereo/preservation.hpp"
#include "codecs/surround/matrix.hpp"
#include "stages/quadrature.hpp"
#include "support/steered_scenes.hpp"
#include "sweetspot/unstable/description.hpp"

namespace sweetspot::test {
namespace {

using Catch::Matchers::WithinAbs;
using namespace steered;

constexpr double kExact = 1e-12;
constexpr double kGridDegrees = 0.25;

steered::Rows rowsAt(const Options& options, double lr, double cs) {
  return rowsOf(options, {Angle::ofDegrees(lr), Angle::ofDegrees(cs)});
}

double powerOf(Row row) { return row.lt * row.lt + row.rt * row.rt; }
double dbOf(double power) { return 10 * std::log10(power); }

struct Extent {
  double least = HUGE_VAL;
  double most = -HUGE_VAL;

  void add(double value) {
    least = std::min(least, value);
    most = std::isnan(value) ? HUGE_VAL : std::max(most, value);
  }

  [[nodiscard]] bool is(double from, double to, double tolerance) const {
    UNSCOPED_INFO("from " << least << " to " << most);
    return std::abs(least - from) <= tolerance && std::abs(most - to) <= tolerance;
  }
};

template <typename Visit>
void forDiamond(Visit visit) {
  constexpr int kSteps = 180;
  for (int lr = -kSteps; lr <= kSteps; ++lr) {
    for (int cs = std::abs(lr) - kSteps; cs <= kSteps - std::abs(lr); ++cs) {
      visit(lr * kGridDegrees, cs * kGridDegrees);
    }
  }
}

/// Each output's gain for a source panned to t, with the steering on the diamond's rim.
std::vector<double> pannedGains(const Options& options, double t) {
  const double lr = t < 0 ? 45 + t : t <= 90 ? 45 - t : t - 135;
  const double cs = t <= 45 ? t : 90 - t;
  std::vector<double> gains;
  for (const Row row : rowsAt(options, lr, cs)) {
    gains.push_back(row.lt * cosDegrees(t) + row.rt * sinDegrees(t));
  }
  gains.resize(outputCount(options.mode));
  return gains;
}

double sourceDb(const Options& options, double t) {
  return 2 * dbOf(Matrix::columnOf(pannedGains(options, t)).norm());
}

Extent frontArcDb(const Options& options) {
  Extent extent;
  for (int step = 0; step <= 360; ++step) extent.add(sourceDb(options, step * kGridDegrees));
  return extent;
}

std::vector<double> levelsOf(const Scene& scene, const std::vector<double>& feeds,
                             double frequencyHz = 1000) {
  std::vector<double> levels;
  for (const Complex feed : feedsOf(scene, {feeds.begin(), feeds.end()}, frequencyHz)) {
    levels.push_back(std::abs(feed));
  }
  return levels;
}

double difference(const std::vector<double>& a, const std::vector<double>& b) {
  return largestDifference(Matrix::columnOf(a), Matrix::columnOf(b));
}

Matrix atRest(const Scene& scene) { return buildChain(scene, kRateHz).decoding.bands.at(0).gains; }

bool isLinear(const Chain& chain) {
  return std::all_of(chain.stages.begin(), chain.stages.end(),
                     [](const Stage& stage) { return std::holds_alternative<LinearMap>(stage); });
}

}  // namespace

TEST_CASE("the surround matrices match the golden values", "[steered]") {
  const Golden golden("steered.json");
  const Matrix grid = golden["grid"].matrix();
  const std::vector<std::string> modes = {"passive4", "passive5", "steered4", "five", "seven"};
  for (const Golden& set : golden["matrices"].items()) {
    const Golden given = set["options"];
    Options options{
        Mode(std::find(modes.begin(), modes.end(), given["mode"].text()) - modes.begin())};
    if (given.has("film")) options.film = given["film"].number();
    if (given.has("centre")) {
      options.centre = given["centre"].text() == "fold" ? Centre::fold : Centre::phantom;
    }
    std::vector<std::string> names;
    for (const Golden& name : set["outputs"].items()) names.push_back(name.text());
    CHECK(outputNames(options.mode) == names);

    const Matrix expected = set["values"].matrix();
    Matrix actual(expected.rows(), 2 * names.size());
    for (size_t point = 0; point < actual.rows(); ++point) {
      const steered::Rows rows = rowsAt(options, grid(point, 0), grid(point, 1));
      for (size_t output = 0; output < names.size(); ++output) {
        actual(point, 2 * output) = rows[output].lt;
        actual(point, 2 * output + 1) = rows[output].rt;
      }
    }
    CAPTURE(given["mode"].text(), options.film, options.centre);
    CHECK(largestDifference(actual, expected) < 1e-5);
  }
}

TEST_CASE("the detector matches the golden values", "[steered]") {
  for (const Golden& each : Golden("steered.json")["detector"].items()) {
    const std::vector<double> in = each.items()[0].numbers();
    const Steering found = steeringOf({in[0], in[1], {in[2], in[3]}}, in[4], in[5] != 0);
    CAPTURE(in);
    CHECK(difference({found.leftRight.inDegrees(), found.centreSurround.inDegrees(),
                      degrees(found.compensationRadians), rearFlip(found).inDegrees()},
                     each.items()[1].numbers()) < 1e-5);
  }
}

TEST_CASE("the surround encoders match the golden gains and steering", "[steered]") {
  const Golden golden("steered.json");
  // The golden gains are those of an ideal network, so ours is taken out again.
  const Complex inPhase = response(inPhaseFilter(), 1000, kRateHz);
  const Complex lead = -response(quadratureFilter(), 1000, kRateHz) / inPhase;
  for (const std::string& encoder : golden["encoders"].keys()) {
    const Scene scene = encoded(encoder, sceneOf({"direct"}, {30, -30}));
    const auto feeds = goldenFeeds(golden, encoder);
    for (size_t direction = 0; direction < feeds.size(); ++direction) {
      std::vector<double> gains;
      for (Complex gain : feedsOf(scene, {feeds[direction].begin(), feeds[direction].end()})) {
        if (encoder != "panpot") gain /= inPhase;
        const double imaginary = gain.imag() / lead.imag();
        gains.insert(gains.end(), {gain.real() - imaginary * lead.real(), imaginary});
      }
      const Golden expected = golden["encoders"][encoder];
      CAPTURE(encoder, direction);
      // The golden feeds are rounded too.
      CHECK(difference(gains, expected["gains"].items()[direction].numbers()) < 1.5e-5);

      const Complex lt(gains[0], gains[1]);
      const Complex rt(gains[2], gains[3]);
      const Steering found =
          steeringOf({std::norm(lt), std::norm(rt), lt * std::conj(rt)}, 0, false);
      CHECK(difference({found.leftRight.inDegrees(), found.centreSurround.inDegrees()},
                       expected["steering"].items()[direction].numbers()) < 1e-3);
    }
  }
}

TEST_CASE("the steady state matches the golden levels", "[steered]") {
  const Golden golden("steered.json");
  for (const Golden& set : golden["levels"].items()) {
    const std::string encoder = set["encoder"].text();
    const Scene scene = encoded(encoder, surroundScene(set["options"]));
    const auto feeds = goldenFeeds(golden, encoder);
    for (size_t direction = 0; direction < feeds.size(); ++direction) {
      CAPTURE(encoder, set["options"]["mode"].text(), direction);
      CHECK(difference(levelsOf(scene, feeds[direction]),
                       set["values"].items()[direction].numbers()) <
            (encoder == "panpot" ? 1e-5 : 2e-3));
    }
  }
}

TEST_CASE("a left surround comes back as each encoder allows", "[steered]") {
  static constexpr double kNone = -60;
  const auto check = [](const char* encoder, bool phaseComp, const std::vector<double>& feeds,
                        const std::vector<double>& expectedDb) {
    const Scene scene = encoded(encoder, surroundScene("five", {{"phaseComp", phaseComp}}));
    std::vector<double> levels = levelsOf(scene, feeds);
    for (double& level : levels) level = std::max(2 * dbOf(level), kNone);
    CAPTURE(encoder, phaseComp, levels);
    CHECK(difference(levels, expectedDb) < 0.06);
  };
  check("passive5", false, {0, 0, 0, 1, 0}, {1.5, -9.2, -8.3, -1.3, -9.2});
  check("passive5", true, {0, 0, 0, 1, 0}, {0, kNone, kNone, 0, kNone});
  check("standard", false, {kSqrtHalf, 0, 0, kSqrtHalf}, {-0.2, -8, -8, -0.8, -8});
  check("standard", true, {kSqrtHalf, 0, 0, kSqrtHalf}, {-3, kNone, kNone, 0, -11.1});
  CHECK(difference(levelsOf(encoded("active5", surroundScene("five")), {0, 0, 0, 1, 0}),
                   {1, 0, 0, 1, 0}) < 1e-10);
}

TEST_CASE("uncorrelated music keeps its power wherever the steering is", "[steered]") {
  Extent constant, filmFronts, fiveRear, sevenSides, sevenBacks;
  forDiamond([&](double lr, double cs) {
    const steered::Rows five = rowsAt({.mode = Mode::five, .film = 0}, lr, cs);
    const steered::Rows seven = rowsAt({.mode = Mode::seven, .film = 1}, lr, cs);
    for (const Output front : {kL, kR, kC}) {
      constant.add(powerOf(five[front]));
      filmFronts.add(dbOf(powerOf(seven[front])));
    }
    if (cs >= -22.5) {
      for (const Row row : {five[kLs], five[kRs], seven[kLs], seven[kRs], seven[kLb], seven[kRb]}) {
        constant.add(powerOf(row));
      }
    }
    fiveRear.add(dbOf(powerOf(five[kLs])));
    sevenSides.add(dbOf(powerOf(seven[kLs])));
    sevenBacks.add(dbOf(powerOf(seven[kLb])));
  });
  CHECK(constant.is(1, 1, kExact));
  CHECK(filmFronts.is(0, 3.01, 0.01));
  CHECK(fiveRear.is(0, 3.01, 0.01));
  CHECK(sevenSides.is(-3.58, 0, 0.01));
  CHECK(sevenBacks.is(0, 4.95, 0.01));
}

TEST_CASE("Griesinger's matrices are continuous and mirror-symmetric", "[steered]") {
  for (const Options& options :
       {Options{Mode::five}, Options{Mode::seven}, Options{Mode::five, Centre::phantom}}) {
    Extent slope, asymmetry;
    const auto distance = [](Row a, Row b) {
      return std::max(std::abs(a.lt - b.lt), std::abs(a.rt - b.rt));
    };
    forDiamond([&](double lr, double cs) {
      if (lr < 0) return;
      const steered::Rows here = rowsAt(options, lr, cs);
      const steered::Rows mirror = rowsAt(options, -lr, cs);
      // Steps towards the axes, which stay in the diamond.
      const steered::Rows across = lr > 0 ? rowsAt(options, lr - kGridDegrees, cs) : here;
      const steered::Rows along =
          cs != 0 ? rowsAt(options, lr, cs - std::copysign(kGridDegrees, cs)) : here;
      constexpr std::array<Output, kMostOutputs> kTwins = {kR, kL, kC, kRs, kLs, kRb, kLb};
      for (size_t i = 0; i < outputCount(options.mode); ++i) {
        slope.add(std::max(distance(here[i], across[i]), distance(here[i], along[i])) /
                  kGridDegrees);
        asymmetry.add(distance(here[i], {mirror[kTwins[i]].rt, mirror[kTwins[i]].lt}));
      }
    });
    CHECK(slope.most <= 0.055);
    CHECK(asymmetry.most < kExact);
  }
  const Row single = rowsAt({Mode::steered4}, 20, -10)[kLs];
  const Row mirror = rowsAt({Mode::steered4}, -20, -10)[kLs];
  CHECK(difference({single.lt, single.rt}, {-mirror.rt, -mirror.lt}) < kExact);
}

TEST_CASE("a panned source is silent in the outputs that it is not between", "[steered]") {
  Extent idle;
  for (const Mode mode : {Mode::five, Mode::seven}) {
    for (int step = -180; step < 540; ++step) {
      const double t = step * kGridDegrees;
      const std::vector<double> gains = pannedGains({mode}, t);
      const std::vector<double> phantom = pannedGains({mode, Centre::phantom}, t);
      if (t >= 45) idle.add(gains[kL]);
      if (t <= 45) idle.add(gains[kR]);
      if (t <= 0 || t >= 90) idle.add(gains[kC]);
      if (t >= 90) idle.add(phantom[kL]);
      if (t <= 0) idle.add(phantom[kR]);
      for (size_t left = kLs; left < gains.size(); left += 2) {
        if (t >= 0 && t <= 112.5) idle.add(gains[left]);
        if (t >= -22.5 && t <= 90) idle.add(gains[left + 1]);
      }
    }
  }
  CHECK(idle.is(0, 0, kExact));
}

TEST_CASE("a panned source has the power that the film balance asks for", "[steered]") {
  for (const Mode mode : {Mode::five, Mode::seven}) {
    CHECK(frontArcDb({.mode = mode, .film = 0}).is(0, 0, kExact));
    CHECK(frontArcDb({mode}).is(dbOf(2), dbOf(2), kExact));
    CHECK(frontArcDb({mode, Centre::phantom}).is(2.93, 3.01, 0.01));
  }
  const Extent older = frontArcDb({Mode::steered4});
  CHECK_THAT(older.most - older.least, WithinAbs(2.32, 0.01));

  CHECK_THAT(sourceDb({.mode = Mode::five, .film = 0}, -22.5), WithinAbs(1.76, 0.01));
  CHECK_THAT(sourceDb({.mode = Mode::seven, .film = 0}, -22.5), WithinAbs(3.98, 0.01));
  CHECK_THAT(sourceDb({Mode::five}, -45), WithinAbs(3.01, 0.01));
  CHECK_THAT(sourceDb({Mode::seven}, -45), WithinAbs(5.59, 0.01));
  CHECK(difference(pannedGains({Mode::seven}, -45), {0, 0, 0, 0.5, -0.5, 1.25, -1.25}) < kExact);
}

TEST_CASE("surround outputs go to the speakers by azimuth", "[steered]") {
  const std::vector<double> leftSurround = {cosDegrees(-22.5), sinDegrees(-22.5)};
  const std::vector<double> rear = {kSqrtHalf, -kSqrtHalf};
  const auto griesinger = [](const std::vector<double>& azimuths, const Values& values = {}) {
    return sceneOf({"griesinger", values}, azimuths);
  };

  SECTION("in whatever order they are listed") {
    CHECK(difference(levelsOf(griesinger({-150, 90, 0, 150, -30, -90, 30}), rear),
                     {1.25, 0.5, 0, 1.25, 0, 0.5, 0}) < 1e-3);
  }
  SECTION("two in front have a phantom centre, or a folded one") {
    const std::vector<double> quad = {45, -45, 135, -135};
    CHECK(largestDifference(atRest(griesinger(quad)), {{1, 0}, {0, 1}, {1, 0}, {0, 1}}) < kExact);
    const Matrix folded = {{1.5, 0.5}, {0.5, 1.5}};
    for (const Scene& scene : {griesinger(quad, {{"centre", std::string("fold")}}),
                               sceneOf({"passive"}, quad), sceneOf({"steered-4"}, quad)}) {
      CHECK(largestDifference(atRest(scene).resized(2, 2), folded) < kExact);
    }
  }
  SECTION("a phantom centre leaves its speaker unfed") {
    const Scene scene = surroundScene("five", {{"centre", std::string("phantom")}});
    CHECK(buildChain(scene, kRateHz).report.speakerIsFed ==
          std::vector<bool>{true, true, false, true, true});
  }
  SECTION("more than three in front take the preservation chain") {
    std::vector<Problem> notes;
    const Matrix expected = preservationChain(3, {54, 27, 0, -27, -54}, notes) *
                            Matrix{{1, 0}, {kSqrtHalf, kSqrtHalf}, {0, 1}};
    const Matrix actual = atRest(griesinger({54, 27, 0, -27, -54, 110, -110}));
    CHECK(largestDifference(actual.resized(5, 2), expected) < 1e-9);
  }
  SECTION("speakers share an output at constant power") {
    const double third = std::sqrt(1.0 / 3);
    CHECK(difference(levelsOf(sceneOf({"steered-4"}, {30, -30, 0, 110, 180, -110}), rear),
                     {0, 0, 0, third, third, third}) < 1e-6);
    CHECK(difference(levelsOf(griesinger({30, -30, 0, 110, 180, -110}), leftSurround),
                     {1, 0, 0, kSqrt2 * third, third, 0}) < 1e-6);
    CHECK(difference(levelsOf(griesinger({30, -30, 90, 120, 150, -150, -120, -90}), leftSurround),
                     {1, 0, kSqrtHalf, kSqrtHalf, 1, 0, 0, 0}) < 1e-6);
  }
  SECTION("a layout that cannot play them is refused") {
    CHECK(refusalOf(griesinger({30, -30, 0})).subject == Problem::Subject::layout);
    CHECK(refusalOf(griesinger({0, 110, -110})).subject == Problem::Subject::layout);
    CHECK(refusalOf(griesinger({30, -30, 180})).alternative == "steered-4");
    CHECK(refusalOf(griesinger({30, -30, 100, 140})).alternative == "steered-4");
    for (const double side : {110, -110})
      CHECK(refusalOf(griesinger({30, -30, side, 180})).alternative == "steered-4");
  }
}

TEST_CASE("the surround low-pass leaves the fronts alone", "[steered]") {
  for (const char* mode : {"passive5", "seven"}) {
    const auto open = levelsOf(surroundScene(mode), {0.9, -0.5}, 7000);
    const auto filtered = levelsOf(surroundScene(mode, {{"lowpassHz", 7000.0}}), {0.9, -0.5}, 7000);
    for (size_t i = 0; i < open.size(); ++i) {
      CHECK_THAT(filtered[i], WithinAbs(open[i] * (i < kLs ? 1 : kSqrtHalf), 1e-9));
    }
  }
}

TEST_CASE("the passive decoder and encoder stay linear", "[steered]") {
  Scene scene = encoded("passive5", surroundScene("passive5"));
  const Chain chain = buildChain(scene, 44100);
  CHECK(isLinear(chain));
  CHECK(difference(chain.delaySeconds, {0, 0, 0, 662.0 / 44100, 662.0 / 44100}) < kExact);
  CHECK_FALSE(chain.decoding.matrices);
  CHECK(buildChain(surroundScene("passive4", {{"sideMs", 0.0}}), kRateHz).decoding.matrices);

  const Scene seven = sceneOf({"passive", {{"backMs", 25.0}}}, {30, -30, 90, -90, 150, -150});
  CHECK(difference(buildChain(seven, kRateHz).delaySeconds, {0, 0, 0.015, 0.015, 0.025, 0.025}) <
        kExact);

  SECTION("its delays come before bass management that mixes them, and can still be exported") {
    Scene managed = surroundScene("passive4");
    managed.speakers.push_back({.subwoofer = true});
    managed.speakers[kC].small = true;
    CHECK(isLinear(buildChain(managed, kRateHz)));

    managed.speakers[kLs].small = true;
    CHECK(buildChain(managed, kRateHz).delaySeconds == std::vector<double>(5));
    CHECK(std::holds_alternative<SignalPath>(signalPath(managed, kRateHz)));
    // At the crossover, the surround's two halves are equal and in phase.
    const std::vector<Complex> feeds = feedsOf(managed, {1, -1}, managed.bassCrossoverHz);
    CHECK(std::abs(feeds.back() - feeds[kLs]) < 1e-9);
    CHECK_THAT(std::abs(feeds.back()), WithinAbs(kSqrtHalf, 1e-9));
  }
}

TEST_CASE("the LFE passes the encoder and the decoder by", "[steered]") {
  for (const char* encoder : {"passive5", "active5"}) {
    Scene scene = encoded(encoder, surroundScene("five"));
    scene.input = "5.1";
    scene.speakers.push_back({.subwoofer = true});
    CHECK(difference(levelsOf(scene, {0, 0, 0, 1, 0, 0}), {0, 0, 0, 0, 0, 1}) < kExact);
    CHECK(difference(levelsOf(scene, {0, 0, 1, 0, 0, 0}), {0, 0, kSqrt2, 0, 0, 0}) < 1e-6);
  }
}

TEST_CASE("levels against direction cover the whole circle", "[steered]") {
  const SteeredLevels levels = steeredLevels(surroundScene("seven"));
  CHECK(levels.directionsDegrees.front() == -45);
  CHECK(levels.directionsDegrees.back() == 135);
  REQUIRE(levels.outputs.size() == 7);
  CHECK(levels.outputs[kLb].name == "Lb");
  CHECK_THAT(levels.outputs[kLb].levelsDb.front(), WithinAbs(1.94, 0.01));
  CHECK(levels.outputs[kC].levelsDb.front() == -120);
  CHECK_THROWS_AS(steeredLevels(sceneOf({"direct"}, {30, -30})), SceneError);
}

}  // namespace sweetspot::test
