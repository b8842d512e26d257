#pragma once

#include <array>
#include <tuple>
#include <vector>

#include "dsp/delay_line.hpp"
#include "dsp/simd.hpp"

namespace sweetspot {

struct ReverbSettings {
  /// For the middle frequencies to fall by 60 dB.
  double decaySeconds = 0;
  /// The room's mean time between reflections, which sets the delays.
  double meanFreeSeconds = 0;

  static auto fields(auto& self) { return std::tie(self.decaySeconds, self.meanFreeSeconds); }
  friend bool operator==(const ReverbSettings&, const ReverbSettings&) = default;
};

/// A diffuse tail for two ears: a feedback delay network of sixteen lines. An impulse into any one
/// send gives each ear unit energy in the middle frequencies, and the sends' tails are
/// uncorrelated. It works in whole blocks, which costs nothing, as its shortest delay is longer
/// than one.
class Reverb {
 public:
  static constexpr size_t kSends = 16;

  Reverb(const ReverbSettings& settings, double sampleRateHz);

  [[nodiscard]] const ReverbSettings& settings() const { return settings_; }

  /// Add the present block's input to one of these. A send beyond the lines shares one with
  /// others, but a block later than each of them, so that related signals still add by power.
  [[nodiscard]] Block& send(size_t index) noexcept {
    if (index < kSends) return sends_[index];
    laterBlocks_ = std::max(laterBlocks_, std::min(index / kSends, later_.size()));
    return later_[std::min(index / kSends, later_.size()) - 1][index % kSends];
  }
  /// The present block's output.
  [[nodiscard]] const std::array<Block, 2>& ears() const noexcept { return ears_; }

  /// Takes in the sends, and works out the next block's output.
  void advance() noexcept;

  /// Falls silent at once.
  void reset() noexcept;

 private:
  /// A low-pass, y[n] = gain·x[n] + pole·y[n−1]. The recursion is unrolled until y[n] depends on
  /// y[n−4] and four inputs, so that four outputs can be worked out at once.
  class OnePole {
   public:
    static constexpr size_t kEarlierFrames = 3;

    OnePole(double gainAtZeroHz, double pole);
    /// `source` starts kEarlierFrames before the block that is filtered.
    void process(const float* source, Block& target) noexcept;
    void process(Block& block) noexcept;
    void reset() noexcept { lastInputs_ = lastOutputs_ = Float4{}; }

   private:
    std::array<float, kEarlierFrames + 1> taps_ = {};
    float feedback_;
    Float4 lastInputs_ = {};
    Float4 lastOutputs_ = {};
  };

  struct Line {
    size_t delayFrames;
    DelayLine samples;
    OnePole absorption;
  };

  /// A Schroeder all-pass, at least a block long.
  struct Diffuser {
    size_t delayFrames;
    DelayLine line;
    float gain;

    void process(Block& block) noexcept;
  };

  struct Output {
    std::array<OnePole, 2> tone;
    std::array<Diffuser, 2> diffusers;
  };

  void mixEars() noexcept;

  ReverbSettings settings_;
  std::vector<Line> lines_;
  /// Each block starts out holding the feedback.
  std::array<Block, kSends> sends_ = {};
  /// What joins them in each of the next blocks, and how many of those blocks hold anything.
  std::array<std::array<Block, kSends>, 7> later_ = {};
  size_t laterBlocks_ = 0;
  std::array<Block, 2> ears_ = {};
  /// What the ears share, and what they do not.
  std::vector<Output> outputs_;
  OnePole differenceBass_;
};

}  // namespace sweetspot
