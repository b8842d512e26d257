#include "sweetspot/unstable/equaliser.hpp"

#include <utility>

#include "dsp/fade.hpp"
#include "dsp/filter_bank.hpp"
#include "dsp/mix.hpp"

namespace sweetspot {
namespace {

constexpr size_t kEars = 2;

Section sectionOf(const EqualiserBand& band, double sampleRateHz) {
  // The analogue prototype's coefficients of s², s and 1, above and below the line.
  using Quadratic = std::array<double, 3>;
  const double a = gainFromDb(band.gainDb / 2);
  const double slope = std::sqrt(a) / band.q;
  Quadratic above = {1, a / band.q, 1};
  Quadratic below = {1, 1 / (a * band.q), 1};
  if (band.shape == EqualiserBand::Shape::lowShelf) {
    above = {a, a * slope, a * a};
    below = {a, slope, 1};
  } else if (band.shape == EqualiserBand::Shape::highShelf) {
    above = {a * a, a * slope, a};
    below = {1, slope, a};
  }
  const double k = prewarped(band.frequencyHz, sampleRateHz);
  const auto bilinear = [k](const Quadratic& s) -> Quadratic {
    return {s[0] + s[1] * k + s[2] * k * k, 2 * (s[2] * k * k - s[0]),
            s[0] - s[1] * k + s[2] * k * k};
  };
  const auto [b0, b1, b2] = bilinear(above);
  const auto [a0, a1, a2] = bilinear(below);
  return {b0 / a0, b1 / a0, b2 / a0, a1 / a0, a2 / a0};
}

}  // namespace

class Equaliser::Implementation {
 public:
  explicit Implementation(double sampleRateHz)
      : sampleRateHz_(checkedRate(sampleRateHz)),
        fade_(framesIn(Crossfade::kUsualSeconds, sampleRateHz)),
        fadePosition_(fade_.frames) {}

  void set(const Equalisation& equalisation) {
    Filter filter = {{.b0 = gainFromDb(equalisation.preampDb)}};
    for (const EqualiserBand& band : equalisation.bands)
      filter.push_back(sectionOf(band, sampleRateHz_));
    (hasPlayed_ ? waiting_ : playing_) = FilterBank(std::vector<Filter>(kEars, filter));
    isWaiting_ = hasPlayed_;
  }

  void process(std::span<const float* const> inputs, std::span<float* const> outputs,
               size_t frames) noexcept {
    const size_t ears = std::min({inputs.size(), outputs.size(), kEars});
    for (size_t done = 0; done < frames; done += kBlockFrames) {
      const size_t count = std::min(frames - done, kBlockFrames);
      Ears signals = {};
      for (size_t ear = 0; ear < ears; ++ear)
        std::transform(inputs[ear] + done, inputs[ear] + done + count, signals[ear].begin(),
                       sanitised);
      filter(signals, count);
      for (size_t ear = 0; ear < ears; ++ear)
        std::copy_n(signals[ear].begin(), count, outputs[ear] + done);
    }
    hasPlayed_ = true;
  }

 private:
  using Ears = std::array<Block, kEars>;

  void filter(Ears& signals, size_t frames) noexcept {
    if (fadePosition_ >= fade_.frames && std::exchange(isWaiting_, false)) {
      std::swap(leaving_, playing_);
      std::swap(playing_, waiting_);
      fadePosition_ = 0;
    }
    if (fadePosition_ >= fade_.frames) {
      playing_.process(signals, frames);
      return;
    }
    Ears before = signals;
    Ears after = std::exchange(signals, {});
    leaving_.process(before, frames);
    playing_.process(after, frames);
    for (size_t ear = 0; ear < kEars; ++ear) {
      addFaded(signals[ear].data(), before[ear].data(), 1, fade_.out.at(fadePosition_), frames);
      addFaded(signals[ear].data(), after[ear].data(), 1, fade_.in.at(fadePosition_), frames);
    }
    fadePosition_ += frames;
  }

  double sampleRateHz_;
  Crossfade fade_;
  size_t fadePosition_;
  FilterBank playing_;
  FilterBank leaving_;
  FilterBank waiting_;
  bool isWaiting_ = false;
  bool hasPlayed_ = false;
};

Equaliser::Equaliser(double sampleRateHz)
    : implementation_(std::make_unique<Implementation>(sampleRateHz)) {}
Equaliser::Equaliser(Equaliser&&) noexcept = default;
Equaliser& Equaliser::operator=(Equaliser&&) noexcept = default;
Equaliser::~Equaliser() = default;

void Equaliser::set(const Equalisation& equalisation) { implementation_->set(equalisation); }

void Equaliser::process(std::span<const float* const> inputs, std::span<float* const> outputs,
                        size_t frames) noexcept {
  implementation_->process(inputs, outputs, frames);
}

}  // namespace sweetspot
