#include "sweetspot/unstable/resampler.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "dsp/simd.hpp"
#include "dsp/sinc.hpp"

namespace sweetspot {
namespace {

SincKernel kernelFor(double inputFramesPerOutput) {
  const double stretch = std::max(1.0, inputFramesPerOutput);
  return {4 * static_cast<size_t>(std::ceil(32 * stretch)), 0.95 / stretch, 9.5};
}

}  // namespace

class Resampler::Implementation {
 public:
  Implementation(double fromRateHz, double toRateHz);
  std::vector<float> process(std::span<const float> input);
  std::vector<float> flush();

 private:
  std::vector<float> drain(std::uint64_t outputLimit);

  double inputFramesPerOutput_;
  SincKernel kernel_;
  /// Input that later output still needs, after enough zeros to centre the kernel on frame 0.
  std::vector<float> pending_;
  std::uint64_t droppedFrames_ = 0;
  std::uint64_t inputFrames_ = 0;
  std::uint64_t outputFrames_ = 0;
};

Resampler::Implementation::Implementation(double fromRateHz, double toRateHz)
    : inputFramesPerOutput_(fromRateHz / toRateHz),
      kernel_(kernelFor(inputFramesPerOutput_)),
      pending_(kernel_.taps() / 2 - 1) {}

std::vector<float> Resampler::Implementation::process(std::span<const float> input) {
  pending_.insert(pending_.end(), input.begin(), input.end());
  inputFrames_ += input.size();
  return drain(UINT64_MAX);
}

std::vector<float> Resampler::Implementation::flush() {
  pending_.resize(pending_.size() + kernel_.taps());
  return drain(std::llround(double(inputFrames_) / inputFramesPerOutput_));
}

std::vector<float> Resampler::Implementation::drain(std::uint64_t outputLimit) {
  const auto nextPosition = [&] {
    return double(outputFrames_) * inputFramesPerOutput_ - double(droppedFrames_);
  };
  std::vector<float> output;
  std::vector<float> taps(kernel_.taps());
  for (; outputFrames_ < outputLimit; ++outputFrames_) {
    const double position = nextPosition();
    const auto first = static_cast<size_t>(position);
    if (first + taps.size() > pending_.size()) break;
    kernel_.write(position - double(first), taps);
    output.push_back(dotProduct(taps.data(), &pending_[first], taps.size()));
  }
  const size_t used = std::min(static_cast<size_t>(nextPosition()), pending_.size());
  pending_.erase(pending_.begin(), pending_.begin() + std::ptrdiff_t(used));
  droppedFrames_ += used;
  return output;
}

Resampler::Resampler(double fromRateHz, double toRateHz)
    : implementation_(std::make_unique<Implementation>(fromRateHz, toRateHz)) {}
Resampler::~Resampler() = default;

std::vector<float> Resampler::process(std::span<const float> input) {
  return implementation_->process(input);
}

std::vector<float> Resampler::flush() { return implementation_->flush(); }

}  // namespace sweetspot
