#include "stages/stage.hpp"

#include "stages/filter_network.hpp"

namespace sweetspot {

size_t inputsOf(const Stage& stage) {
  if (const auto* map = std::get_if<LinearMap>(&stage)) return map->inputs();
  if (const auto* delay = std::get_if<Delay>(&stage)) return delay->frames.size();
  const auto& processor = std::get<ProcessorStage>(stage);
  return processor.inputs + size_t(processor.hasBypass);
}

size_t outputsOf(const Stage& stage) {
  if (const auto* map = std::get_if<LinearMap>(&stage)) return map->outputs();
  if (const auto* delay = std::get_if<Delay>(&stage)) return delay->frames.size();
  const auto& processor = std::get<ProcessorStage>(stage);
  return processor.outputs + size_t(processor.hasBypass);
}

size_t ringFramesOf(const Stage& stage) {
  if (const auto* map = std::get_if<LinearMap>(&stage)) return map->ringFrames();
  if (const auto* delay = std::get_if<Delay>(&stage)) return delay->ringFrames();
  return std::get<ProcessorStage>(stage).ringFrames;
}

size_t latencyFramesOf(const Stage& stage, double sampleRateHz) {
  const auto* processor = std::get_if<ProcessorStage>(&stage);
  return processor ? createProcessor(*processor, sampleRateHz)->latencyFrames() : 0;
}

Stage withBypass(Stage stage) {
  if (const auto* map = std::get_if<LinearMap>(&stage)) return map->withBypass();
  if (auto* delay = std::get_if<Delay>(&stage)) {
    delay->frames.push_back(0);
  } else {
    std::get<ProcessorStage>(stage).hasBypass = true;
  }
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

ProcessorStage processorFor(const Stage& stage) {
  if (const auto* processor = std::get_if<ProcessorStage>(&stage)) return *processor;
  const auto ofKind = [&](const ProcessorKind& kind) {
    return ProcessorStage{&kind, inputsOf(stage), outputsOf(stage), ringFramesOf(stage)};
  };
  if (const auto* delay = std::get_if<Delay>(&stage)) return ofKind(kDelayProcessor).with(*delay);
  return ofKind(kLinearProcessor).with(networkFor(std::get<LinearMap>(stage)));
}

Tone steadyState(std::span<const Stage> stages, Tone tone, double frequencyHz,
                 double sampleRateHz) {
  for (const Stage& stage : stages) {
    if (const auto* map = std::get_if<LinearMap>(&stage)) {
      tone = map->respond(tone, frequencyHz, sampleRateHz);
    } else if (const auto* delay = std::get_if<Delay>(&stage)) {
      tone = delay->respond(tone, frequencyHz, sampleRateHz);
    } else {
      const auto& processor = std::get<ProcessorStage>(stage);
      const Complex last = tone.back();
      tone.resize(processor.inputs);
      tone = processor.kind->steadyState(processor.settings, tone, frequencyHz, sampleRateHz);
      if (processor.hasBypass) tone.push_back(last);
    }
  }
  return tone;
}

}  // namespace sweetspot
