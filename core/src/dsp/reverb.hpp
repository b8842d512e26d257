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

  /// Add the present block's input to these.
  [[nodiscard]] std::array<Block, kSends>& sends() noexcept { return sends_; }
  /// The present block's output.
  [[nodiscard]] const std::array<Block, 2>& ears() const noexcept { return ears_; }

  /// Takes in the sends, and works out the next block's output.
  void advance() noexcept;

  /// Falls silent at once.
  void reset() noexcept;

 private:
  /// y[n] = gain·x[n] + pole·y[n−1], four samples at a time.
  class OnePole {
   public:
    OnePole(double gainAtZeroHz, double pole);
    void process(Block& block) noexcept;
    void reset() noexcept { last_ = 0; }

   private:
    float gain_ = 1;
    /// The pole's first four powers.
    Float4 powers_ = {};
    float last_ = 0;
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
  std::array<Block, 2> ears_ = {};
  /// What the ears share, and what they do not.
  std::vector<Output> outputs_;
  OnePole differenceBass_;
};

}  // namespace sweetspot
