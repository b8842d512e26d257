#include "stages/quadrature_network.hpp"

#include <utility>

#include "dsp/block.hpp"
#include "stages/quadrature.hpp"

namespace sweetspot {
namespace {

template <size_t kSection>
Float4 allPass(Float4 input, Float4& earlierInput, Float4 earlierOutput) noexcept {
  constexpr auto kI = float(kInPhaseCoefficients[kSection]);
  constexpr auto kQ = float(kQuadratureCoefficients[kSection]);
  const Float4 output = Float4{kI, kI, kQ, kQ} * (input + earlierOutput) - earlierInput;
  earlierInput = input;
  return output;
}

}  // namespace

void QuadratureNetwork::process(const float* left, const float* right, size_t frames) noexcept {
  Float4 last = lastInput_;
  for (size_t i = 0; i < frames; ++i) {
    // Q's extra frame of delay comes first.
    last = __builtin_shufflevector(Float4{left[i], right[i]}, last, 0, 1, 4, 5);
    work_[i] = last;
  }
  lastInput_ = last;

  for (size_t parity = 0; parity < 2; ++parity) {
    // Copies, which the compiler can keep in registers.
    auto [x, y0, y1, y2, y3, y4, y5] = states_[parity];
    for (size_t i = parity; i < frames; i += 2) {
      Float4 sample = allPass<0>(work_[i], x, y0);
      sample = allPass<1>(sample, y0, y1);
      sample = allPass<2>(sample, y1, y2);
      sample = allPass<3>(sample, y2, y3);
      sample = allPass<4>(sample, y3, y4);
      work_[i] = y5 = allPass<5>(sample, y4, y5);
    }
    states_[parity] = {x, y0, y1, y2, y3, y4, y5};
  }
  if (frames % 2 == 1) std::swap(states_[0], states_[1]);

  for (size_t i = 0; i < frames; i += 4) {
    std::array four = {work_[i], work_[i + 1], work_[i + 2], work_[i + 3]};
    transpose(four[0], four[1], four[2], four[3]);
    store4(&outputs_.leftI[i], four[0]);
    store4(&outputs_.rightI[i], four[1]);
    store4(&outputs_.leftQ[i], four[2]);
    store4(&outputs_.rightQ[i], four[3]);
  }
}

void QuadratureNetwork::flush() noexcept {
  constexpr auto kLeast = float(kNegligible);
  for (State& state : states_) {
    for (Float4& value : state) value = ((value > kLeast) | (value < -kLeast)) ? value : Float4{};
  }
}

}  // namespace sweetspot
