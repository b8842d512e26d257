// The public face of Gerzon's vectors and of the models of hearing, at one seat.
#include "analysis/heard_sound.hpp"
#include "analysis/localisation.hpp"
#include "sweetspot/unstable/description.hpp"

namespace sweetspot {
namespace {

Image imageOf(const SceneModel& model, const PannedSound& sound, double frequencyHz) {
  const Vec3 seat = positionOf(model.scene().listener);
  const SoundField field(model, model.feeds(sound, frequencyHz), frequencyHz);
  const Localisation here = field.at(seat);
  const double thetaEDegrees = azimuthDegreesOf(here.energy);
  const Vec3 centreImage =
      model.meanDistanceMetres() * unitVector(azimuthDegreesOf(field.energyAt({}).energy));
  return {
      .placedDegrees = sound.placedDegrees,
      .rV = length(here.velocity),
      .thetaVDegrees = azimuthDegreesOf(here.velocity),
      .rE = length(here.energy),
      .thetaEDegrees = thetaEDegrees,
      .phasiness = here.phasiness,
      .levelDb = here.levelDb,
      .centreImage = centreImage,
      .shiftDegrees = std::abs(wrapDegrees(thetaEDegrees - azimuthDegreesOf(centreImage - seat)))};
}

}  // namespace

std::vector<Image> localise(const Scene& scene, const std::vector<Placement>& sources,
                            double frequencyHz) {
  const SceneModel model(scene);
  std::vector<Image> images;
  for (const Placement& source : sources)
    images.push_back(imageOf(model, model.placed(source), frequencyHz));
  return images;
}

Sweep sweep(const Scene& scene, double frequencyHz) {
  const SceneModel model(scene);
  Sweep result{model.sweepsPan() ? Sweep::Axis::pan : Sweep::Axis::azimuth};
  for (const PannedSound& sound : model.sweep())
    result.images.push_back(imageOf(model, sound, frequencyHz));
  return result;
}

std::vector<HeardImage> hear(const Scene& scene, const std::vector<Sound>& sounds,
                             const Hearing& hearing) {
  const SceneModel model(scene);
  std::vector<HeardImage> images;
  for (const auto& [placement, energies] : sounds) {
    images.push_back(HeardSound(model, model.placed(placement), hearing, energies)
                         .imageAt(positionOf(scene.listener)));
  }
  return images;
}

std::vector<HeardImage> hearSweep(const Scene& scene, const Hearing& hearing) {
  const SceneModel model(scene);
  std::vector<HeardImage> images;
  for (const PannedSound& sound : model.sweep())
    images.push_back(HeardSound(model, sound, hearing).imageAt(positionOf(scene.listener)));
  return images;
}

double stageWidthDegrees(const Scene& scene, const Hearing& hearing) {
  const SceneModel model(scene);
  return std::abs(HeardStage(model, hearing).widthDegreesAt({}));
}

VectorShares vectorShares(const Scene& scene, const Placement& source, double frequencyHz) {
  const SceneModel model(scene);
  const SoundField field(model, model.feeds(model.placed(source), frequencyHz), frequencyHz);
  const Vec3 seat = positionOf(scene.listener);
  VectorShares shares{.energy = field.energySharesAt(seat)};
  for (const Complex share : field.pressureSharesAt(seat)) shares.velocity.push_back(share.real());
  return shares;
}

Rows speakerResponses(const Scene& scene, const Placement& source,
                      const std::vector<double>& frequenciesHz) {
  const SceneModel model(scene);
  Rows levelsDb(scene.speakers.size());
  for (const double frequencyHz : frequenciesHz) {
    const std::vector<Complex> feeds = model.feeds(model.placed(source), frequencyHz);
    for (size_t speaker = 0; speaker < levelsDb.size(); ++speaker)
      levelsDb[speaker].push_back(10 * std::log10(std::norm(feeds[speaker])));
  }
  return levelsDb;
}

}  // namespace sweetspot
