#include "dsp/sinc.hpp"

#include <algorithm>

#include "math/direction.hpp"

namespace sweetspot {
namespace {

/// libc++ lacks std::cyl_bessel_i.
double besselI0(double x) {
  double sum = 1;
  double term = 1;
  for (int k = 1; term > 1e-12 * sum; ++k) {
    term *= x * x / (4.0 * k * k);
    sum += term;
  }
  return sum;
}

}  // namespace

SincKernel::SincKernel(size_t taps, double cutoff, double kaiserBeta)
    : taps_(taps), table_((kPhases + 1) * taps) {
  const double halfWidth = double(taps) / 2;
  const double scale = cutoff / besselI0(kaiserBeta);
  for (size_t phase = 0; phase <= kPhases; ++phase) {
    for (size_t tap = 0; tap < taps; ++tap) {
      const double offset = double(tap) - (halfWidth - 1) - double(phase) / kPhases;
      const double angle = kPi * cutoff * offset;
      const double inside = std::max(0.0, 1 - offset * offset / (halfWidth * halfWidth));
      table_[phase * taps + tap] = float(scale * (angle == 0 ? 1 : std::sin(angle) / angle) *
                                         besselI0(kaiserBeta * std::sqrt(inside)));
    }
  }
}

void SincKernel::write(double fraction, std::span<float> target) const noexcept {
  const size_t phase = std::min(static_cast<size_t>(fraction * kPhases), kPhases - 1);
  const auto weight = float(fraction * kPhases - double(phase));
  const float* below = &table_[phase * taps_];
  const float* above = below + taps_;
  for (size_t tap = 0; tap < taps_; ++tap) {
    target[tap] = below[tap] + weight * (above[tap] - below[tap]);
  }
}

}  // namespace sweetspot
