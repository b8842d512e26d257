#include "dsp/reverb.hpp"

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

/// Two of the four passes of a Walsh-Hadamard transform across the blocks.
void hadamardPasses(std::array<Block, kLines>& blocks, size_t stride, size_t groupStep) noexcept {
  for (size_t group = 0; group < 4; ++group) {
    float* a = blocks[group * groupStep].data();
    float* b = blocks[group * groupStep + stride].data();
    float* c = blocks[group * groupStep + 2 * stride].data();
    float* d = blocks[group * groupStep + 3 * stride].data();
    for (size_t i = 0; i < kBlockFrames; i += 4) {
      const Float4 sumAb = load4(a + i) + load4(b + i);
      const Float4 differenceAb = load4(a + i) - load4(b + i);
      const Float4 sumCd = load4(c + i) + load4(d + i);
      const Float4 differenceCd = load4(c + i) - load4(d + i);
      store4(a + i, sumAb + sumCd);
      store4(b + i, differenceAb + differenceCd);
      store4(c + i, sumAb - sumCd);
      store4(d + i, differenceAb - differenceCd);
    }
  }
}

}  // namespace

Reverb::OnePole::OnePole(double gainAtZeroHz, double pole)
    : gain_(float(gainAtZeroHz * (1 - pole))),
      powers_{float(pole), float(pole * pole), float(std::pow(pole, 3)), float(std::pow(pole, 4))} {
}

void Reverb::OnePole::process(Block& block) noexcept {
  const Float4 zero = {};
  const Float4 powers = powers_;
  const float gain = gain_;
  Float4 last = zero + last_;
  for (size_t i = 0; i < kBlockFrames; i += 4) {
    Float4 y = gain * load4(&block[i]);
    y += powers[0] * __builtin_shufflevector(zero, y, 0, 4, 5, 6);
    y += powers[1] * __builtin_shufflevector(zero, y, 0, 1, 4, 5);
    store4(&block[i], rounded(y + powers * last));
    // Apart from the output, so that the next four wait for only a product and a sum.
    last = __builtin_shufflevector(y, y, 3, 3, 3, 3) + powers[3] * last;
  }
  last_ = rounded(last)[0];
}

void Reverb::Diffuser::process(Block& block) noexcept {
  Block delayed;
  line.read(delayed.data(), kBlockFrames, delayFrames);
  addScaled(block.data(), delayed.data(), gain, kBlockFrames);
  for (size_t i = 0; i < kBlockFrames; i += 4) store4(&block[i], rounded(load4(&block[i])));
  line.write(block.data(), kBlockFrames);
  addScaled(delayed.data(), block.data(), -gain, kBlockFrames);
  block = delayed;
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
  hadamardPasses(sends_, 1, 4);
  hadamardPasses(sends_, 4, 1);
  for (size_t i = 0; i < kLines; ++i) lines_[i].samples.write(sends_[i].data(), kBlockFrames);
  for (size_t i = 0; i < kLines; ++i) {
    // Each feeds the next along, as the Hadamard matrix alone is its own inverse.
    Block& feedback = sends_[(i + 1) % kLines];
    lines_[i].samples.read(feedback.data(), kBlockFrames, lines_[i].delayFrames);
    lines_[i].absorption.process(feedback);
  }
  mixEars();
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
