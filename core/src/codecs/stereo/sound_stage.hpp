#pragma once

#include <vector>

#include "stages/entry.hpp"

namespace sweetspot {

constexpr size_t kMaxStageSpeakers = 9;

/// The speakers that a stereo decoder feeds, from left to right.
struct SoundStage {
  /// Descending, and distinct, about the middle of the stage.
  std::vector<double> azimuthsDegrees;
  /// From the stage's feeds to the layout's. The other speakers stay silent.
  Matrix toLayout;

  [[nodiscard]] size_t size() const { return azimuthsDegrees.size(); }
};

/// The list of speakers' names, `stage`.
Parameter stageParameter();

/// The speakers that the `stage` parameter names, or else those in front. Throws SceneError if
/// there are fewer than `fewest`, or more than nine.
SoundStage soundStage(const Request& request, size_t fewest);

/// The speakers in front, for decoders that have no `stage` parameter.
SoundStage frontStage(const Request& request, size_t fewest);

}  // namespace sweetspot
