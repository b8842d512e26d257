// The two-band φ that Gerzon's improvement decoder and its relatives share.
#pragma once

#include <vector>

#include "stages/parameters.hpp"

namespace sweetspot {

constexpr double kPhiLowDegrees = 35.26;
constexpr double kPhiHighDegrees = 54.74;

/// `phiLow` and `phiHigh`, which have an effect on the given inputs (empty: all).
inline std::vector<Parameter> phiParameters(const std::vector<std::string>& inputs) {
  return {{.id = "phiLow",
           .label = "Centre stability",
           .symbol = "φL",
           .help = "Below the crossover. A smaller angle puts more in the centre speaker, which "
                   "holds the middle still. A larger one widens the stage.",
           .defaultValue = kPhiLowDegrees,
           .range = {0, 90, 0.01, "°"},
           .inputs = inputs},
          {.id = "phiHigh",
           .label = "Treble width",
           .symbol = "φH",
           .help = "Above the crossover, where the sense of a wide stage comes from.",
           .defaultValue = kPhiHighDegrees,
           .range = {0, 90, 0.01, "°"},
           .inputs = inputs}};
}

}  // namespace sweetspot
