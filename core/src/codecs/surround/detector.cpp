#include "codecs/surround/detector.hpp"

#include "dsp/block.hpp"
#include "stages/quadrature.hpp"

namespace sweetspot::steered {
namespace {

Filter detectorBand(double sampleRateHz) {
  return {butterworthHighPass(200, sampleRateHz), butterworthLowPass(8000, sampleRateHz)};
}

Double2 both(double value) noexcept { return Double2{value, value}; }

Double2 swapped(Double2 pair) noexcept { return __builtin_shufflevector(pair, pair, 1, 0); }

/// Clears a lane only once it is small in both: clearing one alone would kick the filter.
void flushTogether(Double2& first, Double2& second, double least) noexcept {
  const auto isAlive = first * first + second * second > least * least;
  first = isAlive ? first : Double2{};
  second = isAlive ? second : Double2{};
}

}  // namespace

template <int kMiddleTap>
inline Double2 PowerDetector::Butterworth<kMiddleTap>::step(Double2 input) noexcept {
  const Double2 output = input + first;
  first = double(kMiddleTap) * input + second - a1 * output;
  second = input - a2 * output;
  return output;
}

template <int kMiddleTap>
inline void PowerDetector::Butterworth<kMiddleTap>::flush() noexcept {
  flushTogether(first, second, kNegligible);
}

inline Double2 PowerDetector::BandPass::step(float left, float right) noexcept {
  return lowPass.step(highPass.step(Double2{left, right}));
}

inline void PowerDetector::Mean::add(Double2 value, Double2 memory) noexcept {
  once = memory * once + value;
  twice = memory * twice + once;
}

inline void PowerDetector::Mean::flush() noexcept {
  flushTogether(once, twice, kNegligible * kNegligible);
}

PowerDetector::PowerDetector(double tauMs, double sampleRateHz)
    : memory_(std::exp(-1000 / (tauMs * sampleRateHz))) {
  const Filter band = detectorBand(sampleRateHz);
  scale_ = std::pow(band[0].b0 * band[1].b0 * (1 - memory_), 2);
  bands_.fill({{both(band[0].a1), both(band[0].a2)}, {both(band[1].a1), both(band[1].a2)}});
}

void PowerDetector::add(const float* left, const float* right, size_t frames) noexcept {
  // Copies, which the compiler can keep in registers.
  BandPass band = bands_[0];
  Mean squares = squares_;
  Mean cross = cross_;
  const Double2 memory = both(memory_);
  for (size_t i = 0; i < frames; ++i) {
    const Double2 pair = band.step(left[i], right[i]);
    squares.add(pair * pair, memory);
    cross.add(pair * __builtin_shufflevector(pair, Double2{}, 1, 2), memory);
  }
  bands_[0] = band;
  squares_ = squares;
  cross_ = cross;
}

void PowerDetector::add(const QuadratureNetwork::Outputs& signals, size_t frames) noexcept {
  auto [bandI, bandQ] = bands_;
  Mean squares = squares_;
  Mean cross = cross_;
  const Double2 memory = both(memory_);
  for (size_t i = 0; i < frames; ++i) {
    const Double2 real = bandI.step(signals.leftI[i], signals.rightI[i]);
    const Double2 imaginary = bandQ.step(signals.leftQ[i], signals.rightQ[i]);
    squares.add(real * real + imaginary * imaginary, memory);
    const Double2 left = __builtin_shufflevector(real, imaginary, 0, 2);
    cross.add(left * real[1] + swapped(left) * Double2{imaginary[1], -imaginary[1]}, memory);
  }
  bands_ = {bandI, bandQ};
  squares_ = squares;
  cross_ = cross;
}

void PowerDetector::reset() noexcept {
  for (auto& [highPass, lowPass] : bands_) {
    highPass.first = highPass.second = lowPass.first = lowPass.second = Double2{};
  }
  squares_ = cross_ = {};
}

void PowerDetector::flush() noexcept {
  for (BandPass& band : bands_) {
    band.highPass.flush();
    band.lowPass.flush();
  }
  squares_.flush();
  cross_.flush();
}

Powers PowerDetector::powers() const noexcept {
  const Double2 squares = scale_ * squares_.twice;
  const Double2 cross = scale_ * cross_.twice;
  return {squares[0], squares[1], {cross[0], cross[1]}};
}

Powers PowerDetector::settled(Complex left, Complex right, bool isAnalytic, double frequencyHz,
                              double sampleRateHz) {
  const auto at = [&](const Filter& filter) { return response(filter, frequencyHz, sampleRateHz); };
  // A real tone is half positive and half negative frequency. I + jQ all but removes the second.
  const Complex i = isAnalytic ? at(inPhaseFilter()) : 1;
  const Complex jq = isAnalytic ? Complex(0, 1) * at(quadratureFilter()) : 0;
  const double band = std::norm(at(detectorBand(sampleRateHz))) / 4;
  const double positive = band * std::norm(i + jq);
  const double negative = band * std::norm(i - jq);
  const Complex cross = left * std::conj(right);
  return {(positive + negative) * std::norm(left), (positive + negative) * std::norm(right),
          positive * cross + negative * std::conj(cross)};
}

size_t PowerDetector::ringFrames(double tauMs, double sampleRateHz) {
  constexpr double kTimeConstants = 22;
  return framesIn(kTimeConstants * tauMs / 1000, sampleRateHz);
}

Steering steeringOf(const Powers& powers, double focus, bool compensatesPhase) noexcept {
  const double scale = 1 / (powers.left + powers.right + kLeastPower);
  const double x = scale * (powers.left - powers.right);
  double y = 2 * scale * powers.cross.real();

  double compensation = 0;
  if (compensatesPhase) {
    const double z = 2 * scale * powers.cross.imag();
    const double coherence = std::sqrt(
        std::norm(powers.cross) / ((powers.left + kLeastPower) * (powers.right + kLeastPower)));
    // 1 along a standard encoder's pans from a side to the rear, and at most 0 in front.
    const double rearward = -y / (std::sqrt(x * x + y * y + z * z) - std::abs(x) + 1e-9);
    const double trust = smoothStep(coherence, 0.5, 0.8) * smoothStep(rearward, 0.6, 0.9);
    if (trust > 0) {
      compensation = trust * std::atan2(-z, -y);
      const Angle turn = Angle::ofRadians(compensation);
      y = y * turn.cos + z * turn.sin;
    }
  }

  double outward = 1;
  if (focus > 0) {
    const double radius = std::sqrt(x * x + y * y);
    outward += focus * smoothStep(radius, 0.3, 0.9) * (1 - radius) / std::max(radius, 0.3);
  }
  return {Angle::halfArcSine(outward * x), Angle::halfArcSine(outward * y), compensation};
}

}  // namespace sweetspot::steered
