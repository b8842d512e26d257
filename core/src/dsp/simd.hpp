// 128-bit vectors, through the extension that GCC and Clang share: SSE, NEON or WebAssembly SIMD.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstring>

namespace sweetspot {

using std::size_t;

using Float4 = float __attribute__((vector_size(16)));
using Double2 = double __attribute__((vector_size(16)));

inline Float4 load4(const float* source) noexcept {
  Float4 value;
  std::memcpy(&value, source, sizeof value);
  return value;
}

inline void store4(float* target, Float4 value) noexcept {
  std::memcpy(target, &value, sizeof value);
}

inline Float4 filled4(float value) noexcept { return Float4{value, value, value, value}; }
inline Float4 min4(Float4 a, Float4 b) noexcept { return b < a ? b : a; }
inline Float4 max4(Float4 a, Float4 b) noexcept { return a < b ? b : a; }

inline Float4 sqrt4(Float4 value) noexcept {
  return Float4{std::sqrt(value[0]), std::sqrt(value[1]), std::sqrt(value[2]), std::sqrt(value[3])};
}

/// Four complex numbers. In memory they are four real parts and then four imaginary parts.
struct Complex4 {
  static constexpr size_t kFloats = 8;

  Float4 real;
  Float4 imaginary;

  static Complex4 load(const float* source) noexcept { return {load4(source), load4(source + 4)}; }
  void store(float* target) const noexcept {
    store4(target, real);
    store4(target + 4, imaginary);
  }

  friend Complex4 operator+(Complex4 a, Complex4 b) noexcept {
    return {a.real + b.real, a.imaginary + b.imaginary};
  }
  friend Complex4 operator-(Complex4 a, Complex4 b) noexcept {
    return {a.real - b.real, a.imaginary - b.imaginary};
  }
  friend Complex4 operator*(Float4 gain, Complex4 a) noexcept {
    return {gain * a.real, gain * a.imaginary};
  }
  friend Complex4 operator*(Complex4 a, Complex4 b) noexcept {
    return {a.real * b.real - a.imaginary * b.imaginary,
            a.real * b.imaginary + a.imaginary * b.real};
  }
};

/// Swaps the rows and columns of a 4 × 4 matrix.
inline void transpose(Float4& a, Float4& b, Float4& c, Float4& d) noexcept {
  const Float4 lowAb = __builtin_shufflevector(a, b, 0, 4, 1, 5);
  const Float4 highAb = __builtin_shufflevector(a, b, 2, 6, 3, 7);
  const Float4 lowCd = __builtin_shufflevector(c, d, 0, 4, 1, 5);
  const Float4 highCd = __builtin_shufflevector(c, d, 2, 6, 3, 7);
  a = __builtin_shufflevector(lowAb, lowCd, 0, 1, 4, 5);
  b = __builtin_shufflevector(lowAb, lowCd, 2, 3, 6, 7);
  c = __builtin_shufflevector(highAb, highCd, 0, 1, 4, 5);
  d = __builtin_shufflevector(highAb, highCd, 2, 3, 6, 7);
}

/// For a block or less. In WebAssembly, std::copy is a call out to the host, which costs more.
inline void copySamples(float* target, const float* source, size_t count) noexcept {
  size_t i = 0;
  for (; i + 16 <= count; i += 16) {
    for (size_t j = 0; j < 16; j += 4) store4(target + i + j, load4(source + i + j));
  }
  for (; i < count; ++i) target[i] = source[i];
}

/// target += gain · source
inline void addScaled(float* __restrict target, const float* __restrict source, float gain,
                      size_t count) noexcept {
  size_t i = 0;
  for (; i + 4 <= count; i += 4) store4(target + i, load4(target + i) + gain * load4(source + i));
  for (; i < count; ++i) target[i] += gain * source[i];
}

inline float dotProduct(const float* a, const float* b, size_t count) noexcept {
  Float4 sums = {};
  size_t i = 0;
  for (; i + 4 <= count; i += 4) sums += load4(a + i) * load4(b + i);
  float sum = sums[0] + sums[1] + sums[2] + sums[3];
  for (; i < count; ++i) sum += a[i] * b[i];
  return sum;
}

}  // namespace sweetspot
