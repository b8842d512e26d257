#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <stdexcept>
#include <vector>

namespace sweetspot {

using std::size_t;

/// The most frames that any processor is handed at once: Web Audio's render quantum.
constexpr size_t kBlockFrames = 128;

/// One channel's samples. A call may use only the first few.
using Block = std::array<float, kBlockFrames>;

/// Far below hearing and far above the denormals, which WebAssembly cannot flush by itself.
constexpr double kNegligible = 1e-20;

inline double flushed(double value) noexcept { return std::abs(value) < kNegligible ? 0 : value; }

/// Silence in place of NaN, infinity, a denormal, or a value that could overflow a filter.
inline float sanitised(float sample) noexcept {
  const float size = std::abs(sample);
  return (int(size > float(kNegligible)) & int(size < 1e9F)) != 0 ? sample : 0;
}

inline void clear(std::span<Block> blocks) noexcept {
  std::fill(blocks.begin(), blocks.end(), Block{});
}

inline size_t framesIn(double seconds, double sampleRateHz) {
  return static_cast<size_t>(std::llround(seconds * sampleRateHz));
}

/// For a public class that any rate suits, as long as a few milliseconds hold some frames.
inline double checkedRate(double sampleRateHz) {
  if (sampleRateHz >= 1e3 && sampleRateHz <= 1e6) return sampleRateHz;
  throw std::invalid_argument("the sample rate must be from 1 kHz to 1 MHz");
}

inline double gainFromDb(double decibels) { return std::pow(10, decibels / 20); }

}  // namespace sweetspot
