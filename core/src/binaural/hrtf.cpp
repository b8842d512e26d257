#include "binaural/hrtf.hpp"

#include <algorithm>

#include "dsp/fft.hpp"
#include "dsp/loudness.hpp"
#include "scene/limits.hpp"

namespace sweetspot {

Hrtf::Hrtf(double sampleRateHz) : sampleRateHz_(sampleRateHz) {
  requireInRange(sampleRateHz, kLimits.sampleRate, "the sample rate");
}

Hrir Hrtf::response(Vec3 direction) const {
  Hrir hrir = unscaled(direction);
  for (std::vector<float>& ear : hrir.taps) {
    for (float& tap : ear) tap *= float(gain_);
  }
  return hrir;
}

// Pink noise from across the front must measure the same, by BS.1770, at the ears as at the source.
void Hrtf::calibrate() {
  Fft fft(2048);
  const Filter weighting = kWeighting(sampleRateHz_);
  const double binHz = sampleRateHz_ / double(fft.size());
  double atSource = 0;
  double atEars = 0;
  for (const double azimuth : {-45, -30, 0, 30, 45}) {
    const Hrir hrir = unscaled(unitVector(azimuth));
    const auto left = fft.bins(hrir.taps[0]);
    const auto right = fft.bins(hrir.taps[1]);
    // Sixth-octave steps, equally weighted, make it pink.
    for (int step = 0; step <= 48; ++step) {
      const double hz = 63 * std::exp2(step / 6.0);
      if (hz > 0.45 * sampleRateHz_) break;
      const double weight = std::norm(sweetspot::response(weighting, hz, sampleRateHz_));
      const auto bin = size_t(std::lround(hz / binHz));
      atSource += weight;
      atEars += weight * (std::norm(left[bin]) + std::norm(right[bin]));
    }
  }
  gain_ = atEars > 0 ? std::sqrt(atSource / atEars) : 0;
}

}  // namespace sweetspot
