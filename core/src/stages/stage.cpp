#include "stages/stage.hpp"

#include <utility>

#include "stages/linear_processor.hpp"

namespace sweetspot {
namespace {

class Bypassing final : public Processor {
 public:
  explicit Bypassing(std::unique_ptr<Processor> inner) : inner_(std::move(inner)) {}

  void process(std::span<const Block> inputs, std::span<Block> outputs,
               size_t frames) noexcept override {
    inner_->process(inputs.first(inputs.size() - 1), outputs.first(outputs.size() - 1), frames);
    outputs.back() = inputs.back();
  }

  [[nodiscard]] size_t readSteering(std::span<float> values) const noexcept override {
    return inner_->readSteering(values);
  }

 private:
  std::unique_ptr<Processor> inner_;
};

}  // namespace

size_t inputsOf(const Stage& stage) {
  const auto* processor = std::get_if<ProcessorStage>(&stage);
  return processor ? processor->inputs + size_t(processor->bypass)
                   : std::get<LinearMap>(stage).inputs();
}

size_t outputsOf(const Stage& stage) {
  const auto* processor = std::get_if<ProcessorStage>(&stage);
  return processor ? processor->outputs + size_t(processor->bypass)
                   : std::get<LinearMap>(stage).outputs();
}

size_t ringFramesOf(const Stage& stage) {
  const auto* processor = std::get_if<ProcessorStage>(&stage);
  return processor ? processor->ringFrames : std::get<LinearMap>(stage).ringFrames();
}

Stage withBypass(Stage stage) {
  if (const auto* map = std::get_if<LinearMap>(&stage)) return map->withBypass();
  std::get<ProcessorStage>(stage).bypass = true;
  return stage;
}

std::vector<Stage> merged(const std::vector<Stage>& stages) {
  const auto isMatrix = [](const LinearMap& map) { return map.ringFrames() == 0; };
  std::vector<Stage> result;
  for (const Stage& stage : stages) {
    const auto* map = std::get_if<LinearMap>(&stage);
    auto* last = result.empty() ? nullptr : std::get_if<LinearMap>(&result.back());
    if (map && last && (isMatrix(*map) || isMatrix(*last))) {
      *last = last->then(*map);
    } else {
      result.push_back(stage);
    }
  }
  return result;
}

std::unique_ptr<Processor> createProcessor(const Stage& stage, double sampleRateHz) {
  if (const auto* map = std::get_if<LinearMap>(&stage)) {
    return std::make_unique<LinearProcessor>(*map);
  }
  const auto& description = std::get<ProcessorStage>(stage);
  auto processor = description.kind->create(description, sampleRateHz);
  if (description.bypass) return std::make_unique<Bypassing>(std::move(processor));
  return processor;
}

std::vector<Complex> steadyState(std::span<const Stage> stages, std::vector<Complex> tone,
                                 double frequencyHz, double sampleRateHz) {
  for (const Stage& stage : stages) {
    if (const auto* map = std::get_if<LinearMap>(&stage)) {
      tone = map->respond(tone, frequencyHz, sampleRateHz);
      continue;
    }
    const auto& processor = std::get<ProcessorStage>(stage);
    const Complex last = tone.back();
    tone.resize(processor.inputs);
    tone = processor.kind->steadyState(processor, tone, frequencyHz, sampleRateHz);
    if (processor.bypass) tone.push_back(last);
  }
  return tone;
}

}  // namespace sweetspot
