#include "dsp/fft.hpp"

#include <pffft.h>

#include <algorithm>
#include <map>

namespace sweetspot {
namespace {

/// Twiddle factors are slow to compute, so each thread keeps them.
std::shared_ptr<PFFFT_Setup> sharedSetup(size_t size) {
  thread_local std::map<size_t, std::shared_ptr<PFFFT_Setup>> setups;
  auto& setup = setups[size];
  if (!setup) setup = {pffft_new_setup(int(size), PFFFT_REAL), pffft_destroy_setup};
  return setup;
}

}  // namespace

Fft::Fft(size_t size) : setup_(sharedSetup(size)), work_(size) {}

void Fft::forward(float* samples) noexcept {
  pffft_transform_ordered(setup_.get(), samples, samples, work_.data(), PFFFT_FORWARD);
}

void Fft::backward(float* spectrum) noexcept {
  pffft_transform_ordered(setup_.get(), spectrum, spectrum, work_.data(), PFFFT_BACKWARD);
}

std::vector<std::complex<float>> Fft::bins(std::span<const float> samples) {
  std::vector<float> packed(size());
  std::copy_n(samples.begin(), std::min(samples.size(), size()), packed.begin());
  forward(packed.data());
  std::vector<std::complex<float>> result(size() / 2 + 1);
  for (size_t bin = 1; bin < size() / 2; ++bin)
    result[bin] = {packed[2 * bin], packed[2 * bin + 1]};
  result.front() = packed[0];
  result.back() = packed[1];
  return result;
}

std::vector<float> Fft::samples(const std::vector<std::complex<float>>& bins) {
  std::vector<float> packed(size());
  const float scale = 1 / float(size());
  for (size_t bin = 0; bin < size() / 2; ++bin) {
    packed[2 * bin] = scale * bins[bin].real();
    packed[2 * bin + 1] = scale * bins[bin].imag();
  }
  packed[1] = scale * bins.back().real();
  backward(packed.data());
  return packed;
}

}  // namespace sweetspot
