// Gerzon's adaptive transmission (US patent 5,594,800, on figure 16): the encoder subtracts from
// each earlier signal its least-squares prediction from the last, and the decoder, told the
// coefficients, adds it back.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace sweetspot {

using std::size_t;

/// Works a frame at a time. Each block's coefficients come from the blocks before it, so that
/// there is no latency.
class AdaptivePredictor {
 public:
  AdaptivePredictor(size_t signals, double sampleRateHz);

  /// As Processor::reset.
  void reset(std::uint64_t frame) noexcept;

  void encode(std::span<double> frame) noexcept;
  /// For the frame last encoded.
  void decode(std::span<double> frame) const noexcept;

 private:
  void endBlock() noexcept;

  size_t blockFrames_;
  size_t framesInBlock_ = 0;
  /// The running mean of each signal times the last.
  std::vector<double> products_;
  std::vector<double> coefficients_;
  /// The coefficients glide through a block, so that noise in the last signal does not step.
  std::vector<double> slopes_;
};

}  // namespace sweetspot
