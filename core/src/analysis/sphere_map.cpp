#include <algorithm>

#include "analysis/localisation.hpp"
#include "codecs/ambisonic/higher_order.hpp"
#include "sweetspot/analysis.hpp"

namespace sweetspot {
namespace {

constexpr double kStepDegrees = 5;

SphereMap::Direction figuresAt(const SceneModel& model, const SpherePoint& point,
                               double frequencyHz) {
  const Vec3 seat = positionOf(model.scene().listener);
  const PannedSound sound = model.placed({point.azimuthDegrees, point.elevationDegrees});
  const Localisation here =
      SoundField(model, model.feeds(sound, frequencyHz), frequencyHz).energyAt(seat);
  const Vec3 meant = model.meanDistanceMetres() * point.direction() - seat;
  const double rE = length(here.energy);
  return {point.azimuthDegrees, point.elevationDegrees, rE,
          std::isnan(rE) ? rE : degreesBetween(here.energy, meant), here.levelDb};
}

}  // namespace

SphereMap sphereMap(const Scene& scene, double frequencyHz) {
  const SceneModel model(scene);
  const Reach reach = reachOf(model.chain().layout);
  SphereMap map = {.lowestDegrees = reach.lowestDegrees, .highestDegrees = reach.highestDegrees};
  std::vector<SpherePoint> grid = {{0, -90}};
  for (int elevation = -85; elevation < 90; elevation += int(kStepDegrees))
    addRing(grid, elevation, kStepDegrees, 0);
  grid.push_back({0, 90});
  for (const SpherePoint& point : grid)
    map.directions.push_back(figuresAt(model, point, frequencyHz));

  double quietest = HUGE_VAL;
  double loudest = -HUGE_VAL;
  for (const SpherePoint& point : gridWithin(reach, kStepDegrees)) {
    const SphereMap::Direction here = figuresAt(model, point, frequencyHz);
    map.meanRE += point.area * here.rE;
    map.meanErrorDegrees += point.area * here.errorDegrees;
    quietest = std::min(quietest, here.levelDb);
    loudest = std::max(loudest, here.levelDb);
  }
  map.levelRangeDb = loudest - quietest;
  return map;
}

}  // namespace sweetspot
