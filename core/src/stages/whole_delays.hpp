#pragma once

#include <vector>

#include "stages/stage.hpp"

namespace sweetspot {

/// Its settings are the delays.
extern const ProcessorKind kWholeDelays;

/// A stage that delays each channel by its own whole number of frames.
ProcessorStage wholeDelays(const std::vector<size_t>& delayFrames);

}  // namespace sweetspot
