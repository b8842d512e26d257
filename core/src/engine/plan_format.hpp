#pragma once

#include <optional>
#include <vector>

#include "dsp/convolver.hpp"
#include "dsp/reverb.hpp"
#include "stages/stage.hpp"
#include "sweetspot/design.hpp"

namespace sweetspot {

/// What runs sample by sample and has state. Plans with equal fronts share that state.
struct Front {
  std::vector<Stage> stages;
  /// For speakers' feeds: a delay on each of the last stage's outputs.
  std::vector<double> delayFrames;
  /// Whether the input is FuMa, whose fourth channel is not always Z.
  bool takesFuma = false;
};

/// What takes the front's outputs to headphones.
struct BinauralPart {
  ConvolverFilters filters;
  /// From the front's outputs to the speakers' feeds, which only the meters need.
  LinearMap feeds;
  std::optional<ReverbSettings> reverb;
  /// From the front's outputs to the reverb's sends.
  Matrix sends;
};

/// A plan, before it is flattened or after it is read.
struct PlanContents {
  double sampleRateHz = 0;
  /// How much past input to replay through the front, if it has to start from rest.
  size_t warmUpFrames = 0;
  Front front;
  /// Either this...
  std::optional<BinauralPart> binaural;
  /// ...or the output channel of each of the front's outputs.
  std::vector<size_t> channels;
};

Plan flatten(const PlanContents& contents);

/// Throws std::out_of_range if the plan is cut short.
PlanContents unflatten(Plan plan);

/// Equal for fronts that do the same.
std::vector<double> fingerprint(const Front& front);

}  // namespace sweetspot
