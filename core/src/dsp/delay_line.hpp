#pragma once

#include <algorithm>
#include <bit>
#include <vector>

#include "dsp/block.hpp"

namespace sweetspot {

/// Remembers the most recent samples of a signal.
class DelayLine {
 public:
  explicit DelayLine(size_t longestDelayFrames)
      : samples_(std::bit_ceil(longestDelayFrames + kBlockFrames)) {}

  void write(const float* source, size_t frames) noexcept {
    const size_t beforeWrap = std::min(frames, samples_.size() - end_);
    std::copy_n(source, beforeWrap, samples_.data() + end_);
    std::copy_n(source + beforeWrap, frames - beforeWrap, samples_.data());
    end_ = (end_ + frames) & (samples_.size() - 1);
  }

  /// Reads onwards from the sample that was written `framesAgo` frames ago.
  void read(float* target, size_t frames, size_t framesAgo) const noexcept {
    const size_t start = (end_ - framesAgo) & (samples_.size() - 1);
    const size_t beforeWrap = std::min(frames, samples_.size() - start);
    std::copy_n(samples_.data() + start, beforeWrap, target);
    std::copy_n(samples_.data(), frames - beforeWrap, target + beforeWrap);
  }

  void delay(const Block& input, Block& output, size_t frames, size_t delayFrames) noexcept {
    write(input.data(), frames);
    read(output.data(), frames, frames + delayFrames);
  }

  void clear() noexcept { std::fill(samples_.begin(), samples_.end(), 0.F); }

 private:
  std::vector<float> samples_;
  size_t end_ = 0;
};

}  // namespace sweetspot
