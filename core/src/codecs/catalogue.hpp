#pragma once

#include <vector>

#include "stages/entry.hpp"

namespace sweetspot {

/// In the order in which the page lists them.
const std::vector<Decoder>& decoders();
const std::vector<Encoder>& encoders();

/// No chain of these has more.
size_t longestLatencyFrames(double sampleRateHz);

}  // namespace sweetspot
