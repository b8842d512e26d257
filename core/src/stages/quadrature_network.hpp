#pragma once

#include <array>

#include "dsp/glide.hpp"

namespace sweetspot {

/// The 90° network of quadrature.hpp for two signals, with its four chains in the SIMD lanes.
class QuadratureNetwork {
 public:
  using Samples = std::array<float, kGlideFrames>;

  struct Outputs {
    Samples leftI;
    Samples rightI;
    Samples leftQ;
    Samples rightQ;
  };

  /// For at most kGlideFrames.
  void process(const float* left, const float* right, size_t frames) noexcept;

  /// For the frames last processed.
  [[nodiscard]] const Outputs& outputs() const noexcept { return outputs_; }

  /// Keeps denormals out of the state, if it is called every kGlideFrames.
  void flush() noexcept;

 private:
  /// The input, and each section's output, two frames ago.
  using State = std::array<Float4, 7>;

  /// The sections are in z⁻², so even and odd frames never meet. The next frame's state is first.
  std::array<State, 2> states_ = {};
  Float4 lastInput_ = {};
  std::array<Float4, kGlideFrames> work_ = {};
  Outputs outputs_ = {};
};

}  // namespace sweetspot
