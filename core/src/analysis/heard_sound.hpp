#pragma once

#include <vector>

#include "analysis/precedence.hpp"
#include "analysis/scene_model.hpp"
#include "scene/directivity.hpp"

namespace sweetspot {

/// One sound, and where it is heard from any seat. The model must outlive it.
class HeardSound {
 public:
  /// `measuredEnergies` is as Sound::speakerEnergies.
  HeardSound(const SceneModel& model, const PannedSound& sound, const Hearing& hearing,
             const std::vector<double>& measuredEnergies = {});

  [[nodiscard]] bool isSilent() const { return sources_.empty(); }
  /// NaN in silence.
  [[nodiscard]] double azimuthDegreesAt(Vec3 seat) const;
  /// Where the central listener hears it, at the mean distance of the speakers that play.
  [[nodiscard]] Vec3 image() const { return image_; }
  /// How far to the left of that point it is heard, as seen from a seat.
  [[nodiscard]] double leftwardDegreesAt(Vec3 seat) const;
  [[nodiscard]] HeardImage imageAt(Vec3 seat) const;

  /// One speaker's share of the energy that reaches the centre.
  [[nodiscard]] double energyShare(size_t speaker) const;

 private:
  /// A speaker that plays the sound.
  struct Source {
    size_t speaker;
    RadiatedEnergy energy;
  };

  [[nodiscard]] Arrival arrivalAt(Vec3 seat, const Source& source) const;

  const SceneModel* model_;
  HearingModel hearingModel_;
  double placedDegrees_;
  std::vector<Source> sources_;
  Vec3 image_;
  /// Room to work in, which saves a map an allocation at every seat.
  mutable std::vector<Arrival> arrivals_;
};

/// The hard-left and hard-right sounds of a scene.
class HeardStage {
 public:
  HeardStage(const SceneModel& model, const Hearing& hearing);

  [[nodiscard]] const HeardSound& left() const { return left_; }
  [[nodiscard]] const HeardSound& right() const { return right_; }
  /// Negative if the two have changed sides.
  [[nodiscard]] double widthDegreesAt(Vec3 seat) const;

 private:
  HeardSound left_;
  HeardSound right_;
};

}  // namespace sweetspot
