#pragma once

#include <array>
#include <vector>

#include "chain/chain.hpp"
#include "formats/uhj.hpp"

namespace sweetspot {

/// A sound as the gains of the source's channels.
struct PannedSound {
  /// A pan angle or an azimuth.
  double placedDegrees = 0;
  ComplexGains gains;
};

/// A speaker as a point that radiates.
struct Radiator {
  Vec3 position;
  Vec3 axis;
  /// All that its feed is delayed by, inside the decoder too.
  double delaySeconds = 0;
};

/// A scene, solved once, through the same chain that plays.
class SceneModel {
 public:
  /// Throws SceneError.
  explicit SceneModel(const Scene& scene);

  [[nodiscard]] const Scene& scene() const { return scene_; }
  [[nodiscard]] const Chain& chain() const { return chain_; }
  /// One for each of the scene's speakers.
  [[nodiscard]] const std::vector<Radiator>& radiators() const { return radiators_; }
  /// Whether the decoder feeds a speaker, and no mute or solo silences it.
  [[nodiscard]] bool plays(size_t speaker) const { return plays_[speaker]; }
  /// Of the speakers that play, subwoofers apart. If none does, of all but the subwoofers.
  [[nodiscard]] double meanDistanceMetres() const { return meanDistanceMetres_; }

  [[nodiscard]] PannedSound placed(const Placement& placement) const;
  /// Whether the positions of `sweep` are stereo pan angles, and not azimuths.
  [[nodiscard]] bool sweepsPan() const { return scene_.input == "stereo"; }
  /// A sound at every whole degree at which the source can place one, ascending.
  [[nodiscard]] std::vector<PannedSound> sweep() const;
  /// The hard-left sound and the hard-right one.
  [[nodiscard]] std::array<PannedSound, 2> stageEdges() const;

  /// The speakers' feeds for a tone, once any steering has settled on it.
  [[nodiscard]] std::vector<Complex> feeds(const PannedSound& sound, double frequencyHz) const;

 private:
  Scene scene_;
  Chain chain_;
  std::vector<Radiator> radiators_;
  std::vector<bool> plays_;
  double meanDistanceMetres_;
};

inline Complex delayed(double seconds, double frequencyHz) {
  return std::polar(1.0, -2 * kPi * frequencyHz * seconds);
}

}  // namespace sweetspot
