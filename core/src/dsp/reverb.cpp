#include "dsp/reverb.hpp"

#include <utility>

#include "math/direction.hpp"

namespace sweetspot {
namespace {

constexpr size_t kLines = Reverb::kSends;
constexpr double kLongestToShortest = 2.6;
/// At this frequency the decay time is this fraction of the middle frequencies'.
constexpr double kTrebleHz = 8000;
constexpr double kTrebleDecayRatio = 0.75;
/// And at 0 Hz it is this multiple.
constexpr double kBassDecayRatio = 1.02;
/// The tail has met two walls before it starts, and each is a low-pass with this corner.
constexpr double kToneHz = 6000;
/// Below this, a diffuse field is much the same at both ears.
constexpr double kCoherentBelowHz = 300;

/// Two all-passes on each output turn every echo into a cluster.
constexpr std::array<double, 4> kDiffuserSeconds = {0.0031, 0.0053, 0.0037, 0.0047};
constexpr double kDiffuserGain = 0.6;
/// A diffuser has less gain where it would ring for more than this part of the room's decay time.
constexpr double kMostDiffuserDecay = 0.3;

bool isPrime(size_t number) {
  for (size_t divisor = 2; divisor * divisor <= number; ++divisor) {
    if (number % divisor == 0) return false;
  }
  return true;
}

/// Distinct primes, so that echoes seldom coincide.
std::array<size_t, kLines> delaysFor(const ReverbSettings& settings, double sampleRateHz) {
  // A long decay needs long lines, or its resonances are few enough to ring one by one.
  const double shortestSeconds =
      std::max(1.5 * settings.meanFreeSeconds, 0.012 * settings.decaySeconds);
  std::array<size_t, kLines> delays = {};
  size_t frames = kBlockFrames;
  for (size_t i = 0; i < kLines; ++i) {
    const double stretch = std::pow(kLongestToShortest, double(i) / (kLines - 1));
    frames = std::max(frames + 1, framesIn(stretch * shortestSeconds, sampleRateHz));
    while (!isPrime(frames)) ++frames;
    // Shuffled, so that neighbouring sends are not neighbouring lengths.
    delays[i * 7 % kLines] = frames;
  }
  return delays;
}

/// The pole of a low-pass whose power, against that at 0 Hz, is `power` at a frequency.
double poleFor(double power, double frequencyHz, double sampleRateHz) {
  const double cosine = std::cos(2 * kPi * std::min(frequencyHz / sampleRateHz, 0.45));
  const double half = (1 - power * cosine) / (1 - power);
  return half - std::sqrt(half * half - 1);
}

/// Adding this and taking it away turns anything far smaller to zero, so no denormals arise.
Float4 rounded(Float4 samples) noexcept { return (samples + 1e-12F) - 1e-12F; }

/// A Walsh-Hadamard transform across four blocks, which lie `stride` apart. `target(i)` says where
/// to put the result for block i.
template <typename Target>
void hadamard(const std::array<Block, kLines>& blocks, size_t first, size_t stride,
              Target target) noexcept {
  const auto source = [&](size_t index, size_t i) {
    return load4(&blocks[first + index * stride][i]);
  };
  const std::array<float*, 4> targets = {target(first), target(first + stride),
                                         target(first + 2 * stride), target(first + 3 * stride)};
  for (size_t i = 0; i < kBlockFrames; i += 4) {
    const Float4 sumAb = source(0, i) + source(1, i);
    const Float4 differenceAb = source(0, i) - source(1, i);
    const Float4 sumCd = source(2, i) + source(3, i);
    const Float4 differenceCd = source(2, i) - source(3, i);
    store4(targets[0] + i, sumAb + sumCd);
    store4(targets[1] + i, differenceAb + differenceCd);
    store4(targets[2] + i, sumAb - sumCd);
    store4(targets[3] + i, differenceAb - differenceCd);
  }
}

}  // namespace

Reverb::OnePole::OnePole(double gainAtZeroHz, double pole) : feedback_(float(std::pow(pole, 4))) {
  for (size_t i = 0; i < taps_.size(); ++i)
    taps_[i] = float(gainAtZeroHz * (1 - pole) * std::pow(pole, i));
}

void Reverb::OnePole::process(const float* source, Block& target) noexcept {
  const auto taps = taps_;
  const float feedback = feedback_;
  const auto fedForward = [&](const float* x) {
    return (taps[3] * load4(x) + taps[2] * load4(x + 1)) +
           (taps[1] * load4(x + 2) + taps[0] * load4(x + 3));
  };
  Float4 last = lastOutputs_;
  for (size_t i = 0; i < kBlockFrames; i += 8) {
    const Float4 early = fedForward(source + i);
    store4(&target[i], rounded(early + feedback * last));
    // This skips the four outputs just stored, so that it does not have to wait for them.
    last = (fedForward(source + i + 4) + feedback * early) + (feedback * feedback) * last;
    store4(&target[i + 4], rounded(last));
  }
  lastOutputs_ = rounded(last);
}

void Reverb::OnePole::process(Block& block) noexcept {
  std::array<float, 4 + kBlockFrames> source;
  store4(source.data(), std::exchange(lastInputs_, load4(&block[kBlockFrames - 4])));
  copySamples(&source[4], block.data(), kBlockFrames);
  process(&source[4 - kEarlierFrames], block);
}

void Reverb::Diffuser::process(Block& block) noexcept {
  const float* past = line.past(delayFrames);
  float* next = line.next();
  const float g = gain;
  for (size_t i = 0; i < kBlockFrames; i += 4) {
    const Float4 delayed = load4(past + i);
    const Float4 inner = rounded(load4(&block[i]) + g * delayed);
    store4(next + i, inner);
    store4(&block[i], delayed - g * inner);
  }
  line.advance(kBlockFrames);
}

Reverb::Reverb(const ReverbSettings& settings, double sampleRateHz)
    : settings_(settings), differenceBass_(1, poleFor(0.5, kCoherentBelowHz, sampleRateHz)) {
  double keptPerPass = 0;
  for (const size_t delayFrames : delaysFor(settings, sampleRateHz)) {
    const double lossDb =
        60 * double(delayFrames) / (kBassDecayRatio * settings.decaySeconds * sampleRateHz);
    const double trebleLossDb = lossDb * (kBassDecayRatio / kTrebleDecayRatio - 1);
    const double pole = poleFor(std::pow(10, -trebleLossDb / 10), kTrebleHz, sampleRateHz);
    const double gain = gainFromDb(-lossDb);
    // The quarter makes the Hadamard matrix orthonormal.
    lines_.push_back({delayFrames, DelayLine(delayFrames), OnePole(gain / 4, pole)});
    keptPerPass += gain * gain / kLines;
  }

  // Each pass gives an output all the energy that is then in the lines.
  const double outputGain = std::sqrt((1 - keptPerPass) / keptPerPass);
  const double tonePole = poleFor(0.5, kToneHz, sampleRateHz);
  const auto diffuser = [&](size_t index) {
    const size_t frames =
        std::max(framesIn(kDiffuserSeconds[index], sampleRateHz), kBlockFrames + 11 * index);
    const double passes =
        kMostDiffuserDecay * settings.decaySeconds * sampleRateHz / double(frames);
    return Diffuser{frames, DelayLine(frames),
                    float(std::min(kDiffuserGain, gainFromDb(-60 / passes)))};
  };
  for (size_t i = 0; i < 2; ++i) {
    outputs_.push_back({{OnePole(kSqrtHalf * outputGain, tonePole), OnePole(1, tonePole)},
                        {diffuser(2 * i), diffuser(2 * i + 1)}});
  }
}

void Reverb::advance() noexcept {
  // The sends join the feedback before the matrix, so that each starts in every line.
  for (size_t i = 0; i < 4; ++i)
    hadamard(sends_, 4 * i, 1, [&](size_t line) { return sends_[line].data(); });
  for (size_t i = 0; i < 4; ++i)
    hadamard(sends_, i, 4, [&](size_t line) { return lines_[line].samples.next(); });
  for (size_t i = 0; i < kLines; ++i) {
    auto& [delayFrames, samples, absorption] = lines_[i];
    samples.advance(kBlockFrames);
    // Each line feeds the next one along, because the Hadamard matrix alone is its own inverse.
    absorption.process(samples.past(delayFrames + OnePole::kEarlierFrames),
                       sends_[(i + 1) % kLines]);
  }
  mixEars();
  if (laterBlocks_ == 0) return;
  for (size_t i = 0; i < kLines; ++i)
    addScaled(sends_[i].data(), later_[0][i].data(), 1, kBlockFrames);
  std::copy_n(later_.begin() + 1, --laterBlocks_, later_.begin());
  clear(later_[laterBlocks_]);
}

void Reverb::reset() noexcept {
  for (Line& line : lines_) {
    line.samples.clear();
    line.absorption.reset();
  }
  for (Output& output : outputs_) {
    for (OnePole& pole : output.tone) pole.reset();
    for (Diffuser& diffuser : output.diffusers) diffuser.line.clear();
  }
  differenceBass_.reset();
  clear(sends_);
  for (auto& blocks : later_) clear(blocks);
  clear(ears_);
}

void Reverb::mixEars() noexcept {
  // Two sums of the lines whose signs are orthogonal, and unlike any row of the matrix.
  std::array<Block, 2> mixes;
  for (size_t i = 0; i < kBlockFrames; i += 4) {
    const auto across = [&](size_t first) {
      return load4(&sends_[first][i]) + load4(&sends_[first + 4][i]) +
             load4(&sends_[first + 8][i]) - load4(&sends_[first + 12][i]);
    };
    const Float4 even = across(0) + across(2);
    const Float4 odd = across(1) - across(3);
    store4(&mixes[0][i], even + odd);
    store4(&mixes[1][i], even - odd);
  }
  for (size_t i = 0; i < 2; ++i) {
    for (OnePole& pole : outputs_[i].tone) pole.process(mixes[i]);
    for (Diffuser& diffuser : outputs_[i].diffusers) diffuser.process(mixes[i]);
  }

  const auto& [sum, difference] = mixes;
  Block bass = difference;
  differenceBass_.process(bass);
  // 2·LP − 1 is an all-pass: the ears get the difference alike in the bass, and opposed above it.
  for (size_t i = 0; i < kBlockFrames; ++i) {
    ears_[0][i] = sum[i] + difference[i];
    ears_[1][i] = sum[i] - difference[i] + 2 * bass[i];
  }
}

}  // namespace sweetspot
