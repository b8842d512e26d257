// Recursive filters as plain data. All are bilinear and pre-warped, with the corner held below
// 0.45 of the sample rate.
#pragma once

#include <compare>
#include <complex>
#include <cstddef>
#include <span>
#include <tuple>
#include <vector>

namespace sweetspot {

using Complex = std::complex<double>;

/// (b0 + b1·z⁻¹ + b2·z⁻²) / (1 + a1·z⁻¹ + a2·z⁻²)
struct Section {
  double b0 = 1;
  double b1 = 0;
  double b2 = 0;
  double a1 = 0;
  double a2 = 0;

  static auto fields(auto& self) { return std::tie(self.b0, self.b1, self.b2, self.a1, self.a2); }
  friend auto operator<=>(const Section&, const Section&) = default;
};

/// Sections in series. With none, it passes the signal as it is.
using Filter = std::vector<Section>;

/// tan(π·f/fs)
double prewarped(double cornerHz, double sampleRateHz);

/// These two sum to exactly 1, and are 90° apart at every frequency.
Section firstOrderLowPass(double cornerHz, double sampleRateHz);
Section firstOrderHighPass(double cornerHz, double sampleRateHz);

Section butterworthLowPass(double cornerHz, double sampleRateHz);
Section butterworthHighPass(double cornerHz, double sampleRateHz);

/// The same filter, with its first-order sections joined in pairs.
Filter inFewestSections(const Filter& filter);

Complex response(const Filter& filter, double frequencyHz, double sampleRateHz);

/// How long the impulse response takes to fall by 80 dB.
double ringFrames(const Section& section);
size_t ringFrames(const Filter& filter);

/// Filters in place, from rest. For design work: the engine uses FilterBank.
void applyFilter(const Filter& filter, std::span<float> samples);

/// A delay of any length, with a flat magnitude and no latency of its own.
struct FractionalDelay {
  size_t wholeFrames = 0;
  /// A Thiran all-pass, or nothing if the delay is whole.
  Filter remainder;
};

FractionalDelay fractionalDelay(double frames);

}  // namespace sweetspot
