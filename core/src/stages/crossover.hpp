#pragma once

#include "stages/linear_map.hpp"

namespace sweetspot {

enum class CrossoverForm {
  /// LP and HP. Real gains keep their energy exactly, but the bands are 90° apart.
  firstOrder,
  /// LP² and −HP². The bands are in phase, and sum to a first-order all-pass.
  phaseMatched,
  /// Fourth-order Linkwitz-Riley: in phase too, and steep enough to protect a small speaker.
  linkwitzRiley,
};

/// `low` below the corner, and `high` above it.
LinearMap crossover(CrossoverForm form, double cornerHz, double sampleRateHz, const Matrix& low,
                    const Matrix& high);

}  // namespace sweetspot
