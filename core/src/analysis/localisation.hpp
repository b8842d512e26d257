// Gerzon's velocity and energy vectors ("Optimum Reproduction Matrices", §5), at any seat. The
// model is of steady sounds in a free field: it has no precedence effect or room.
#pragma once

#include <vector>

#include "analysis/scene_model.hpp"

namespace sweetspot {

/// What a scene does to one sound at one seat. Directions are the room's, not the head's.
struct Localisation {
  /// NaN where the pressure cancels.
  Vec3 velocity;
  double phasiness = 0;
  /// NaN in silence.
  Vec3 energy;
  /// 0 for unit energy from 2 m.
  double levelDb = 0;
};

/// The speakers' output for one steady tone. The model must outlive it.
class SoundField {
 public:
  SoundField(const SceneModel& model, std::vector<Complex> feeds, double frequencyHz);

  [[nodiscard]] Localisation at(Vec3 seat) const;
  /// Only the energy vector and the level, which is much quicker.
  [[nodiscard]] Localisation energyAt(Vec3 seat) const;
  /// Each speaker's part of the pressure at the seat. The parts add up to 1, and
  /// are NaN where the pressure cancels.
  [[nodiscard]] std::vector<Complex> pressureSharesAt(Vec3 seat) const;
  /// Each speaker's part of the energy at the seat.
  [[nodiscard]] std::vector<double> energySharesAt(Vec3 seat) const;

 private:
  /// What distance and directivity make of a speaker's feed, but for the time of flight.
  [[nodiscard]] Complex reaching(size_t speaker, Vec3 seat) const;

  const SceneModel* model_;
  std::vector<Complex> feeds_;
  double frequencyHz_;
};

}  // namespace sweetspot
