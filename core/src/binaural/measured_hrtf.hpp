// A head as it was measured, and what can be read from its positions and from one pair of its
// responses. hrtf_preparation.hpp makes a playable head of it.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "dsp/minimum_phase.hpp"
#include "math/direction.hpp"
#include "sweetspot/unstable/measured_hrtf.hpp"

namespace sweetspot {

/// Of a response, from just before its onset. What comes later is the room it was made in.
constexpr double kResponseWindowSeconds = 0.011;

/// One ear's response, taken apart.
struct EarResponse {
  std::vector<float> magnitudes;
  /// What it has beyond minimum phase, in a window that begins at `startFrames`.
  Spectrum excess;
  double startFrames = 0;
  double onsetInWindowFrames = 0;
};

/// Of one measurement, with its responses multiplied by `scale`.
std::array<EarResponse, 2> earsOf(const MeasuredHrtf& set, size_t measurement, float scale,
                                  Fft& fft);

/// How much later the sound reaches `ear` than `reference`, by their phases from 200 Hz to 1.5 kHz.
/// The measuring chain's own phase cancels between them.
double lagSeconds(const EarResponse& ear, const EarResponse& reference, double sampleRateHz,
                  Fft& fft);

/// The measurements to use. Of several distances, it takes the farthest that is well covered, as
/// the cues of a near source are not a loudspeaker's. Adds to `warnings` what it leaves out.
std::vector<size_t> farMeasurements(const std::vector<Vec3>& positions,
                                    std::vector<std::string>& warnings);

/// A warning, if some part of the horizon is far from all of these directions.
std::optional<std::string> horizonGap(const std::vector<Vec3>& directions);

/// Fades out the last quarter.
void taper(std::span<float> samples);

}  // namespace sweetspot
