#pragma once

#include <cstddef>
#include <memory>
#include <span>

namespace sweetspot {

/// Applies the volume, and then keeps every sample under −1 dBFS, with one gain for all channels so
/// that the image stays put. Below that it only delays, by kLookAheadSeconds.
class Limiter {
 public:
  static constexpr double kLookAheadSeconds = 0.002;
  static constexpr float kCeiling = 0.891F;

  /// Only this allocates. Throws std::invalid_argument for a rate outside 1 kHz to 1 MHz.
  Limiter(double sampleRateHz, std::size_t channels, float volume = 1);
  Limiter(Limiter&&) noexcept;
  Limiter& operator=(Limiter&&) noexcept;
  ~Limiter();

  /// A linear gain, reached in about 50 ms.
  void setVolume(float volume) noexcept;

  /// Takes any number of frames, and may work in place. Missing inputs, and samples that are not
  /// finite, count as silence.
  void process(std::span<const float* const> inputs, std::span<float* const> outputs,
               std::size_t frames) noexcept;

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace sweetspot
