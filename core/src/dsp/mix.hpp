#pragma once

#include <span>
#include <tuple>

#include "dsp/block.hpp"
#include "dsp/simd.hpp"

namespace sweetspot {

/// One term of a weighted sum of signals.
struct Route {
  size_t from = 0;
  float gain = 0;

  static auto fields(auto& self) { return std::tie(self.from, self.gain); }
};

/// Writes the sum of the routes, where `signal(from)` gives a Block. It works on 32 frames at a
/// time, which stay in registers, so it may write past `frames`.
template <typename Signal>
void mix(std::span<const Route> routes, Signal signal, Block& target, size_t frames) noexcept {
  constexpr size_t kVectors = 8;
  for (size_t start = 0; start < frames; start += 4 * kVectors) {
    std::array<Float4, kVectors> sums = {};
    for (const auto& [from, gain] : routes) {
      const float* source = signal(from).data() + start;
      for (size_t i = 0; i < kVectors; ++i) sums[i] += gain * load4(source + 4 * i);
    }
    for (size_t i = 0; i < kVectors; ++i) store4(&target[start + 4 * i], sums[i]);
  }
}

/// target += gain · fade · source, where `fade` is a gain for each frame, or null for 1.
inline void addFaded(float* __restrict target, const float* __restrict source, float gain,
                     const float* fade, size_t frames) noexcept {
  if (fade == nullptr) {
    addScaled(target, source, gain, frames);
    return;
  }
  for (size_t i = 0; i < frames; ++i) target[i] += gain * fade[i] * source[i];
}

}  // namespace sweetspot
