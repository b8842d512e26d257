// With N frames in a block, the two blocks are the real and imaginary parts of a polynomial modulo
// xᴺ − j, and the bins are its values at that modulus's roots. One radix-2 step, and then radix-4
// steps, split each modulus into its factors until all are linear.
#include "dsp/odd_fft.hpp"

#include <cmath>

#include "math/direction.hpp"

namespace sweetspot {
namespace {

using Quarters = std::array<Complex4, 4>;

/// The last two steps work on this many floats at a time, which stay in registers.
constexpr size_t kLeafFloats = 4 * Complex4::kFloats;

inline Quarters load(const float* source, size_t stride) noexcept {
  return {Complex4::load(source), Complex4::load(source + stride),
          Complex4::load(source + 2 * stride), Complex4::load(source + 3 * stride)};
}

inline void store(float* target, size_t stride, const Quarters& quarters) noexcept {
  for (size_t i = 0; i < 4; ++i) quarters[i].store(target + i * stride);
}

/// From a polynomial modulo y⁴ − w⁴ to its values at y = w, jw, −w and −jw.
inline Quarters split(const Quarters& x, const OddFft::Twiddles& w) noexcept {
  const Complex4 c = x[2] * w[1];
  const Complex4 evenSum = x[0] + c;
  const Complex4 even = x[0] - c;
  const Complex4 b = x[1] * w[0];
  const Complex4 d = x[3] * w[2];
  const Complex4 oddSum = b + d;
  const Complex4 odd = b - d;
  return {evenSum + oddSum,
          {even.real - odd.imaginary, even.imaginary + odd.real},
          evenSum - oddSum,
          {even.real + odd.imaginary, even.imaginary - odd.real}};
}

inline Complex4 timesConjugate(Complex4 a, Complex4 b) noexcept {
  return {a.real * b.real + a.imaginary * b.imaginary, a.imaginary * b.real - a.real * b.imaginary};
}

/// Four times the inverse of `split`.
inline Quarters join(const Quarters& y, const OddFft::Twiddles& w) noexcept {
  const Complex4 evenSum = y[0] + y[2];
  const Complex4 oddSum = y[0] - y[2];
  const Complex4 even = y[1] + y[3];
  const Complex4 odd = {y[1].imaginary - y[3].imaginary, y[3].real - y[1].real};
  return {evenSum + even, timesConjugate(oddSum + odd, w[0]), timesConjugate(evenSum - even, w[1]),
          timesConjugate(oddSum - odd, w[2])};
}

inline Quarters transposed(Quarters x) noexcept {
  transpose(x[0].real, x[1].real, x[2].real, x[3].real);
  transpose(x[0].imaginary, x[1].imaginary, x[2].imaginary, x[3].imaginary);
  return x;
}

/// For a modulus y⁴ − exp(j·angle) in each lane.
OddFft::Twiddles twiddlesFor(const std::array<double, 4>& angles) {
  OddFft::Twiddles twiddles = {};
  for (size_t i = 0; i < twiddles.size(); ++i) {
    for (size_t lane = 0; lane < 4; ++lane) {
      twiddles[i].real[lane] = float(std::cos(angles[lane] * double(i + 1) / 4));
      twiddles[i].imaginary[lane] = float(std::sin(angles[lane] * double(i + 1) / 4));
    }
  }
  return twiddles;
}

}  // namespace

OddFft::OddFft(size_t blockFrames) : floats_(2 * blockFrames) {
  // The angles of the moduli's constants, after the radix-2 step and then after each further one.
  std::vector<double> angles = {kPi / 4, kPi / 4 + kPi};
  for (size_t floats = floats_ / 2; floats >= kLeafFloats; floats /= 4) {
    std::vector<double> next;
    for (const double angle : angles) {
      const double root = angle / 4;
      const std::array roots = {root, root + kPi / 2, root + kPi, root - kPi / 2};
      next.insert(next.end(), roots.begin(), roots.end());
      twiddles_.push_back(twiddlesFor({angle, angle, angle, angle}));
      if (floats == kLeafFloats) twiddles_.push_back(twiddlesFor(roots));
    }
    angles = std::move(next);
  }
}

void OddFft::forward(const float* firstBlock, const float* secondBlock,
                     float* spectrum) const noexcept {
  const size_t half = floats_ / 2;
  float* const end = spectrum + floats_;
  for (size_t i = 0; i < half / 2; i += 4) {
    const Complex4 low = {load4(firstBlock + i), load4(secondBlock + i)};
    const Float4 real = float(kSqrtHalf) * load4(firstBlock + half / 2 + i);
    const Float4 imaginary = float(kSqrtHalf) * load4(secondBlock + half / 2 + i);
    const Complex4 high = {real - imaginary, real + imaginary};
    (low + high).store(spectrum + 2 * i);
    (low - high).store(spectrum + half + 2 * i);
  }

  const Twiddles* w = twiddles_.data();
  for (size_t stride = half / 4; stride >= kLeafFloats; stride /= 4) {
    for (float* part = spectrum; part != end; part += 4 * stride, ++w) {
      for (float* at = part; at != part + stride; at += Complex4::kFloats)
        store(at, stride, split(load(at, stride), *w));
    }
  }
  for (float* at = spectrum; at != end; at += kLeafFloats, w += 2) {
    store(at, Complex4::kFloats, split(transposed(split(load(at, Complex4::kFloats), w[0])), w[1]));
  }
}

void OddFft::backward(float* spectrum, float* secondBlock) const noexcept {
  const size_t half = floats_ / 2;
  float* const end = spectrum + floats_;
  const Twiddles* w = twiddles_.data() + twiddles_.size();
  for (float* at = end; at != spectrum;) {
    at -= kLeafFloats;
    w -= 2;
    store(at, Complex4::kFloats, join(transposed(join(load(at, Complex4::kFloats), w[1])), w[0]));
  }
  for (size_t stride = kLeafFloats; stride < half; stride *= 4) {
    for (float* part = end; part != spectrum;) {
      part -= 4 * stride;
      --w;
      for (float* at = part; at != part + stride; at += Complex4::kFloats)
        store(at, stride, join(load(at, stride), *w));
    }
  }

  for (size_t i = 0; i < half / 2; i += 4) {
    const Complex4 plus = Complex4::load(spectrum + 2 * i);
    const Complex4 minus = Complex4::load(spectrum + half + 2 * i);
    const Complex4 high = plus - minus;
    store4(secondBlock + i, plus.imaginary + minus.imaginary);
    store4(secondBlock + half / 2 + i, float(kSqrtHalf) * (high.imaginary - high.real));
  }
}

}  // namespace sweetspot
