// A head as it was measured, and what can be read from its positions and from one pair of its
// responses. hrtf_preparation.hpp makes a playable head of it.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "dsp/fft.hpp"
#include "math/direction.hpp"
#include "sweetspot/unstable/measured_hrtf.hpp"

namespace sweetspot {

/// Of a response, from just before its onset. What comes later is the room it was made in.
constexpr double kResponseWindowSeconds = 0.011;

/// All that is kept of a pair of responses.
struct EarCues {
  std::array<std::vector<float>, 2> magnitudes;
  /// How much later the right ear hears it than the left.
  double interauralSeconds = 0;
};

/// Of one measurement, with its responses multiplied by `scale`.
EarCues cuesOf(const MeasuredHrtf& set, size_t measurement, float scale, Fft& fft);

/// The measurements to use. Of several distances, it takes the farthest that is well covered, as
/// the cues of a near source are not a loudspeaker's. Adds to `warnings` what it leaves out.
std::vector<size_t> farMeasurements(const std::vector<Vec3>& positions,
                                    std::vector<std::string>& warnings);

/// A warning, if some part of the horizon is far from all of these directions.
std::optional<std::string> horizonGap(const std::vector<Vec3>& directions);

/// Fades out the last quarter.
void taper(std::span<float> samples);

}  // namespace sweetspot
