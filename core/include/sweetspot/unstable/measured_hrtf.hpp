// Not promised: this is here for Sweetspot's own bindings, and may change in any release.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <vector>

#include "sweetspot/vec3.hpp"

namespace sweetspot {

/// Head-related impulse responses as measured: on any grid, at any level and rate.
struct MeasuredHrtf {
  double sampleRateHz = 0;
  std::size_t taps = 0;
  /// Where each measurement's source stood, in metres from the head.
  std::vector<Vec3> positions;
  /// One measurement's left response and then its right. They are fetched as they are needed,
  /// because a whole set can take 128 MB.
  std::function<std::vector<float>(std::size_t measurement)> responses;
  /// By measurement and ear, on top of any delay in the responses.
  std::vector<double> delayFrames;
};

/// For `positions`. `directions` holds x, y and z for each measurement, of any length but zero.
std::vector<Vec3> sourcePositions(std::span<const double> directions,
                                  std::span<const double> distancesMetres);

struct PreparedHrtf {
  /// For `loadHrtf`.
  std::vector<std::uint8_t> packed;
  /// Whatever is suspect about the set.
  std::vector<std::string> warnings;
};

/// Throws std::runtime_error with the reason if the set is unusable.
PreparedHrtf prepareHrtf(const MeasuredHrtf& measured);

}  // namespace sweetspot
