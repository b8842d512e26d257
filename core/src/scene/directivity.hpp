// How a speaker's sound falls away from its axis. It is alike in all directions in the bass. Above
// each of two corner frequencies, a shelf lowers it to the gain of a raised cardioid, so the beam
// narrows as the frequency rises. The headphones and the models of hearing both read this.
#pragma once

#include <array>

#include "dsp/filter.hpp"
#include "sweetspot/scene.hpp"
#include "sweetspot/vec3.hpp"

namespace sweetspot {

/// The unit vector along which a speaker faces.
Vec3 axisOf(const Speaker& speaker);

/// In what follows, `cosine` is that of the angle between the axis and the way that the sound
/// leaves.
Complex directivityGain(Directivity directivity, double cosine, double frequencyHz);

/// The same as a filter, which is empty where the sound is unchanged.
Filter directivityFilter(Directivity directivity, double cosine, double sampleRateHz);

/// A speaker's output of any spectrum, kept so that its energy in any direction is quick to find.
class RadiatedEnergy {
 public:
  explicit RadiatedEnergy(Directivity directivity) : directivity_(directivity) {}

  /// Adds a tone with this energy on the axis.
  void add(double energy, double frequencyHz);
  [[nodiscard]] double towards(double cosine) const;
  [[nodiscard]] double meanOverSphere() const;

 private:
  Directivity directivity_;
  /// The energy that is lowered by neither shelf, by the first, by the second, and by both.
  std::array<double, 4> parts_ = {};
};

}  // namespace sweetspot
