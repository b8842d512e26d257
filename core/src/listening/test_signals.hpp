#pragma once

#include <string_view>
#include <vector>

namespace sweetspot {

/// A few seconds of mono at −23 LUFS that loop without a seam. The kinds are "pink-noise",
/// "noise-bursts", "clicks", "tone" (500 Hz) and "calibration-noise" (pink, 500 Hz to 2 kHz).
/// Throws std::invalid_argument for any other.
std::vector<float> testSignal(std::string_view kind, double sampleRateHz);

}  // namespace sweetspot
