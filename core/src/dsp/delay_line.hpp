#pragma once

#include <algorithm>
#include <vector>

#include "dsp/block.hpp"
#include "dsp/simd.hpp"

namespace sweetspot {

/// Remembers the most recent samples of a signal, which it takes at most a block at a time.
class DelayLine {
 public:
  /// How many frames can be read from `past`, or written to `next`. The ring's start is repeated
  /// after its end for this long, so that neither has to wrap round.
  static constexpr size_t kSpanFrames = kBlockFrames + 4;

  explicit DelayLine(size_t longestDelayFrames)
      : ringFrames_((longestDelayFrames / kBlockFrames + 2) * kBlockFrames),
        samples_(ringFrames_ + kSpanFrames) {}

  /// The samples onwards from the one that was written `framesAgo` frames ago.
  [[nodiscard]] const float* past(size_t framesAgo) const noexcept {
    return &samples_[end_ + (end_ < framesAgo ? ringFrames_ : 0) - framesAgo];
  }

  /// Where to put new samples, before a call of `advance`.
  [[nodiscard]] float* next() noexcept { return &samples_[end_]; }

  void advance(size_t frames) noexcept {
    if (end_ < kSpanFrames)
      copySamples(next() + ringFrames_, next(), std::min(frames, kSpanFrames - end_));
    end_ += frames;
    if (end_ < ringFrames_) return;
    end_ -= ringFrames_;
    copySamples(samples_.data(), &samples_[ringFrames_], end_);
  }

  void write(const float* source, size_t frames) noexcept {
    copySamples(next(), source, frames);
    advance(frames);
  }

  void delay(const Block& input, Block& output, size_t frames, size_t delayFrames) noexcept {
    if (delayFrames > 0) write(input.data(), frames);
    copySamples(output.data(), delayFrames > 0 ? past(frames + delayFrames) : input.data(), frames);
  }

  void clear() noexcept { std::fill(samples_.begin(), samples_.end(), 0.F); }

 private:
  size_t ringFrames_;
  std::vector<float> samples_;
  size_t end_ = 0;
};

}  // namespace sweetspot
