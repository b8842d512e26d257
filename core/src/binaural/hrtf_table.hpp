#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "binaural/hrtf.hpp"

namespace sweetspot {

/// A measured head, prepared: a response for each point of hrtfGrid(), all of one length.
struct HrtfTable {
  double sampleRateHz = 0;
  std::vector<Hrir> responses;
};

/// The packed form is little-endian 16-bit integers: a version, the rate in two halves, the number
/// of taps, the number of ears stored, and then for each grid point the interaural and shared
/// times in microseconds and each ear's scale and taps. If the ears are mirror images, only the
/// left is stored. What follows the header is then reordered, so that it compresses well.
std::vector<std::uint8_t> packHrtf(const HrtfTable& table);

/// Throws std::runtime_error if the bytes are not a packed set.
HrtfTable unpackHrtf(std::span<const std::uint8_t> packed);

}  // namespace sweetspot
