// Folds matrices, short filters, delays, HRTFs and early reflections into one filter for each
// signal and ear, so that the number of speakers costs nothing while playing.
#pragma once

#include <vector>

#include "binaural/hrtf.hpp"
#include "stages/linear_map.hpp"
#include "sweetspot/design.hpp"

namespace sweetspot {

/// From each speaker's feed to the ears, after its own delay. The time that the first sound takes
/// to arrive is left out, since it would only be latency.
std::vector<EarResponses> speakerResponses(const Scene& scene,
                                           const std::vector<double>& delaySeconds,
                                           const Hrtf& head, const Pose& pose = {});

/// From each input of `feeds` to the ears.
std::vector<EarResponses> folded(const LinearMap& feeds, const std::vector<EarResponses>& speakers);

/// Gains from the inputs of `feeds` to as many uncorrelated sends, which together carry the energy
/// that the speakers put into the room. A plain sum would favour decoders whose feeds are in phase.
Matrix energySends(const LinearMap& feeds, double sampleRateHz);

}  // namespace sweetspot
