#pragma once

#include "codecs/surround/matrix.hpp"
#include "stages/stage.hpp"

namespace sweetspot::steered {

/// From Lt and Rt to the mode's outputs, before their delays and filters.
ProcessorStage steeringStage(const Options& options, double sampleRateHz);

}  // namespace sweetspot::steered
