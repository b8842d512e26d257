#include "sweetspot/design.hpp"

#include <algorithm>

#include "binaural/fold.hpp"
#include "binaural/room.hpp"
#include "chain/chain.hpp"
#include "chain/feeds.hpp"
#include "codecs/catalogue.hpp"
#include "engine/plan_format.hpp"
#include "scene/limits.hpp"
#include "stages/filter_network.hpp"

namespace sweetspot {
namespace {

// To fold a filter is to build it into the convolver's responses, in place of running it.
/// A filter that rings for less than this is always folded.
constexpr double kShortRingSeconds = 0.008;
/// One that rings for longer than this is folded only as a last resort.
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

/// Takes the linear stages off the end of the chain, and gives their product, to be folded. It
/// stops at a narrow stage that rings for very long, since a product would repeat its filters in
/// every term. It also stops where the product would have too many terms, unless taking the stage
/// leaves the convolver fewer signals.
LinearMap takeLinearEnd(std::vector<Stage>& stages, double sampleRateHz) {
  constexpr size_t kMostTerms = 32;
  LinearMap end(Matrix::identity(outputsOf(stages.back())));
  while (!stages.empty()) {
    const auto* map = std::get_if<LinearMap>(&stages.back());
    if (map == nullptr) break;
    const bool savesNothing = map->outputs() <= map->inputs() && map->inputs() <= kFewSignals;
    const size_t terms = map->terms().size() * end.terms().size();
    if (isSlowAndNarrow(*map, sampleRateHz) || (savesNothing && terms > kMostTerms)) break;
    end = map->then(end);
    stages.pop_back();
  }
  return end;
}

/// Chooses which filters run in front of the convolver. Each that does gives it another signal, and
/// each that is folded makes its responses longer. Slow filters run in front unless they are many,
/// as when every speaker has its own near-field filter.
FactoredMap splitAtConvolver(const LinearMap& map, double sampleRateHz) {
  for (const double limitSeconds : {kShortRingSeconds, kLongRingSeconds}) {
    FactoredMap split = factored(map, limitSeconds * sampleRateHz);
    if (split.signals.size() <= std::min(2 * map.inputs() + 1, Reverb::kSends)) return split;
  }
  return factored(map, HUGE_VAL);
}

/// Leaves the stages that run in front of the convolver, and gives the map that is folded into it.
LinearMap takeFoldedPart(std::vector<Stage>& stages, double sampleRateHz) {
  std::vector<Stage> front = stages;
  const LinearMap end = takeLinearEnd(front, sampleRateHz);
  FactoredMap split = splitAtConvolver(end, sampleRateHz);
  if (split.signals.size() > std::max(kFewSignals, end.outputs())) {
    // Bass management splits every signal in two, and the speakers' feeds may then be fewer. Only
    // their gains, which are the last stage, are folded.
    front = stages;
    split = factored(std::get<LinearMap>(front.back()), HUGE_VAL);
    front.back() = split.first(end.outputs());
  } else {
    front.emplace_back(split.first(end.inputs()));
  }
  stages = merged(front);
  return std::move(split.rest);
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

Planned forHeadphones(const Scene& scene, const Chain& chain, const Hrtf& head, const Pose& pose) {
  const double sampleRateHz = head.sampleRateHz();
  std::vector<Stage> stages = chain.stages;
  const LinearMap toFeeds = takeFoldedPart(stages, sampleRateHz);
  const auto responses = folded(toFeeds, speakerResponses(scene, chain.delaySeconds, head, pose));
  size_t taps = 0;
  for (const auto& [left, right] : responses) taps = std::max({taps, left.size(), right.size()});
  BinauralPlan binaural{ConvolverFilters(responses), taps, processorFor(toFeeds)};
  size_t tailFrames = ringFramesOf(stages) + taps;

  if (scene.room && scene.room->amount > 0 && !responses.empty()) {
    const LateField late = lateFieldOf(*scene.room, scene.directivity);
    const Matrix sends = late.gain * head.diffuseGain() * energySends(toFeeds, sampleRateHz);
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
  const Chain chain = recalledChain(scene, sampleRateHz, options.placements);
  const Pose pose = options.pose.value_or(Pose{});
  for (const double degrees : {pose.yawDegrees, pose.pitchDegrees, pose.rollDegrees})
    requireInRange(degrees, kLimits.azimuth, "an angle of the pose");
  if (options.head && options.head->sampleRateHz() != sampleRateHz) {
    throw std::invalid_argument("the head was loaded for another sample rate");
  }
  Planned planned = options.head ? forHeadphones(scene, chain, *options.head, pose)
                                 : forSpeakers(scene, chain, sampleRateHz);
  planned.contents.sampleRateHz = sampleRateHz;
  planned.contents.fadesQuickly = options.pose.has_value();
  planned.contents.segments.front().takesFuma = scene.input == "fuma" && options.placements.empty();

  size_t latencyFrames = 0;
  for (const Stage& stage : chain.stages) latencyFrames += latencyFramesOf(stage, sampleRateHz);
  if (options.hasFixedLatency && latencyFrames < longestLatencyFrames(sampleRateHz)) {
    SegmentPlan& first = planned.contents.segments.front();
    const size_t lacking = longestLatencyFrames(sampleRateHz) - latencyFrames;
    first.stages.insert(first.stages.begin(), addedLatency(first.inputs, lacking));
    latencyFrames += lacking;
  }
  return {.plan = flatten(std::move(planned.contents)),
          .report = chain.report,
          .inputChannels = inputsOf(chain.stages.front()),
          .outputChannels = planned.outputChannels,
          .tailFrames = latencyFrames + planned.tailFrames,
          .steeredOutputs = chain.decoding.steeredOutputs,
          .latencyFrames = latencyFrames};
}

}  // namespace sweetspot
