#include "sweetspot/unstable/equaliser.hpp"

#include <array>
#include <catch2/catch_test_macros.hpp>
#include <cmath>
#include <vector>

#include "math/direction.hpp"

namespace sweetspot {
namespace {

constexpr double kRateHz = 48000;

/// Of a tone in the left ear, once the filters have settled.
double gainDbAt(Equaliser& equaliser, double hz) {
  std::vector<float> tone(48000);
  for (size_t i = 0; i < tone.size(); ++i)
    tone[i] = float(std::sin(2 * kPi * hz * double(i) / kRateHz));
  const std::array<const float*, 1> inputs = {tone.data()};
  const std::array<float*, 1> outputs = {tone.data()};
  equaliser.process(inputs, outputs, tone.size());
  double energy = 0;
  for (size_t i = tone.size() / 2; i < tone.size(); ++i) energy += double(tone[i]) * tone[i];
  return 10 * std::log10(4 * energy / double(tone.size()));
}

TEST_CASE("an equaliser's bands have the gains that define them", "[dsp]") {
  using enum EqualiserBand::Shape;
  Equaliser equaliser(kRateHz);
  CHECK(std::abs(gainDbAt(equaliser, 1000)) < 0.01);
  equaliser.set({-3, {{peak, 1000, 8, 2}}});
  CHECK(std::abs(gainDbAt(equaliser, 1000) - 5) < 0.01);
  equaliser.set({0, {{lowShelf, 1000, 8, 0.7}}});
  CHECK(std::abs(gainDbAt(equaliser, 20) - 8) < 0.01);
  CHECK(std::abs(gainDbAt(equaliser, 1000) - 4) < 0.01);
  equaliser.set({0, {{highShelf, 1000, -8, 0.7}}});
  CHECK(std::abs(gainDbAt(equaliser, 1000) + 4) < 0.01);
  CHECK(std::abs(gainDbAt(equaliser, 20000) + 8) < 0.01);
}

}  // namespace
}  // namespace sweetspot
