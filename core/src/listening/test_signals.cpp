#include <bit>
#include <stdexcept>
#include <string>

#include "dsp/block.hpp"
#include "dsp/fft.hpp"
#include "dsp/noise.hpp"
#include "math/direction.hpp"
#include "sweetspot/loudness.hpp"
#include "sweetspot/unstable/listening.hpp"

namespace sweetspot {
namespace {

constexpr double kLoudnessLufs = -23;
constexpr size_t kPulses = 6;

/// Made in the frequency domain, so that it is periodic.
std::vector<float> pinkNoise(size_t frames, double lowHz, double highHz, double sampleRateHz) {
  WhiteNoise noise;
  std::vector<std::complex<float>> bins(frames / 2 + 1);
  for (size_t bin = 1; bin < frames / 2; ++bin) {
    const double hz = double(bin) * sampleRateHz / double(frames);
    if (hz < lowHz || hz > highHz) continue;
    bins[bin] = float(1 / std::sqrt(hz)) * std::complex<float>{noise.next(), noise.next()};
  }
  return Fft(frames).samples(bins);
}

/// Keeps kPulses evenly spaced pieces, each with raised-cosine edges.
std::vector<float> pulsed(std::vector<float> samples, double pulseFrames, double edgeFrames) {
  const size_t period = samples.size() / kPulses + 1;
  for (size_t i = 0; i < samples.size(); ++i) {
    const auto time = double(i % period);
    const double open = std::clamp(std::min(time, pulseFrames - time) / edgeFrames, 0.0, 1.0);
    samples[i] *= float(0.5 - 0.5 * std::cos(kPi * open));
  }
  return samples;
}

std::vector<float> unscaled(std::string_view kind, double rateHz) {
  if (kind == "tone") {
    std::vector<float> samples(framesIn(2, rateHz));
    for (size_t i = 0; i < samples.size(); ++i) {
      samples[i] = float(std::sin(2 * kPi * 500 * double(i) / rateHz));
    }
    return samples;
  }
  const size_t frames = std::bit_ceil(framesIn(2.5, rateHz));
  if (kind == "calibration-noise") return pinkNoise(frames, 500, 2000, rateHz);
  if (kind == "clicks") {
    return pulsed(pinkNoise(frames, 500, 16000, rateHz), 0.03 * rateHz, 0.001 * rateHz);
  }
  std::vector<float> pink = pinkNoise(frames, 30, 20000, rateHz);
  if (kind == "pink-noise") return pink;
  if (kind == "noise-bursts") return pulsed(pink, 0.25 * rateHz, 0.005 * rateHz);
  throw std::invalid_argument("unknown test signal \"" + std::string(kind) + "\"");
}

}  // namespace

std::vector<float> testSignal(std::string_view kind, double sampleRateHz) {
  std::vector<float> samples = unscaled(kind, sampleRateHz);
  // Up to full scale first, or the meter's gate would take it for silence.
  float peak = 0;
  for (const float sample : samples) peak = std::max(peak, std::abs(sample));
  for (float& sample : samples) sample /= peak;

  LoudnessMeter meter(sampleRateHz, {1});
  const float* channel = samples.data();
  meter.add({&channel, 1}, samples.size());
  const auto gain = float(gainFromDb(kLoudnessLufs - meter.lufs()));
  for (float& sample : samples) sample *= gain;
  return samples;
}

}  // namespace sweetspot
