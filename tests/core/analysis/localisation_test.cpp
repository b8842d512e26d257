#include <catch2/catch_test_macros.hpp>

#include "scene/layout.hpp"
#include "support/audio.hpp"
#include "support/golden.hpp"
#include "sweetspot/analysis.hpp"
#include "sweetspot/unstable/layout_search.hpp"

using namespace sweetspot;
using namespace sweetspot::test;

namespace {

const StageChoice kFlatImprovement = {"gerzon-improve", {{"phiLow", 35.26}, {"phiHigh", 35.26}}};

/// From 0.5 m to the left.
Image centralSound(const StageChoice& decoder, double frequencyHz = 1000) {
  Scene scene = sceneOf(decoder, {45, 0, -45});
  scene.listener.yMetres = 0.5;
  return localise(scene, {{0}}, frequencyHz).front();
}

}  // namespace

TEST_CASE("the vectors give the paper's Table 1", "[analysis]") {
  const Scene scene = sceneOf({"gerzon-preserve"}, {45, 0, -45});
  const std::vector<Image> images = sweep(scene, 1000).images;
  const Image& left = images.back();
  CHECK(std::abs(left.rV - 1) < 1e-4);
  CHECK(std::abs(left.rE - 0.9404) < 1e-4);
  CHECK(std::abs(left.thetaVDegrees - 35.38) < 0.01);
  CHECK(std::abs(left.thetaEDegrees - 35.38) < 0.01);
  CHECK(std::abs(left.levelDb) < 1e-9);
  CHECK(left.phasiness < 1e-9);
  CHECK(images.size() == 91);
  CHECK(std::isnan(localise(scene, {{180}}, 1000).front().rV));
}

TEST_CASE("off centre, the vectors and the shift are the independently computed ones",
          "[analysis]") {
  const Image heard = centralSound(kFlatImprovement, 300);
  CHECK(largestDifference(
            Matrix::columnOf({heard.rV, heard.thetaVDegrees, heard.rE, heard.thetaEDegrees}),
            Matrix::columnOf(Golden("gerzon.json")["offCentre"]["rV_thetaV_rE_thetaE"].numbers())) <
        1e-4);
  CHECK(std::abs(centralSound({"direct"}).shiftDegrees - 21.1) < 0.05);
  CHECK(std::abs(centralSound(kFlatImprovement).shiftDegrees - 6.3) < 0.05);
}

TEST_CASE("the map's cells are seats, and its areas count them", "[analysis]") {
  // With four cells a side, the second column is 0.5 m to the left.
  const ListeningMap coarse = listeningMap(sceneOf({"direct"}, {45, 0, -45}), {{45}}, 1000, 4);
  CHECK(std::abs(coarse.levelDb[5] - decibels(4 / (2 * std::pow(kSqrt2 - 0.5, 2)))) < 1e-4);
  CHECK(coarse.levelDb[5] > coarse.levelDb[6]);

  // A sound in one speaker stays there for the whole circle.
  const auto areas = [](const StageChoice& decoder, double pan) {
    return listeningMap(sceneOf(decoder, {45, 0, -45}), {{pan}}, 1000, 60).contours;
  };
  CHECK(std::abs(areas({"direct"}, 45)[0].areaSquareMetres - 4 * kPi) < 0.05);
  CHECK(areas({"direct"}, 0)[0].areaSquareMetres < areas({"direct"}, 0)[1].areaSquareMetres);
  CHECK(areas(kFlatImprovement, 0)[1].areaSquareMetres >
        2 * areas({"direct"}, 0)[1].areaSquareMetres);
}

TEST_CASE("the search puts a spare speaker in the middle, and helps the side seats", "[analysis]") {
  const SearchRequest request = {sceneOf({"direct"}, {35, -35}),
                                 {{0, 0.6, 0}, {0, 0, 0}, {0, -0.6, 0}},
                                 {{std::nullopt, 1.5, 2.2, -0.4, 0.9}}};
  const SearchStart start = beginSearch(request);
  const Proposal& today = start.today;
  Proposal best = today;
  for (size_t round = 0; round < start.rounds; round += 2) {
    const std::optional<Proposal> found = searchRound(request, round);
    if (found && found->cost < best.cost) best = *found;
  }
  REQUIRE(best.scene.speakers.size() == 3);
  const Vec3 added = positionOf(best.scene.speakers[2]);
  CHECK(std::abs(added.y) < 0.02);
  CHECK((added.x > 1.499 && added.x < 2.201));
  CHECK(best.scene.speakers[0].azimuthDegrees == 35);
  CHECK(best.scene.decoder.id == "gerzon-improve");
  CHECK(best.seats[0].centreDegrees < 0.6 * today.seats[0].centreDegrees);
  CHECK(best.stageChangeDegrees < 12);
}

TEST_CASE("a speaker that is unfed or muted enters no figure", "[analysis]") {
  Scene pair = sceneOf({"direct"}, {30, -30});
  pair.listener = {0.3, 0.5};
  Scene unfed = pair;
  unfed.speakers.push_back({.azimuthDegrees = 170, .distanceMetres = 6});
  Scene muted = pair;
  muted.input = "3/0";
  muted.speakers.push_back({.distanceMetres = 6, .mute = true});

  const ListeningMap expected = listeningMap(pair, {{0}}, 1000, 8);
  const ListeningMap map = listeningMap(unfed, {{0}}, 1000, 8);
  CHECK(map.radiusMetres == 2);
  for (size_t cell = 0; cell < map.shiftDegrees.size(); ++cell)
    CHECK(std::abs(map.shiftDegrees[cell] - expected.shiftDegrees[cell]) < 1e-3);
  CHECK(std::abs(length(localise(muted, {{20}}, 1000).front().centreImage) - 2) < 1e-12);
}

TEST_CASE("a seat's gain is the same for every decoder, so that they stay matched in loudness") {
  Scene two = sceneOf({"direct"}, {45, 0, -45});
  two.listener.yMetres = 0.5;
  Scene three = two;
  three.decoder = {"gerzon-improve"};
  CHECK(check(two).seatGainDb > 0);
  CHECK(check(two).seatGainDb == check(three).seatGainDb);
}
