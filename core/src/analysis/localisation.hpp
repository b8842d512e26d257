// Gerzon's velocity and energy vectors ("Optimum Reproduction Matrices", §5), at any seat. The
// model is of steady sounds in a free field: it has no precedence effect, room or directivity.
#pragma once

#include <vector>

#include "chain/chain.hpp"
#include "formats/uhj.hpp"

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

/// The speakers' output for one steady tone.
class SoundField {
 public:
  SoundField(const std::vector<Speaker>& speakers, std::vector<Complex> feeds, double frequencyHz,
             double imageDistanceMetres);

  [[nodiscard]] const std::vector<Complex>& feeds() const { return feeds_; }
  [[nodiscard]] Localisation at(Vec3 seat) const;
  /// Only the energy vector and the level, which is much quicker.
  [[nodiscard]] Localisation energyAt(Vec3 seat) const;

  /// One speaker's share of the energy that reaches the centre.
  [[nodiscard]] double energyShare(size_t speaker) const;

  /// Where the central listener hears the sound: along θE, at the mean distance of the speakers
  /// that play.
  [[nodiscard]] Vec3 image() const { return image_; }
  /// The angle between that point and θE, both as seen from a seat.
  [[nodiscard]] double shiftDegrees(Vec3 seat) const;

 private:
  std::vector<Vec3> positions_;
  std::vector<Complex> feeds_;
  double frequencyHz_;
  Vec3 image_;
};

/// A scene, solved once, through the same chain that plays.
class SceneModel {
 public:
  /// Throws SceneError.
  explicit SceneModel(const Scene& scene);

  [[nodiscard]] const Scene& scene() const { return scene_; }
  /// Whether the decoder feeds a speaker, and no mute or solo silences it.
  [[nodiscard]] bool plays(size_t speaker) const { return plays_[speaker]; }
  /// Of the speakers that play, subwoofers apart. If none does, of all but the subwoofers.
  [[nodiscard]] double meanDistanceMetres() const { return meanDistanceMetres_; }

  /// For a sound panned into the source's format.
  [[nodiscard]] SoundField field(const Placement& placement, double frequencyHz) const;

  /// Whether the positions of `sweep` are stereo pan angles, and not azimuths.
  [[nodiscard]] bool sweepsPan() const { return scene_.input == "stereo"; }
  /// Every whole degree at which the source can place a sound, ascending.
  [[nodiscard]] std::vector<double> sweep() const;
  [[nodiscard]] SoundField fieldAlongSweep(double positionDegrees, double frequencyHz) const;

 private:
  [[nodiscard]] SoundField fieldOf(const ComplexGains& gains, double frequencyHz) const;

  Scene scene_;
  Chain chain_;
  std::vector<bool> plays_;
  double meanDistanceMetres_;
};

}  // namespace sweetspot
