#pragma once

#include <cstdint>

namespace sweetspot {

/// White noise of unit power. It is the same on every platform, which <random>'s distributions
/// are not.
class WhiteNoise {
 public:
  /// Starts as if `skipped` samples had already been drawn.
  explicit WhiteNoise(std::uint64_t seed = 1, std::uint64_t skipped = 0) noexcept
      : state_(seed + skipped * kStep) {}

  /// The sum of four uniform numbers, which is close to Gaussian and bounded.
  float next() noexcept {
    // SplitMix64.
    std::uint64_t bits = state_ += kStep;
    bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
    bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
    bits ^= bits >> 31;
    int sum = -2 * 0xFFFF;
    for (int shift = 0; shift < 64; shift += 16) sum += int((bits >> shift) & 0xFFFF);
    return float(sum) * (1.7320508F / 65536);
  }

 private:
  static constexpr std::uint64_t kStep = 0x9E3779B97F4A7C15;

  std::uint64_t state_;
};

}  // namespace sweetspot
