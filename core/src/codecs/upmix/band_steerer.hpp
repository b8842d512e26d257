#pragma once

#include "codecs/upmix/bin_steering.hpp"
#include "math/matrix.hpp"
#include "stages/processor.hpp"

namespace sweetspot::upmix {

/// From stereo to those outputs that the settings have, in their order.
ProcessorStage steeringStage(const Settings& settings, double sampleRateHz);

/// The matrix that it settles on for two unrelated signals of equal level.
Matrix ambienceGains(const Settings& settings);

/// Just over a window, whatever the settings.
size_t latencyFramesAt(double sampleRateHz);

}  // namespace sweetspot::upmix
