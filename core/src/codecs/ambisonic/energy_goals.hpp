// What the high band is asked to reach, and what it will pay to get there.
//
// The solver lowers the sum of each figure times its price. A goal raises one figure's price as far
// as it takes to meet a bound, up to a limit. The limits rank the goals where they conflict, and
// keep one that is out of reach from ruining the rest.
#pragma once

#include "codecs/ambisonic/energy_figures.hpp"

namespace sweetspot {

/// With no goal pressing, 1° of mean error is worth 0.12 of least rE, or 0.76 dB of level spread.
/// The model's standing cost looks after the mean rE.
constexpr PerFigure kBasePrices = {0, 0.15, 1, 0.1};

struct Goal {
  Figure figure;
  double bound;
  double mostSurcharge;
  /// What it adds to its figure's price at present: a Lagrange multiplier.
  double surcharge = 0;
};

/// To be no worse than a rival's figures and, above that, to meet fixed targets on the horizon.
std::vector<Goal> goalsFor(const PerFigure& rival, const Coverage& coverage,
                           double furthestDegrees);

PerFigure pricesOf(const std::vector<Goal>& goals);

/// Sets the surcharges for a step that is expected to leave the figures at
/// `unpriced` − `response`·prices.
void settleSurcharges(std::vector<Goal>& goals, const PerFigure& unpriced, const Matrix& response);

}  // namespace sweetspot
