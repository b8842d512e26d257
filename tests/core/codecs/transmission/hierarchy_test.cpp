#include "formats/hierarchy.hpp"

#include <algorithm>
#include <catch2/catch_test_macros.hpp>

#include "codecs/transmission/adaptive_transmission.hpp"
#include "formats/panning.hpp"
#include "support/audio.hpp"
#include "support/golden.hpp"

using namespace sweetspot;
using namespace sweetspot::test;
using namespace std::string_literals;

namespace {

/// From a format's channels to the columns that the papers print.
Matrix toPaperOrder(const Format& format, bool withoutHeight) {
  if (format.kind == Format::Kind::feeds) {
    std::vector<size_t> order = format.front;
    order.insert(order.end(), format.rear.begin(), format.rear.end());
    return Matrix::selection(order, format.size());
  }
  return withoutHeight ? toBSignals(format).resized(3, format.size())
                       : Matrix::identity(format.size());
}

const Format& paperFormat(const std::string& name) {
  return formatById(name == "1/0"   ? "mono"
                    : name == "2/0" ? "stereo"
                    : name == "b"   ? "ambix"
                                    : name);
}

bool has(const Transmission& transmission, TransmissionSignal signal) {
  return std::count(transmission.signals.begin(), transmission.signals.end(), signal) > 0;
}

/// The format's own channels, straight to as many speakers.
Scene through(const std::string& input, const std::vector<StageChoice>& via,
              const std::string& output) {
  std::vector<double> azimuths;
  for (const Channel& channel : formatById(output).channels)
    azimuths.push_back(channel.azimuthDegrees.value());
  Scene scene = sceneOf({"direct"}, azimuths, input);
  scene.via = via;
  return scene;
}

}  // namespace

TEST_CASE("conversions match the independently computed table", "[hierarchy]") {
  const Golden table = Golden("gerzon.json")["hierarchy"];
  for (const std::string& key : table.keys()) {
    const std::string from = key.substr(0, key.find(' '));
    const std::string to = key.substr(key.rfind(' ') + 1);
    const Matrix fromPaper = from == "b" ? fromBSignals(paperFormat(from)).resized(4, 3)
                                         : toPaperOrder(paperFormat(from), false).transposed();
    const Matrix ours = toPaperOrder(paperFormat(to), to == "b") *
                        conversion(paperFormat(from), paperFormat(to)) * fromPaper;
    INFO(key);
    CHECK(largestDifference(ours, table[key].matrix()) < 2e-4);
  }
}

TEST_CASE("the hierarchy's three properties hold for all formats", "[hierarchy]") {
  std::vector<Transmission> tables;
  std::vector<std::vector<Matrix>> direct;
  const std::vector<std::string> ids = formatIdsWhere(
      [](const Format& each) { return each.id != "uhj" && !each.isBeyondHierarchy(); });
  for (const std::string& from : ids) {
    tables.push_back(transmissionOf(formatById(from)));
    direct.emplace_back();
    for (const std::string& to : ids)
      direct.back().push_back(conversion(formatById(from), formatById(to)));
  }
  size_t lossless = 0;
  for (size_t a = 0; a < ids.size(); ++a) {
    INFO("from " << ids[a]);
    CHECK(largestDifference(direct[a][a], Matrix::identity(direct[a][a].rows())) < 1e-12);
    double worst = 0;
    for (size_t b = 0; b < ids.size(); ++b) {
      for (size_t c = 0; c < ids.size(); ++c) {
        // Going through b is going directly, less exactly the signals that b lacks.
        std::vector<double> kept;
        bool losesNothing = true;
        for (const TransmissionSignal signal : tables[a].signals) {
          kept.push_back(has(tables[b], signal) ? 1 : 0);
          losesNothing = losesNothing && (has(tables[b], signal) || !has(tables[c], signal));
        }
        const Matrix chained = direct[b][c] * direct[a][b];
        const Matrix narrowed =
            sharedSignals(tables[a], tables[c]) * Matrix::diagonal(kept) * tables[a].encode;
        worst = std::max(worst, largestDifference(tables[c].encode * chained, narrowed));
        if (!losesNothing) continue;
        worst = std::max(worst, largestDifference(chained, direct[a][c]));
        ++lossless;
      }
    }
    CHECK(worst < 1e-12);
  }
  CHECK(lossless > ids.size() * ids.size());
}

TEST_CASE("the decoder picks its format from the layout, and the LFE bypasses it", "[hierarchy]") {
  const Golden table = Golden("gerzon.json")["hierarchy"];
  CHECK(largestDifference(gainsOf(sceneOf({"hierarchy"}, {30, 0, -30, 110, -110})),
                          table["2/0 to 3/2"].matrix()) < 2e-4);

  Scene scene = sceneOf({"hierarchy"}, {30, -30, 60}, "5.1");
  scene.speakers[2].subwoofer = true;
  const Matrix gains = gainsOf(scene);
  CHECK(gains.column(3) == Matrix::columnOf({0, 0, 1}));
  CHECK(largestDifference(gains.resized(2, 6) * Matrix::selection({0, 2, 1, 4, 5}, 6).transposed(),
                          table["3/2 to 2/0"].matrix()) < 2e-4);
  CHECK(refusalOf(sceneOf({"hierarchy"}, {30, -30, 100, 180, -100})).subject ==
        Problem::Subject::layout);
}

TEST_CASE("enhance gives the improvement decoder, and leaves L and R alone", "[hierarchy]") {
  const StageChoice up = {"hierarchy", {{"to", "3/0"s}, {"enhance", true}}};
  const Scene enhanced = through("stereo", {up}, "3/0");
  const Scene improved = sceneOf({"gerzon-improve", {{"form", "all-pass"s}}}, {45, -45, 0});
  const Scene back = through("stereo", {up, {"hierarchy", {{"to", "stereo"s}}}}, "stereo");
  for (const double hz : {100, 5000, 15000}) {
    CHECK(largestDifference(gainsOf(enhanced, hz), gainsOf(improved, hz)) < 1e-9);
    CHECK(std::abs(feedsOf(back, {1, 0}, hz)[1]) < 1e-9);
  }
}

TEST_CASE("a depleted format holds a front-centre sound in E alone", "[hierarchy]") {
  CHECK(largestDifference(panned(formatById("bef-depleted"), {0}).real,
                          Matrix::columnOf({0, 0, 0, 1, 0})) < 1e-12);
  for (const double azimuth : {20, 90, -150}) {
    const Matrix depleted = panned(formatById("bef-depleted"), {azimuth}).real;
    CHECK(largestDifference(conversion(formatById("bef-depleted"), formatById("bef")) * depleted,
                            panned(formatById("bef"), {azimuth}).real) < 1e-12);
  }
}

TEST_CASE("a placed sound reaches the feeds beside it, at constant power", "[hierarchy]") {
  CHECK(largestDifference(panned(formatById("3/2"), {70}).real,
                          Matrix::columnOf({kSqrtHalf, 0, 0, kSqrtHalf, 0})) < 1e-12);
  CHECK(largestDifference(panned(formatById("3/0"), {-80}).real, Matrix::columnOf({0, 1, 0})) <
        1e-12);
  CHECK(largestDifference(panned(formatById("stereo"), {45}).real, Matrix::columnOf({1, 0})) <
        1e-12);
  CHECK(largestDifference(panned(formatById("ambix"), {90}).real, Matrix::columnOf({1, 1, 0, 0})) <
        1e-12);
  for (const Format& format : formats()) {
    for (int azimuth = -180; format.kind == Format::Kind::feeds && azimuth < 180; azimuth += 10) {
      INFO(format.id << " at " << azimuth);
      REQUIRE(std::abs(panned(format, {double(azimuth)}).real.norm() - 1) < 1e-12);
    }
  }
}

TEST_CASE("a narrow link loses what the narrower format does", "[hierarchy]") {
  const Matrix link = gainsOf(through(
      "5/0", {{"transmit", {{"channels", 3.0}, {"gains", std::vector<double>{1, 2, -4}}}}}, "5/0"));
  const Matrix converted = gainsOf(
      through("5/0", {{"hierarchy", {{"to", "3/0"s}}}, {"hierarchy", {{"to", "5/0"s}}}}, "5/0"));
  CHECK(largestDifference(link, converted) < 1e-12);
  CHECK(largestDifference(link, Matrix::identity(5)) > 0.3);
}

TEST_CASE("UHJ through a link of one channel keeps only its sum", "[hierarchy]") {
  Scene scene = sceneOf({"custom", {{"matrix", std::vector<std::vector<double>>{{1, 0}, {0, 1}}}}},
                        {30, -30}, "uhj");
  scene.via = {{"transmit", {{"channels", 1.0}}}};
  CHECK(largestDifference(gainsOf(scene), Matrix{{0.5, 0.5}, {0.5, 0.5}}) < 1e-12);
}

TEST_CASE("the non-orthogonal code is exact in three channels, and a 3×2 decoder in two",
          "[hierarchy]") {
  StageChoice link = {
      "transmit",
      {{"phiPrime", 35.0}, {"phiDoublePrime", 50.0}, {"widthPrime", 1.2}, {"kPrime", 0.7}}};
  CHECK(largestDifference(gainsOf(through("3/0", {link}, "3/0")), Matrix::identity(3)) < 1e-12);

  // A centre input is sent as M = cos φ″ / cos(φ′ − φ″), and comes back by sin φ′ and cos φ′.
  link.parameters.emplace_back("channels", 2.0);
  const double m = cosDegrees(50) / cosDegrees(15);
  const double outer = kSqrtHalf * m * sinDegrees(35);
  CHECK(largestDifference(gainsOf(through("3/0", {link}, "3/0")).column(2),
                          Matrix::columnOf({outer, outer, m * cosDegrees(35)})) < 1e-12);
}

TEST_CASE("a link's noise has its level, and channel gains lower it", "[hierarchy]") {
  const auto noiseDb = [](const std::vector<double>& gains) {
    const Scene scene =
        through("stereo", {{"transmit", {{"noise", -40.0}, {"gains", gains}}}}, "stereo");
    const Audio output = render(scene, {}, Audio(2, Samples(20000)));
    return decibels(energy(output[0]) / double(output[0].size()));
  };
  CHECK(std::abs(noiseDb({1, 1}) + 40) < 0.2);
  CHECK(std::abs(noiseDb({10, 10}) + 60) < 0.2);
}

TEST_CASE("the noises of two links add in power", "[hierarchy]") {
  const StageChoice link = {"transmit", {{"noise", -40.0}}};
  const Audio output =
      render(through("stereo", {link, link}, "stereo"), {}, Audio(2, Samples(20000)));
  CHECK(std::abs(decibels(energy(output[0]) / double(output[0].size())) + 36.99) < 0.2);
}

TEST_CASE("adaptive transmission sends less correlated signals, and is exact", "[hierarchy]") {
  const Samples shared = noise(9600, 1);
  const Samples own = noise(9600, 2);
  AdaptivePredictor predictor(2, kRateHz);
  double product = 0;
  for (size_t i = 0; i < shared.size(); ++i) {
    std::array<double, 2> frame = {0.9 * shared[i] + 0.3 * own[i], shared[i]};
    predictor.encode(frame);
    if (i >= 960) product += frame[0] * frame[1];
  }
  CHECK(std::abs(product) < 0.03 * 0.9 * energy(shared));

  const Audio input = {shared, own, shared};
  const Audio output =
      render(through("3/0", {{"transmit", {{"adaptive", true}}}}, "3/0"), {}, input);
  for (size_t i = 0; i < 3; ++i) CHECK(errorDb(output[i], input[i]) < -120);
}
