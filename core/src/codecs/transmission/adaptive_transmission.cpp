#include "codecs/transmission/adaptive_transmission.hpp"

#include <algorithm>

#include "dsp/block.hpp"

namespace sweetspot {
namespace {

constexpr double kBlockSeconds = 0.005;
/// Of the products, from one block to the next.
constexpr double kMemory = 0.8;
/// The decoder multiplies the last signal's noise by the coefficients, so they are bounded.
constexpr double kLargestCoefficient = 4;

}  // namespace

AdaptivePredictor::AdaptivePredictor(size_t signals, double sampleRateHz)
    : blockFrames_(framesIn(kBlockSeconds, sampleRateHz)),
      products_(signals),
      coefficients_(signals - 1),
      slopes_(signals - 1) {}

void AdaptivePredictor::reset(std::uint64_t frame) noexcept {
  framesInBlock_ = frame % blockFrames_;
  for (auto* values : {&products_, &coefficients_, &slopes_})
    std::fill(values->begin(), values->end(), 0);
}

void AdaptivePredictor::encode(std::span<double> frame) noexcept {
  if (framesInBlock_ == blockFrames_) endBlock();
  ++framesInBlock_;
  const double last = frame.back();
  for (size_t i = 0; i < products_.size(); ++i) products_[i] += frame[i] * last;
  for (size_t i = 0; i < coefficients_.size(); ++i) {
    coefficients_[i] += slopes_[i];
    frame[i] -= coefficients_[i] * last;
  }
}

void AdaptivePredictor::decode(std::span<double> frame) const noexcept {
  for (size_t i = 0; i < coefficients_.size(); ++i) frame[i] += coefficients_[i] * frame.back();
}

void AdaptivePredictor::endBlock() noexcept {
  for (size_t i = 0; i < coefficients_.size(); ++i) {
    const double target = std::clamp(products_[i] / (products_.back() + kNegligible),
                                     -kLargestCoefficient, kLargestCoefficient);
    slopes_[i] = flushed((target - coefficients_[i]) / double(blockFrames_));
  }
  for (double& product : products_) product = flushed(kMemory * product);
  framesInBlock_ = 0;
}

}  // namespace sweetspot
