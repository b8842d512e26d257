// Gains that follow a signal: they are worked out every few frames, and glide in between.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "dsp/simd.hpp"

namespace sweetspot {

constexpr size_t kGlideFrames = 32;

/// A run of frames that lies within one glide.
struct GlideSpan {
  size_t offsetInBlock;
  size_t offsetInGlide;
  size_t frames;
};

/// Cuts calls of any length at the starts of the glides.
class GlideClock {
 public:
  /// Glides start at the same frames of the stream, wherever the clock is started.
  explicit GlideClock(std::uint64_t frame = 0) noexcept : position_(frame % kGlideFrames) {}

  template <typename Update, typename Run>
  void advance(size_t frames, Update update, Run run) noexcept {
    for (size_t done = 0; done < frames;) {
      if (position_ == 0) update();
      const size_t count = std::min(frames - done, kGlideFrames - position_);
      run(GlideSpan{done, position_, count});
      position_ = (position_ + count) % kGlideFrames;
      done += count;
    }
  }

 private:
  size_t position_;
};

class GlidingGain {
 public:
  /// Begins a glide from where the last one ended.
  void aimAt(double target) noexcept {
    // Rounding leaves tiny gains where the maths gives zero, and their products could be denormal.
    constexpr double kLeastGain = 1e-9;
    start_ = end_;
    end_ = std::abs(target) < kLeastGain ? 0 : float(target);
  }

  [[nodiscard]] bool isZero() const noexcept { return start_ == 0 && end_ == 0; }

  /// For a float or a Float4 of fractions of the glide.
  template <typename Value>
  [[nodiscard]] Value at(Value fraction) const noexcept {
    return start_ + (end_ - start_) * fraction;
  }

 private:
  float start_ = 0;
  float end_ = 0;
};

enum class Mix { replace, add };

/// firstGain · first + secondGain · second. All three pointers are to the span's first frame.
template <Mix kMix>
void mixGliding(float* __restrict target, GlidingGain firstGain, const float* first,
                GlidingGain secondGain, const float* second, const GlideSpan& span) noexcept {
  constexpr float kStep = 1.F / kGlideFrames;
  const size_t frames = span.frames;
  Float4 fractions = (float(span.offsetInGlide) + Float4{1, 2, 3, 4}) * kStep;
  size_t i = 0;
  for (; i + 4 <= frames; i += 4, fractions += 4 * kStep) {
    const Float4 sum =
        firstGain.at(fractions) * load4(first + i) + secondGain.at(fractions) * load4(second + i);
    store4(target + i, kMix == Mix::add ? load4(target + i) + sum : sum);
  }
  for (float fraction = fractions[0]; i < frames; ++i, fraction += kStep) {
    const float sum = firstGain.at(fraction) * first[i] + secondGain.at(fraction) * second[i];
    target[i] = kMix == Mix::add ? target[i] + sum : sum;
  }
}

}  // namespace sweetspot
