// What makes a comparison of decoders fair: a baseline of equal width, and real mixtures.
// Not promised: this is here for Sweetspot's own bindings, and may change in any release.
#pragma once

#include <vector>

#include "sweetspot/hearing.hpp"

namespace sweetspot {

/// Two speakers that stand where the scene's hard-left and hard-right sounds are heard, at the mean
/// distance of its own. Throws SceneError unless its decoder takes stereo and leaves a stage.
std::vector<Speaker> pairOfSameWidth(const Scene& scene, const Hearing& hearing);

/// A stage's width, and the shift of its central sound at one seat.
struct Steadiness {
  double widthDegrees = 0;
  double shiftDegrees = 0;
};

/// At the scene's listener.
Steadiness steadiness(const Scene& scene, const Hearing& hearing);

/// The same for plain stereo on a pair of each of these widths, at the mean distance of the scene's
/// speakers. That is the stability which costs nothing but width.
std::vector<Steadiness> steadinessOfPairs(const Scene& scene, const Hearing& hearing,
                                          const std::vector<double>& widthsDegrees);

/// What becomes of one sound while others play too.
struct MixturePart {
  /// For Sound::speakerEnergies: against the energy of its own signal.
  std::vector<double> speakerEnergies;
  /// The share of its energy that goes to other speakers than when it plays alone.
  double leak = 0;
  /// How far its level moves against its level alone, from the tenth of the time when that is
  /// lowest to the tenth when it is highest. This is pumping.
  double swingDb = 0;
};

/// Plays mono signals together through the scene, each at its placement. One's part of the output
/// is half the difference that inverting it makes. Subwoofers are left out.
std::vector<MixturePart> mixtureParts(const Scene& scene, const std::vector<Placement>& placements,
                                      const std::vector<std::vector<float>>& signals,
                                      double sampleRateHz);

}  // namespace sweetspot
