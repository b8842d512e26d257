#pragma once

#include <span>
#include <variant>
#include <vector>

#include "stages/delay.hpp"
#include "stages/linear_map.hpp"
#include "stages/processor.hpp"

namespace sweetspot {

/// One link of the path from a source to the speakers. The first two kinds are linear, so they can
/// be exported.
using Stage = std::variant<LinearMap, Delay, ProcessorStage>;

size_t inputsOf(const Stage& stage);
size_t outputsOf(const Stage& stage);
/// How long it takes to forget an input, on top of its latency.
size_t ringFramesOf(const Stage& stage);
/// As Processor::latencyFrames.
size_t latencyFramesOf(const Stage& stage, double sampleRateHz);

/// The same with one more channel, the last, which passes through untouched.
Stage withBypass(Stage stage);

/// Joins neighbouring linear maps where one is a bare matrix, which never adds work.
std::vector<Stage> merged(const std::vector<Stage>& stages);

/// The processor that plays a stage.
ProcessorStage processorFor(const Stage& stage);

/// The outputs of stages in series, once they have settled on a tone.
Tone steadyState(std::span<const Stage> stages, Tone tone, double frequencyHz, double sampleRateHz);

}  // namespace sweetspot
