#include "sweetspot/design.hpp"

#include <algorithm>

#include "binaural/fold.hpp"
#include "binaural/room.hpp"
#include "chain/chain.hpp"
#include "chain/feeds.hpp"
#include "engine/plan_format.hpp"
#include "stages/filter_network.hpp"

namespace sweetspot {
namespace {

/// In the linear end of a chain, filters that ring for less than this are always folded...
constexpr double kShortRingSeconds = 0.008;
/// ...and those that ring for longer than this only if they would make too many signals.
constexpr double kLongRingSeconds = 0.15;
/// As many as the widest format has.
constexpr size_t kFewSignals = 8;

size_t ringFramesOf(const std::vector<Stage>& stages) {
  size_t frames = 0;
  for (const Stage& stage : stages) frames += ringFramesOf(stage);
  return frames;
}

/// Whether a map has few signals, and rings for so long that it is best left running on its own.
bool isSlowAndNarrow(const LinearMap& map, double sampleRateHz) {
  return std::max(map.inputs(), map.outputs()) <= kFewSignals &&
         map.ringFrames() > framesIn(kLongRingSeconds, sampleRateHz);
}

/// Takes the linear stages off the end of the chain, as one map. Stages that ring for very long
/// stay in front, since in a product with others each would run once for every term, and so do
/// those that would make too many terms. Neither does if the convolver would then take many
/// signals.
LinearMap takeLinearEnd(std::vector<Stage>& stages, double sampleRateHz) {
  constexpr size_t kMostTerms = 32;
  LinearMap end(Matrix::identity(outputsOf(stages.back())));
  while (!stages.empty()) {
    const auto* map = std::get_if<LinearMap>(&stages.back());
    if (map == nullptr) break;
    const bool isNarrow = std::max(map->inputs(), map->outputs()) <= kFewSignals;
    const size_t terms = map->terms().size() * end.terms().size();
    if (isSlowAndNarrow(*map, sampleRateHz) || (isNarrow && terms > kMostTerms)) break;
    end = map->then(end);
    stages.pop_back();
  }
  return end;
}

/// Slow filters run before the convolution, each on a signal of its own, while there are few.
/// Past that, as when every speaker has its own near-field filter, longer partitions cost less.
FactoredMap splitAtConvolver(const LinearMap& map, double sampleRateHz) {
  for (const double limitSeconds : {kShortRingSeconds, kLongRingSeconds}) {
    FactoredMap split = factored(map, limitSeconds * sampleRateHz);
    if (split.signals.size() <= std::min(2 * map.inputs() + 1, Reverb::kSends)) return split;
  }
  return factored(map, HUGE_VAL);
}

bool changesNothing(const Stage& stage) {
  if (const auto* delay = std::get_if<Delay>(&stage)) return delay->ringFrames() == 0;
  const auto* map = std::get_if<LinearMap>(&stage);
  return map != nullptr && map->terms().size() == 1 && map->terms()[0].filter.empty() &&
         map->terms()[0].gains == Matrix::identity(map->inputs());
}

/// Cuts the stages after each whose state would take a long replay to rebuild: a processor, or a
/// slow filter. Those then run on undisturbed, whatever changes after them.
std::vector<SegmentPlan> segmentsOf(const std::vector<Stage>& stages, double sampleRateHz) {
  std::vector<SegmentPlan> segments = {{inputsOf(stages.front())}};
  for (const Stage& stage : stages) {
    if (changesNothing(stage)) continue;
    segments.back().stages.push_back(processorFor(stage));
    const auto* map = std::get_if<LinearMap>(&stage);
    if (map ? isSlowAndNarrow(*map, sampleRateHz) : std::holds_alternative<ProcessorStage>(stage)) {
      segments.back().keepsHistory = true;
      segments.push_back({outputsOf(stage)});
    }
  }
  return segments;
}

struct Planned {
  PlanContents contents;
  size_t outputChannels = 0;
  /// Not counting latency.
  size_t tailFrames = 0;
};

Planned forSpeakers(const Scene& scene, const Chain& chain, double sampleRateHz) {
  Planned result;
  const std::vector<size_t> channels = outputChannels(scene.speakers);
  const std::vector<double> gains = feedGains(scene);
  Delay delay;
  for (size_t i = 0; i < channels.size(); ++i) {
    delay.frames.push_back(chain.delaySeconds[i] * sampleRateHz);
    result.contents.speakers.push_back({channels[i], float(gains[i])});
    result.outputChannels = std::max(result.outputChannels, channels[i] + 1);
  }
  // The chain's last stage is those gains.
  std::vector<Stage> stages = merged({chain.stages.begin(), chain.stages.end() - 1});
  stages.emplace_back(delay);
  result.contents.segments = segmentsOf(stages, sampleRateHz);
  result.tailFrames = ringFramesOf(merged(chain.stages)) + delay.ringFrames();
  return result;
}

Planned forHeadphones(const Scene& scene, const Chain& chain, const Hrtf& head) {
  const double sampleRateHz = head.sampleRateHz();
  std::vector<Stage> stages = chain.stages;
  const LinearMap end = takeLinearEnd(stages, sampleRateHz);
  const FactoredMap split = splitAtConvolver(end, sampleRateHz);
  stages.emplace_back(split.first(end.inputs()));
  stages = merged(stages);

  const auto responses = folded(split.rest, speakerResponses(scene, chain.delaySeconds, head));
  size_t taps = 0;
  for (const auto& [left, right] : responses) taps = std::max({taps, left.size(), right.size()});
  BinauralPlan binaural{ConvolverFilters(responses), taps, processorFor(split.rest)};
  size_t tailFrames = ringFramesOf(stages) + taps;

  if (scene.room && scene.room->amount > 0 && !responses.empty()) {
    const LateField late = lateFieldOf(*scene.room);
    const Matrix sends = late.gain * head.diffuseGain() * energySends(split.rest, sampleRateHz);
    binaural.reverb = late.reverb;
    binaural.sends = networkFor(LinearMap(sends)).outputs;
    // To 80 dB down.
    tailFrames += framesIn(late.reverb.decaySeconds * 80 / 60, sampleRateHz);
  }
  return {{.segments = segmentsOf(stages, sampleRateHz), .binaural = std::move(binaural)},
          2,
          tailFrames};
}

}  // namespace

Design design(const Scene& scene, const DesignOptions& options) {
  const double sampleRateHz = options.sampleRateHz;
  const Chain chain = buildChain(scene, sampleRateHz, options.placements);
  if (options.head && options.head->sampleRateHz() != sampleRateHz) {
    throw std::invalid_argument("the head was loaded for another sample rate");
  }
  Planned planned = options.head ? forHeadphones(scene, chain, *options.head)
                                 : forSpeakers(scene, chain, sampleRateHz);
  planned.contents.sampleRateHz = sampleRateHz;
  planned.contents.segments.front().takesFuma = scene.input == "fuma" && options.placements.empty();

  size_t latencyFrames = 0;
  for (const Stage& stage : chain.stages) latencyFrames += latencyFramesOf(stage, sampleRateHz);
  return {.plan = flatten(std::move(planned.contents)),
          .report = chain.report,
          .inputChannels = inputsOf(chain.stages.front()),
          .outputChannels = planned.outputChannels,
          .tailFrames = latencyFrames + planned.tailFrames,
          .steeredOutputs = chain.decoding.steeredOutputs,
          .latencyFrames = latencyFrames};
}

}  // namespace sweetspot
