// Which speakers play a matrix surround decoder's outputs.
#pragma once

#include <vector>

#include "codecs/stereo/sound_stage.hpp"
#include "codecs/surround/matrix.hpp"
#include "stages/entry.hpp"

namespace sweetspot::steered {

class SurroundSpeakers {
 public:
  /// Throws SceneError unless there are two speakers in front and one behind.
  explicit SurroundSpeakers(const Request& request);

  [[nodiscard]] bool hasCentre() const { return front_.size() > 2; }
  [[nodiscard]] bool hasBacks() const { return rear_.size() >= 4; }

  /// Throws SceneError, which offers `alternative`, unless both sides have a rear speaker.
  void requireBothSides(const char* alternative) const;

  /// From the outputs to the layout. The speakers that share an output do so at constant power.
  [[nodiscard]] Matrix routing(const Options& options) const;

  /// For each of the layout's speakers: 0 in front, and else one of these.
  [[nodiscard]] std::vector<size_t> delayFrames(size_t side, size_t back) const;

 private:
  /// For a place in `rear_`.
  [[nodiscard]] bool isBack(size_t place) const;

  const Request& request_;
  SoundStage front_;
  std::vector<size_t> rear_;
};

}  // namespace sweetspot::steered
