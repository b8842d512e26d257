#include "dsp/loudness.hpp"

#include <numeric>
#include <utility>

#include "dsp/filter_bank.hpp"

namespace sweetspot {
namespace {

constexpr double kOffsetDb = -0.691;

double meanAbove(const std::vector<double>& powers, double gate) {
  double sum = 0;
  size_t count = 0;
  for (const double power : powers) {
    if (power <= gate) continue;
    sum += power;
    ++count;
  }
  return count > 0 ? sum / double(count) : 0;
}

}  // namespace

// The standard gives coefficients for 48 kHz. These analogue prototypes reproduce them.
Filter kWeighting(double sampleRateHz) {
  const auto section = [](double k, double q, double b0, double b1, double b2) {
    const double n = 1 + k / q + k * k;
    return Section{b0 / n, b1 / n, b2 / n, 2 * (k * k - 1) / n, (1 - k / q + k * k) / n};
  };
  const double k = prewarped(1681.974450955533, sampleRateHz);
  const double q = 0.7071752369554196;
  const double high = gainFromDb(3.999843853973347);
  const double band = std::pow(high, 0.4996667741545416) * k / q;
  Section highPass =
      section(prewarped(38.13547087602444, sampleRateHz), 0.5003270373238773, 0, 0, 0);
  highPass.b0 = highPass.b2 = 1;
  highPass.b1 = -2;
  return {section(k, q, high + band + k * k, 2 * (k * k - high), high - band + k * k), highPass};
}

class LoudnessMeter::Implementation {
 public:
  Implementation(double sampleRateHz, std::vector<double> channelWeights);
  void add(std::span<const float* const> channels, size_t frames);
  [[nodiscard]] double lufsAfter(double gainDb) const;

 private:
  std::vector<double> weights_;
  FilterBank filters_;
  std::vector<Block> blocks_;
  size_t hopFrames_;
  /// The weighted energy of each whole 100 ms, and of the part since.
  std::vector<double> hopEnergies_;
  double energy_ = 0;
  size_t framesInHop_ = 0;
};

LoudnessMeter::Implementation::Implementation(double sampleRateHz,
                                              std::vector<double> channelWeights)
    : weights_(std::move(channelWeights)),
      filters_(std::vector<Filter>(weights_.size(), kWeighting(sampleRateHz))),
      blocks_(weights_.size()),
      hopFrames_(framesIn(0.1, sampleRateHz)) {}

void LoudnessMeter::Implementation::add(std::span<const float* const> channels, size_t frames) {
  if (channels.size() != weights_.size())
    throw std::invalid_argument("the meter needs a weight for each channel");
  for (size_t done = 0; done < frames;) {
    const size_t count = std::min({kBlockFrames, frames - done, hopFrames_ - framesInHop_});
    for (size_t channel = 0; channel < blocks_.size(); ++channel) {
      const float* source = channels[channel] + done;
      std::transform(source, source + count, blocks_[channel].begin(), sanitised);
    }
    filters_.process(blocks_, count);
    for (size_t channel = 0; channel < blocks_.size(); ++channel) {
      const float* samples = blocks_[channel].data();
      energy_ += weights_[channel] * dotProduct(samples, samples, count);
    }
    done += count;
    framesInHop_ += count;
    if (framesInHop_ == hopFrames_) {
      hopEnergies_.push_back(std::exchange(energy_, 0));
      framesInHop_ = 0;
    }
  }
}

double LoudnessMeter::Implementation::lufsAfter(double gainDb) const {
  constexpr size_t kHopsPerBlock = 4;
  std::vector<double> powers;
  for (size_t hop = 0; hop + kHopsPerBlock <= hopEnergies_.size(); ++hop) {
    const double* first = &hopEnergies_[hop];
    powers.push_back(std::accumulate(first, first + kHopsPerBlock, 0.0) /
                     double(kHopsPerBlock * hopFrames_));
  }
  const size_t frames = hopEnergies_.size() * hopFrames_ + framesInHop_;
  if (powers.empty() && frames > 0) {
    powers.push_back(std::accumulate(hopEnergies_.begin(), hopEnergies_.end(), energy_) /
                     double(frames));
  }
  const double absoluteGate = std::pow(10, (-70 - gainDb - kOffsetDb) / 10);
  const double relativeGate = meanAbove(powers, absoluteGate) / 10;
  return gainDb + kOffsetDb +
         10 * std::log10(meanAbove(powers, std::max(absoluteGate, relativeGate)));
}

LoudnessMeter::LoudnessMeter(double sampleRateHz, std::vector<double> channelWeights)
    : implementation_(
          std::make_unique<Implementation>(checkedRate(sampleRateHz), std::move(channelWeights))) {}
LoudnessMeter::LoudnessMeter(LoudnessMeter&&) noexcept = default;
LoudnessMeter& LoudnessMeter::operator=(LoudnessMeter&&) noexcept = default;
LoudnessMeter::~LoudnessMeter() = default;

void LoudnessMeter::add(std::span<const float* const> channels, size_t frames) {
  implementation_->add(channels, frames);
}

double LoudnessMeter::lufs() const { return implementation_->lufsAfter(0); }

double LoudnessMeter::gainDbTo(double targetLufs) const {
  constexpr int kSteps = 4;
  double gainDb = 0;
  for (int step = 0; step < kSteps && std::isfinite(gainDb); ++step)
    gainDb += targetLufs - implementation_->lufsAfter(gainDb);
  return gainDb;
}

}  // namespace sweetspot
