#include "analysis/heard_sound.hpp"

#include <algorithm>

namespace sweetspot {
namespace {

constexpr double kSilentEnergy = 1e-12;

/// Equal energy in each octave makes pink noise.
std::vector<double> bandsOf(const Hearing& hearing) {
  if (hearing.model == HearingModel::gerzon) return {hearing.frequencyHz};
  return {250, 500, 1000, 2000, 4000, 8000};
}

}  // namespace

HeardSound::HeardSound(const SceneModel& model, const PannedSound& sound, const Hearing& hearing,
                       const std::vector<double>& measuredEnergies)
    : model_(&model), hearingModel_(hearing.model), placedDegrees_(sound.placedDegrees) {
  const size_t count = model.radiators().size();
  const bool isMeasured = !measuredEnergies.empty();
  const auto isEnergy = [](double energy) { return energy >= 0 && std::isfinite(energy); };
  if (isMeasured && (measuredEnergies.size() != count ||
                     !std::all_of(measuredEnergies.begin(), measuredEnergies.end(), isEnergy))) {
    throw SceneError({.message = "a sound needs an energy of 0 or more for each speaker"});
  }
  for (size_t i = 0; i < count; ++i)
    sources_.push_back({i, RadiatedEnergy(model.scene().directivity)});
  const std::vector<double> bandsHz = bandsOf(hearing);
  for (const double hz : bandsHz) {
    const std::vector<Complex> feeds = isMeasured ? std::vector<Complex>() : model.feeds(sound, hz);
    for (auto& [speaker, energy] : sources_) {
      const double whole = isMeasured ? measuredEnergies[speaker] : std::norm(feeds[speaker]);
      energy.add(whole / double(bandsHz.size()), hz);
    }
  }
  std::erase_if(sources_,
                [](const Source& each) { return each.energy.towards(1) < kSilentEnergy; });
  image_ = model.meanDistanceMetres() * unitVector(azimuthDegreesAt({}));
}

Arrival HeardSound::arrivalAt(Vec3 seat, const Source& source) const {
  const auto& [position, axis, delaySeconds] = model_->radiators()[source.speaker];
  const double metres = length(position - seat);
  const Vec3 direction = normalised(position - seat);
  const double gain = spreadingGain(metres);
  return {gain * gain * source.energy.towards(-dot(axis, direction)),
          delaySeconds + metres / kSpeedOfSoundMetresPerSecond, direction};
}

double HeardSound::azimuthDegreesAt(Vec3 seat) const {
  arrivals_.clear();
  for (const Source& source : sources_) arrivals_.push_back(arrivalAt(seat, source));
  return azimuthDegreesOf(fusedDirection(arrivals_, hearingModel_));
}

double HeardSound::leftwardDegreesAt(Vec3 seat) const {
  return wrapDegrees(azimuthDegreesAt(seat) - azimuthDegreesOf(image_ - seat));
}

HeardImage HeardSound::imageAt(Vec3 seat) const {
  return {placedDegrees_, azimuthDegreesAt(seat), image_, std::abs(leftwardDegreesAt(seat))};
}

double HeardSound::energyShare(size_t speaker) const {
  double own = 0;
  double total = 0;
  for (const Source& source : sources_) {
    const double energy = arrivalAt({}, source).energy;
    total += energy;
    if (source.speaker == speaker) own = energy;
  }
  return own / total;
}

HeardStage::HeardStage(const SceneModel& model, const Hearing& hearing)
    : left_(model, model.stageEdges()[0], hearing), right_(model, model.stageEdges()[1], hearing) {}

double HeardStage::widthDegreesAt(Vec3 seat) const {
  // The stage runs through the front, so in Ambisonics it can be wider than 180°.
  return left_.azimuthDegreesAt(seat) - right_.azimuthDegreesAt(seat);
}

}  // namespace sweetspot
