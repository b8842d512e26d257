#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "dsp/block.hpp"
#include "dsp/filter.hpp"
#include "stages/packing.hpp"

namespace sweetspot {

/// Something that runs on the audio thread. Its constructor allocates, and nothing else does. It is
/// made from a struct named `Settings`, which packing.hpp can pack, and the sample rate.
class Processor {
 public:
  virtual ~Processor() = default;

  /// Forgets all past input, and keeps its settings. `frame` is the place in the stream at which it
  /// starts again, so that what depends on time alone, such as noise, goes on and does not repeat.
  /// A new processor is as one reset to frame 0.
  virtual void reset(std::uint64_t frame) noexcept = 0;

  /// For at most kBlockFrames. The result must not depend on how a signal is cut into calls.
  virtual void process(std::span<const Block> inputs, std::span<Block> outputs,
                       size_t frames) noexcept = 0;

  /// How late all its outputs are because it has to look ahead. A wanted delay does not count.
  [[nodiscard]] virtual size_t latencyFrames() const noexcept { return 0; }

  /// Roughly what a block costs in WebAssembly on a laptop. The engine paces a replay by this.
  [[nodiscard]] virtual double blockMicroseconds() const noexcept = 0;

  /// As Engine::readSteering.
  [[nodiscard]] virtual size_t readSteering(std::span<float> /*values*/) const noexcept {
    return 0;
  }

  /// As Engine::readBands.
  [[nodiscard]] virtual size_t readBands(std::span<float> /*powers*/) const noexcept { return 0; }
};

/// A tone on several channels: its amplitude and phase on each.
using Tone = std::vector<Complex>;

/// One class of processor, as functions of its packed settings. engine/plan_format.cpp lists them.
struct ProcessorKind {
  std::unique_ptr<Processor> (*create)(const std::vector<double>& settings, double sampleRateHz);
  /// Completes "It cannot be exported, because …".
  const char* whyNotLinear = nullptr;
  /// The outputs once it has settled on a tone, leaving out its latency.
  Tone (*steadyState)(const std::vector<double>& settings, const Tone& input, double frequencyHz,
                      double sampleRateHz) = nullptr;
};

template <typename Type>
std::unique_ptr<Processor> createFromPacked(const std::vector<double>& settings,
                                            double sampleRateHz) {
  return std::make_unique<Type>(unpacked<typename Type::Settings>(settings), sampleRateHz);
}

/// The kind of a processor that a chain can hold. Its class has a static `steadyState` too.
template <typename Type>
constexpr ProcessorKind nonlinearKind(const char* whyNotLinear) {
  return {createFromPacked<Type>, whyNotLinear,
          [](const std::vector<double>& settings, const Tone& input, double frequencyHz,
             double sampleRateHz) {
            return Type::steadyState(unpacked<typename Type::Settings>(settings), input,
                                     frequencyHz, sampleRateHz);
          }};
}

/// A processor as plain data. Equal stages do the same, so one running processor can serve both.
struct ProcessorStage {
  const ProcessorKind* kind = nullptr;
  size_t inputs = 0;
  size_t outputs = 0;
  /// How long it takes to forget an input, on top of its latency.
  size_t ringFrames = 0;
  /// Whether one more channel, the last, goes round it. That channel gets the same latency.
  bool hasBypass = false;
  std::vector<double> settings;

  /// The same, with its kind's `Settings`.
  template <typename Settings>
  [[nodiscard]] ProcessorStage with(const Settings& typed) && {
    pack(settings, typed);
    return std::move(*this);
  }

  static auto fields(auto& self) {
    return std::tie(self.kind, self.inputs, self.outputs, self.ringFrames, self.hasBypass,
                    self.settings);
  }
  friend bool operator==(const ProcessorStage&, const ProcessorStage&) = default;
};

std::unique_ptr<Processor> createProcessor(const ProcessorStage& stage, double sampleRateHz);

}  // namespace sweetspot
