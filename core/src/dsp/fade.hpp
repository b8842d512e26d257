#pragma once

#include <vector>

#include "dsp/block.hpp"
#include "math/direction.hpp"

namespace sweetspot {

/// A raised cosine, as a gain for each frame of a slice.
class Fade {
 public:
  enum class Direction { in, out };

  Fade(size_t frames, Direction direction) : frames_(frames), gains_(frames + 2 * kBlockFrames) {
    for (size_t i = 0; i < gains_.size(); ++i) {
      const double progress = std::clamp((double(i) - kBlockFrames) / double(frames), 0.0, 1.0);
      const auto rise = float(0.5 - 0.5 * std::cos(kPi * progress));
      gains_[i] = direction == Direction::in ? rise : 1 - rise;
    }
  }

  /// A block of gains from `frame` on, for a fade that begins at `startFrame`.
  [[nodiscard]] const float* at(size_t frame, size_t startFrame = 0) const noexcept {
    if (frame + kBlockFrames < startFrame) return gains_.data();
    return &gains_[std::min(frame + kBlockFrames - startFrame, kBlockFrames + frames_)];
  }

 private:
  size_t frames_;
  /// With a steady block at each end, so that a fade may begin and end inside a slice.
  std::vector<float> gains_;
};

/// From one signal to another that is much like it.
struct Crossfade {
  static constexpr double kUsualSeconds = 0.024;

  explicit Crossfade(size_t length)
      : frames(length), in(length, Fade::Direction::in), out(length, Fade::Direction::out) {}

  size_t frames;
  Fade in;
  Fade out;
};

}  // namespace sweetspot
