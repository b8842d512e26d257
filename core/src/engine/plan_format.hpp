// What a Plan holds, and how that becomes flat numbers.
#pragma once

#include <optional>
#include <vector>

#include "dsp/convolver.hpp"
#include "dsp/mix.hpp"
#include "dsp/reverb.hpp"
#include "stages/processor.hpp"
#include "sweetspot/design.hpp"

namespace sweetspot {

/// Stages in series, which the engine keeps running or replaces as one.
struct SegmentPlan {
  size_t inputs = 0;
  /// With none, the inputs pass straight through.
  std::vector<ProcessorStage> stages;
  /// Whether its input is a FuMa source, whose fourth channel is not always Z.
  bool takesFuma = false;
  /// Whether another segment follows, which may have to replay this one's past output.
  bool keepsHistory = false;

  static auto fields(auto& self) {
    return std::tie(self.inputs, self.stages, self.takesFuma, self.keepsHistory);
  }
  friend bool operator==(const SegmentPlan&, const SegmentPlan&) = default;
};

/// Where one of the last segment's outputs goes, on real speakers.
struct SpeakerFeed {
  size_t channel = 0;
  /// Trim, polarity, mute and gain compensation. They are no stage, so changing them restarts none.
  float gain = 1;

  static auto fields(auto& self) { return std::tie(self.channel, self.gain); }
};

/// What takes the last segment's outputs to headphones.
struct BinauralPlan {
  ConvolverFilters filters;
  /// The length of the longest of those filters.
  size_t responseFrames = 0;
  /// To the speakers' feeds, which only the meters need.
  ProcessorStage feeds;
  std::optional<ReverbSettings> reverb;
  /// What goes into each of the reverb's sends.
  std::vector<std::vector<Route>> sends;

  /// The filters' spectra travel apart, as floats.
  static auto fields(auto& self) {
    return std::tie(self.filters.head, self.filters.tail, self.responseFrames, self.feeds,
                    self.reverb, self.sends);
  }
};

struct PlanContents {
  double sampleRateHz = 0;
  /// In series. There is at least one.
  std::vector<SegmentPlan> segments;
  /// Empty for headphones.
  std::vector<SpeakerFeed> speakers;
  std::optional<BinauralPlan> binaural;
  bool fadesQuickly = false;

  static auto fields(auto& self) {
    return std::tie(self.sampleRateHz, self.segments, self.speakers, self.binaural,
                    self.fadesQuickly);
  }
};

Plan flatten(PlanContents contents);

/// Throws std::out_of_range if the plan is cut short.
PlanContents unflatten(Plan plan);

}  // namespace sweetspot
