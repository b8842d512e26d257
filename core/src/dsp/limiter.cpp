#include "sweetspot/limiter.hpp"

#include <utility>
#include <vector>

#include "dsp/delay_line.hpp"

namespace sweetspot {
namespace {

/// Longer than half a cycle of the deepest bass, so that the gain does not follow the waveform.
constexpr double kHoldSeconds = 0.03;
constexpr double kReleaseSeconds = 0.15;
constexpr double kGlideSeconds = 0.008;
/// A glide ends this near its goal, or one to silence would run on into denormal numbers.
constexpr double kArrived = 1e-8;

}  // namespace

class Limiter::Implementation {
 public:
  Implementation(double sampleRateHz, size_t channels, float volume);
  void setVolume(float volume) noexcept { volume_ = volume; }
  void process(std::span<const float* const> inputs, std::span<float* const> outputs,
               size_t frames) noexcept;

 private:
  float nextVolume() noexcept;
  float nextGain(float peak) noexcept;

  size_t lookAheadFrames_;
  size_t holdFrames_;
  double releaseRate_;
  double glideRate_;
  std::vector<DelayLine> lines_;
  std::vector<Block> blocks_;

  double volume_;
  /// Two lags in a row. One alone would start with a corner, and click.
  double halfGlided_;
  double glided_;

  double envelope_ = 1;
  size_t holdFramesLeft_ = 0;
  /// The envelope's last few values. Their mean reaches a peak's gain by the time the peak is out.
  std::vector<double> recent_;
  size_t recentIndex_ = 0;
  double recentSum_;
};

Limiter::Implementation::Implementation(double sampleRateHz, size_t channels, float volume)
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

float Limiter::Implementation::nextVolume() noexcept {
  halfGlided_ += (volume_ - halfGlided_) * glideRate_;
  glided_ += (halfGlided_ - glided_) * glideRate_;
  if (std::abs(volume_ - halfGlided_) + std::abs(volume_ - glided_) < kArrived)
    halfGlided_ = glided_ = volume_;
  return float(glided_);
}

float Limiter::Implementation::nextGain(float peak) noexcept {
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

void Limiter::Implementation::process(std::span<const float* const> inputs,
                                      std::span<float* const> outputs, size_t frames) noexcept {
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

Limiter::Limiter(double sampleRateHz, size_t channels, float volume)
    : implementation_(
          std::make_unique<Implementation>(checkedRate(sampleRateHz), channels, volume)) {}
Limiter::Limiter(Limiter&&) noexcept = default;
Limiter& Limiter::operator=(Limiter&&) noexcept = default;
Limiter::~Limiter() = default;

void Limiter::setVolume(float volume) noexcept { implementation_->setVolume(volume); }

void Limiter::process(std::span<const float* const> inputs, std::span<float* const> outputs,
                      size_t frames) noexcept {
  implementation_->process(inputs, outputs, frames);
}

}  // namespace sweetspot
