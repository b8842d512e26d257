#pragma once

#include <array>
#include <vector>

#include "dsp/simd.hpp"

namespace sweetspot {

/// The convolver's transform: the odd-frequency DFT of two blocks of real samples, whose bins lie
/// halfway between the usual ones. A product of two such spectra is a circular convolution in which
/// what wraps round changes sign, and overlap-save discards that part anyway.
///
/// It takes about half the time of a general real FFT, because it needs no pass to untangle a real
/// signal's spectrum, and leaves the bins in whatever order they come out.
class OddFft {
 public:
  /// `blockFrames` is 128, 512, or any further multiple by 4.
  explicit OddFft(size_t blockFrames);

  /// Writes `blockFrames` bins, as Complex4.
  void forward(const float* firstBlock, const float* secondBlock, float* spectrum) const noexcept;

  /// Writes the second block alone, multiplied by `blockFrames`. It overwrites the spectrum.
  void backward(float* spectrum, float* secondBlock) const noexcept;

  /// w, w² and w³ for one radix-4 butterfly.
  using Twiddles = std::array<Complex4, 3>;

 private:
  size_t floats_;
  /// In the order in which `forward` uses them.
  std::vector<Twiddles> twiddles_;
};

}  // namespace sweetspot
