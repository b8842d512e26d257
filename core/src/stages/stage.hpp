#pragma once

#include <memory>
#include <span>
#include <variant>
#include <vector>

#include "dsp/block.hpp"
#include "stages/linear_map.hpp"

namespace sweetspot {

/// Something that runs on the audio thread. Its constructor allocates, and nothing else does.
class Processor {
 public:
  virtual ~Processor() = default;

  /// For at most kBlockFrames. The result must not depend on how a signal is cut into calls.
  virtual void process(std::span<const Block> inputs, std::span<Block> outputs,
                       size_t frames) noexcept = 0;

  /// As Engine::readSteering.
  [[nodiscard]] virtual size_t readSteering(std::span<float> /*values*/) const noexcept {
    return 0;
  }
};

struct ProcessorStage;

/// A kind of processor that a LinearMap cannot describe. engine/plan_format.cpp lists them all.
struct ProcessorKind {
  /// Completes "It cannot be exported, because …". Null for kWholeDelays, which can be.
  const char* whyNotLinear;
  std::unique_ptr<Processor> (*create)(const ProcessorStage& stage, double sampleRateHz);
  /// The outputs, once it has settled on a tone with these amplitudes and phases on the inputs.
  std::vector<Complex> (*steadyState)(const ProcessorStage& stage,
                                      const std::vector<Complex>& input, double frequencyHz,
                                      double sampleRateHz);
};

struct ProcessorStage {
  const ProcessorKind* kind = nullptr;
  size_t inputs = 0;
  size_t outputs = 0;
  /// Whatever its kind needs.
  std::vector<double> settings;
  /// How long it takes to forget an input.
  size_t ringFrames = 0;
  /// Whether one more channel, the last, passes it by.
  bool bypass = false;
};

/// One link of the path from a source to the speakers.
using Stage = std::variant<LinearMap, ProcessorStage>;

size_t inputsOf(const Stage& stage);
size_t outputsOf(const Stage& stage);
size_t ringFramesOf(const Stage& stage);
Stage withBypass(Stage stage);

/// Joins neighbouring linear stages where one is a bare matrix, which never adds work.
std::vector<Stage> merged(const std::vector<Stage>& stages);

std::unique_ptr<Processor> createProcessor(const Stage& stage, double sampleRateHz);

/// The outputs of stages in series, once they have settled on a tone.
std::vector<Complex> steadyState(std::span<const Stage> stages, std::vector<Complex> tone,
                                 double frequencyHz, double sampleRateHz);

}  // namespace sweetspot
