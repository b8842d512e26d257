// The rule by which arrivals from several speakers fuse into one direction. docs/hearing.md gives
// it as a formula, with the listening results that its constants were fitted to.
#pragma once

#include <span>

#include "math/direction.hpp"
#include "sweetspot/hearing.hpp"

namespace sweetspot {

/// One speaker's sound at a seat.
struct Arrival {
  double energy = 0;
  double seconds = 0;
  /// A unit vector, towards the speaker.
  Vec3 direction;
};

/// A vector towards where the sound is heard. It is NaN in silence. It depends on no order among
/// the arrivals, and changes smoothly with each, so a map of it has no seams.
Vec3 fusedDirection(std::span<const Arrival> arrivals, HearingModel model);

}  // namespace sweetspot
