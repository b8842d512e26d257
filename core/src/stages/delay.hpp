#pragma once

#include <vector>

#include "stages/processor.hpp"

namespace sweetspot {

/// A stage that delays each channel by its own number of frames, which need not be whole.
struct Delay {
  std::vector<double> frames;

  [[nodiscard]] Tone respond(Tone input, double frequencyHz, double sampleRateHz) const;
  /// The longest delay, and then the ringing of the all-pass that makes its fraction.
  [[nodiscard]] size_t ringFrames() const;

  static auto fields(auto& self) { return std::tie(self.frames); }
};

/// Their settings are a Delay.
extern const ProcessorKind kDelayProcessor, kAddedLatency;

/// A delay on every channel that counts as latency.
ProcessorStage addedLatency(size_t channels, size_t frames);

}  // namespace sweetspot
