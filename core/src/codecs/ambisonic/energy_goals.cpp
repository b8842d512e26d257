#include "codecs/ambisonic/energy_goals.hpp"

namespace sweetspot {
namespace {

/// A little inside 0.66, 0.32, 9° and 0.9 dB, since the grid only estimates the figures.
constexpr PerFigure kTargets = {1 - 0.663, 1 - 0.33, radians(8.7), 0.86 * std::numbers::ln10 / 10};
constexpr PerFigure kMostForTargets = {25, 5, 25, 4};

/// The targets are those of ITU 5.0, whose sounds are on the horizon and at most 70° from a
/// speaker. Further from that they cannot be met, and to strain for them makes the gains restless.
double targetsWeight(const Coverage& coverage, double furthestDegrees) {
  const double weight =
      smoothStep(furthestDegrees, 88, 70) * smoothStep(shareOfSphere(coverage), 0.2, 0);
  return weight * weight * weight;
}

}  // namespace

std::vector<Goal> goalsFor(const PerFigure& rival, const Coverage& coverage,
                           double furthestDegrees) {
  // A rival lengthens its mean rE by bending sounds, by about the square of its error. So the
  // truer it is, the smaller the lead that can be had, and the more each unit of that lead costs.
  const double error = rival[kMeanError];
  const PerFigure lead = {0.04 * error * std::min(error, 0.1), 0, 0, 0};
  const PerFigure mostForRival = {2 / (error + 0.002), 0.1, 4, 0.5};

  const double weight = targetsWeight(coverage, furthestDegrees);
  std::vector<Goal> goals;
  for (const Figure figure : {kMeanBlur, kWorstBlur, kMeanError, kLevelSpread}) {
    goals.push_back({figure, rival[figure] - lead[figure], mostForRival[figure]});
    goals.push_back({figure, kTargets[figure], weight * kMostForTargets[figure]});
  }
  return goals;
}

PerFigure pricesOf(const std::vector<Goal>& goals) {
  PerFigure prices = kBasePrices;
  for (const Goal& goal : goals) prices[goal.figure] += goal.surcharge;
  return prices;
}

// Coordinate ascent on the dual problem, from the last step's surcharges.
void settleSurcharges(std::vector<Goal>& goals, const PerFigure& unpriced, const Matrix& response) {
  constexpr int kSweeps = 40;
  // How far a bound yields to each unit of surcharge. At its best, a figure has no response.
  constexpr PerFigure kGive = {1e-10, 1e-4, 1e-4, 1e-4};
  PerFigure prices = pricesOf(goals);
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    for (Goal& goal : goals) {
      const Figure figure = goal.figure;
      double excess = unpriced[figure] - goal.bound - kGive[figure] * goal.surcharge;
      for (size_t other = 0; other < kFigureCount; ++other) {
        excess -= response(figure, other) * prices[other];
      }
      const double wanted = goal.surcharge + excess / (response(figure, figure) + kGive[figure]);
      const double surcharge = std::clamp(wanted, 0.0, goal.mostSurcharge);
      prices[figure] += surcharge - goal.surcharge;
      goal.surcharge = surcharge;
    }
  }
}

}  // namespace sweetspot
