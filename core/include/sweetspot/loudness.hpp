#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

namespace sweetspot {

/// Integrated loudness after ITU-R BS.1770-4. Not for the audio thread: it keeps ten numbers for
/// each second.
class LoudnessMeter {
 public:
  /// Headphones have the weights {1, 1}, and `loudnessWeights` gives those of speakers. Throws
  /// std::invalid_argument for a rate outside 1 kHz to 1 MHz.
  LoudnessMeter(double sampleRateHz, std::vector<double> channelWeights);
  LoudnessMeter(LoudnessMeter&&) noexcept;
  LoudnessMeter& operator=(LoudnessMeter&&) noexcept;
  ~LoudnessMeter();

  /// Throws std::invalid_argument unless there is a channel for each weight.
  void add(std::span<const float* const> channels, std::size_t frames);

  /// −∞ for silence. A signal shorter than the standard's 400 ms is measured as one block.
  [[nodiscard]] double lufs() const;

  /// The gain that would bring what has been added to a loudness; +∞ for silence. It is not simply
  /// the difference, because a gain moves quiet passages across the standard's gate at −70 LUFS.
  [[nodiscard]] double gainDbTo(double targetLufs) const;

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace sweetspot
