// The public face of the localisation model.
#include "analysis/localisation.hpp"
#include "sweetspot/analysis.hpp"
#include "sweetspot/unstable/description.hpp"

namespace sweetspot {
namespace {

Image imageOf(const SoundField& field, const Listener& listener, double placedDegrees) {
  const Vec3 seat = positionOf(listener);
  const Localisation heard = field.at(seat);
  return {.placedDegrees = placedDegrees,
          .rV = length(heard.velocity),
          .thetaVDegrees = azimuthDegreesOf(heard.velocity),
          .rE = length(heard.energy),
          .thetaEDegrees = azimuthDegreesOf(heard.energy),
          .phasiness = heard.phasiness,
          .levelDb = heard.levelDb,
          .centreImage = field.image(),
          .shiftDegrees = field.shiftDegrees(seat)};
}

}  // namespace

std::vector<Image> localise(const Scene& scene, const std::vector<Placement>& sources,
                            double frequencyHz) {
  const SceneModel model(scene);
  std::vector<Image> images;
  for (const Placement& source : sources) {
    images.push_back(
        imageOf(model.field(source, frequencyHz), scene.listener, source.azimuthDegrees));
  }
  return images;
}

Sweep sweep(const Scene& scene, double frequencyHz) {
  const SceneModel model(scene);
  Sweep result{model.sweepsPan() ? Sweep::Axis::pan : Sweep::Axis::azimuth};
  for (const double position : model.sweep()) {
    result.images.push_back(
        imageOf(model.fieldAlongSweep(position, frequencyHz), scene.listener, position));
  }
  return result;
}

Rows speakerResponses(const Scene& scene, const Placement& source,
                      const std::vector<double>& frequenciesHz) {
  const SceneModel model(scene);
  Rows levelsDb(scene.speakers.size());
  for (const double frequencyHz : frequenciesHz) {
    const SoundField field = model.field(source, frequencyHz);
    for (size_t speaker = 0; speaker < levelsDb.size(); ++speaker)
      levelsDb[speaker].push_back(10 * std::log10(std::norm(field.feeds()[speaker])));
  }
  return levelsDb;
}

}  // namespace sweetspot
