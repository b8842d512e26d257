#include <algorithm>

#include "analysis/localisation.hpp"
#include "sweetspot/analysis.hpp"

namespace sweetspot {

ListeningMap listeningMap(const Scene& scene, const std::vector<Placement>& sources,
                          double frequencyHz, size_t size) {
  const SceneModel model(scene);
  requireInRange(double(size), {2, 512}, "the map's size");
  // A source that no speaker plays has no image to shift.
  std::vector<SoundField> fields;
  double centreEnergy = 0;
  for (const Placement& source : sources) {
    const SoundField field = model.field(source, frequencyHz);
    const double energy = std::pow(10, field.energyAt({}).levelDb / 10);
    if (energy > 1e-12) fields.push_back(field);
    centreEnergy += energy;
  }

  ListeningMap map = {model.meanDistanceMetres(), size};
  for (const double limit : kShiftLimitsDegrees) map.contours.push_back({limit});
  const double cellMetres = 2 * map.radiusMetres / double(size);
  const auto middleOf = [&](size_t index) {
    return map.radiusMetres - (double(index) + 0.5) * cellMetres;
  };
  for (size_t cell = 0; cell < size * size; ++cell) {
    const Vec3 seat = {middleOf(cell / size), middleOf(cell % size), 0};
    double shift = NAN;
    double rE = NAN;
    double energy = 0;
    for (const SoundField& field : fields) {
      const Localisation heard = field.energyAt(seat);
      shift = std::fmax(shift, field.shiftDegrees(seat));
      rE = std::fmin(rE, length(heard.energy));
      energy += std::pow(10, heard.levelDb / 10);
    }
    map.shiftDegrees.push_back(float(shift));
    map.rE.push_back(float(rE));
    map.levelDb.push_back(float(10 * std::log10(energy / centreEnergy)));
    for (auto& [limitDegrees, areaSquareMetres] : map.contours) {
      if (shift < limitDegrees && length(seat) < map.radiusMetres)
        areaSquareMetres += cellMetres * cellMetres;
    }
  }
  return map;
}

}  // namespace sweetspot
