#include "sweetspot/unstable/listening.hpp"

#include <algorithm>
#include <bit>
#include <numeric>

#include "dsp/block.hpp"
#include "dsp/fft.hpp"
#include "dsp/noise.hpp"
#include "dsp/sinc.hpp"
#include "math/direction.hpp"

namespace sweetspot {
namespace {

constexpr int kSounds = 3;
constexpr double kSoundSeconds = 1;
constexpr double kSpacingSeconds = 1.5;
constexpr double kEdgeSeconds = 0.05;

double energyOf(std::span<const float> samples) {
  return std::inner_product(samples.begin(), samples.end(), samples.begin(), 0.0);
}

/// Writes a sound into its place in a channel, with raised-cosine edges.
void place(std::vector<float>& channel, int sound, std::span<const float> samples, double gain,
           double rateHz) {
  const size_t frames = framesIn(kSoundSeconds, rateHz);
  const size_t start = framesIn(sound * kSpacingSeconds, rateHz);
  channel.resize(start + frames);
  for (size_t i = 0; i < frames; ++i) {
    const double open = std::min(1.0, double(std::min(i, frames - i)) / (kEdgeSeconds * rateHz));
    channel[start + i] = float(gain * (0.5 - 0.5 * std::cos(kPi * open)) * samples[i]);
  }
}

}  // namespace

std::vector<float> lowPassAnchor(std::span<const float> samples, double edgeHz,
                                 double sampleRateHz) {
  const double transitionHz = edgeHz / 7;
  const double cutoff = (2 * edgeHz + transitionHz) / sampleRateHz;
  if (cutoff >= 1) return {samples.begin(), samples.end()};

  // Kaiser's length and shape for 70 dB.
  const auto half = size_t(std::ceil(2.2 * sampleRateHz / transitionHz));
  std::vector<float> kernel(2 * half);
  SincKernel(kernel.size(), cutoff, 6.76).write(0, kernel);

  std::vector<float> padded(samples.size() + kernel.size());
  std::copy(samples.begin(), samples.end(), &padded[half - 1]);
  std::vector<float> filtered(samples.size());
  constexpr size_t kCachedFrames = 2048;
  for (size_t start = 0; start < filtered.size(); start += kCachedFrames) {
    const size_t end = std::min(start + kCachedFrames, filtered.size());
    for (size_t tap = 0; tap < kernel.size(); ++tap) {
      const float weight = kernel[tap];
      for (size_t i = start; i < end; ++i) filtered[i] += weight * padded[i + tap];
    }
  }
  return filtered;
}

int lagFrames(std::span<const float> reference, std::span<const float> samples, int mostFrames) {
  constexpr double kLeastCorrelation = 0.2;
  const size_t frames = std::max(reference.size(), samples.size());
  Fft fft(std::bit_ceil(frames + size_t(mostFrames) + 32));
  std::vector<std::complex<float>> product = fft.bins(samples);
  const std::vector<std::complex<float>> other = fft.bins(reference);
  for (size_t bin = 0; bin < product.size(); ++bin) product[bin] *= std::conj(other[bin]);
  const std::vector<float> correlation = fft.samples(product);

  int best = 0;
  double peak = kLeastCorrelation * std::sqrt(energyOf(reference) * energyOf(samples));
  for (int lag = -mostFrames; lag <= mostFrames; ++lag) {
    const double value = std::abs(correlation[size_t(lag < 0 ? lag + int(fft.size()) : lag)]);
    if (value <= peak) continue;
    peak = value;
    best = lag;
  }
  return best;
}

CheckRound quietestToneRound(int target, std::uint32_t seed, double sampleRateHz) {
  constexpr double kAmplitude = 0.08;
  std::vector<float> tone(framesIn(kSoundSeconds, sampleRateHz));
  for (size_t i = 0; i < tone.size(); ++i) {
    tone[i] = float(std::sin(2 * kPi * 200 * double(i) / sampleRateHz));
  }
  const int decoy = (target + 1 + int(seed % 2)) % kSounds;
  CheckRound round;
  for (int sound = 0; sound < kSounds; ++sound) {
    const double gain = sound == target ? kAmplitude / 2 : kAmplitude;
    place(round[0], sound, tone, gain, sampleRateHz);
    place(round[1], sound, tone, sound == decoy ? -gain : gain, sampleRateHz);
  }
  return round;
}

CheckRound hiddenToneRound(int target, std::uint32_t seed, double sampleRateHz) {
  constexpr double kRms = 0.03;
  constexpr double kTopHz = 8000;
  constexpr double kToneHz = 600;
  Fft fft(std::bit_ceil(framesIn(kSoundSeconds, sampleRateHz)));
  const double binHz = sampleRateHz / double(fft.size());
  WhiteNoise noise(seed);
  CheckRound round;
  for (int sound = 0; sound < kSounds; ++sound) {
    std::vector<std::complex<float>> left(fft.size() / 2 + 1);
    std::vector<std::complex<float>> right = left;
    for (size_t bin = 1; bin < fft.size() / 2 && double(bin) * binHz < kTopHz; ++bin) {
      const bool inBand = std::abs(double(bin) * binHz - kToneHz) < 0.06 * kToneHz;
      left[bin] = {noise.next(), noise.next()};
      right[bin] = sound == target && inBand ? -left[bin] : left[bin];
    }
    const std::vector<float> samples = fft.samples(left);
    const double gain = kRms / std::sqrt(energyOf(samples) / double(samples.size()));
    place(round[0], sound, samples, gain, sampleRateHz);
    place(round[1], sound, fft.samples(right), gain, sampleRateHz);
  }
  return round;
}

CheckRound headphoneCheck(const HeadphoneCheck& round, double sampleRateHz) {
  const auto make =
      round.task == HeadphoneCheck::Task::quietest ? quietestToneRound : hiddenToneRound;
  return make(round.target, round.seed, sampleRateHz);
}

}  // namespace sweetspot
