#include "dsp/limiter.hpp"

#include <utility>

namespace sweetspot {
namespace {

/// Longer than half a cycle of the deepest bass, so that the gain does not follow the waveform.
constexpr double kHoldSeconds = 0.03;
constexpr double kReleaseSeconds = 0.15;
constexpr double kGlideSeconds = 0.008;
/// A glide ends this near its goal, or one to silence would run on into denormal numbers.
constexpr double kArrived = 1e-8;

}  // namespace

Limiter::Limiter(double sampleRateHz, size_t channels, float volume)
    : lookAheadFrames_(framesIn(kLookAheadSeconds, sampleRateHz)),
      holdFrames_(framesIn(kHoldSeconds, sampleRateHz)),
      releaseRate_(1 / (kReleaseSeconds * sampleRateHz)),
      glideRate_(1 / (kGlideSeconds * sampleRateHz)),
      lines_(channels, DelayLine(lookAheadFrames_)),
      blocks_(channels),
      volume_(volume),
      halfGlided_(volume),
      glided_(volume),
      recent_(lookAheadFrames_, 1),
      recentSum_(double(lookAheadFrames_)) {}

float Limiter::nextVolume() noexcept {
  halfGlided_ += (volume_ - halfGlided_) * glideRate_;
  glided_ += (halfGlided_ - glided_) * glideRate_;
  if (std::abs(volume_ - halfGlided_) + std::abs(volume_ - glided_) < kArrived)
    halfGlided_ = glided_ = volume_;
  return float(glided_);
}

float Limiter::nextGain(float peak) noexcept {
  const double allowed = kCeiling / std::max(peak, kCeiling);
  if (holdFramesLeft_ > 0) {
    --holdFramesLeft_;
  } else {
    envelope_ += (1 - envelope_) * releaseRate_;
  }
  // A peak that the release could overtake before it is out restarts the hold too.
  const double reachable = envelope_ + (1 - envelope_) * releaseRate_ * double(lookAheadFrames_);
  if (allowed < 1 && allowed <= reachable) {
    envelope_ = std::min(envelope_, allowed);
    holdFramesLeft_ = holdFrames_;
  }
  recentSum_ += envelope_ - std::exchange(recent_[recentIndex_], envelope_);
  if (++recentIndex_ == recent_.size()) recentIndex_ = 0;
  return float(recentSum_ / double(recent_.size()));
}

void Limiter::process(std::span<const float* const> inputs, std::span<float* const> outputs,
                      size_t frames) noexcept {
  for (size_t done = 0; done < frames; done += kBlockFrames) {
    const size_t count = std::min(kBlockFrames, frames - done);
    Block volumes = {};
    for (size_t i = 0; i < count; ++i) volumes[i] = nextVolume();
    Block gains = {};
    for (size_t channel = 0; channel < blocks_.size(); ++channel) {
      Block& block = blocks_[channel];
      for (size_t i = 0; i < count; ++i) {
        block[i] = channel < inputs.size() ? volumes[i] * sanitised(inputs[channel][done + i]) : 0;
        gains[i] = std::max(gains[i], std::abs(block[i]));
      }
      lines_[channel].delay(block, block, count, lookAheadFrames_);
    }
    for (size_t i = 0; i < count; ++i) gains[i] = nextGain(gains[i]);
    for (size_t channel = 0; channel < std::min(blocks_.size(), outputs.size()); ++channel) {
      for (size_t i = 0; i < count; ++i) {
        // The clamp catches only rounding.
        outputs[channel][done + i] =
            std::clamp(gains[i] * blocks_[channel][i], -kCeiling, kCeiling);
      }
    }
  }
}

}  // namespace sweetspot
