#pragma once

#include <complex>
#include <memory>
#include <span>
#include <vector>

struct PFFFT_Setup;

namespace sweetspot {

/// A real FFT, by PFFFT. Its size is a power of two from 32 up.
class Fft {
 public:
  explicit Fft(size_t size);

  [[nodiscard]] size_t size() const { return work_.size(); }

  /// size/2 + 1 bins in order, from samples that are padded with zeros.
  std::vector<std::complex<float>> bins(std::span<const float> samples);
  /// The inverse of `bins`, scaled so that the round trip is exact.
  std::vector<float> samples(const std::vector<std::complex<float>>& bins);

  /// These two work in place, and do not allocate. A spectrum is each bin's real and imaginary
  /// part in turn, with the highest bin in place of the first one's imaginary part. A round trip
  /// multiplies by `size`.
  void forward(float* samples) noexcept;
  void backward(float* spectrum) noexcept;

 private:
  std::shared_ptr<PFFFT_Setup> setup_;
  std::vector<float> work_;
};

}  // namespace sweetspot
