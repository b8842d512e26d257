#include "math/least_squares.hpp"

#include <algorithm>
#include <utility>

namespace sweetspot {

Matrix minimise(const LeastSquaresProblem& problem, Matrix start, const StoppingRule& rule) {
  constexpr double kHopelessDamping = 1e8;
  Matrix point = std::move(start);
  double cost = problem.cost(point);
  // Relative to the largest curvature, so that the problem's scale does not matter.
  double damping = 1e-2;

  for (int iteration = 0; iteration < rule.maxIterations && cost > rule.smallCost; ++iteration) {
    const auto [curvature, gradient] = problem.linearise(point);
    const size_t unknowns = curvature.rows();
    double scale = 0;
    for (size_t i = 0; i < unknowns; ++i) scale = std::max(scale, curvature(i, i));

    const double previousCost = cost;
    while (cost == previousCost && damping < kHopelessDamping) {
      const Matrix damped = curvature + damping * scale * Matrix::identity(unknowns);
      Matrix trial = problem.advance(point, -1 * solvePositiveDefinite(damped, gradient));
      const double trialCost = problem.cost(trial);
      if (trialCost < cost) {
        point = std::move(trial);
        cost = trialCost;
        damping /= 5;
      } else {
        damping *= 4;
      }
    }
    if (!(previousCost - cost > rule.smallImprovement * previousCost)) break;
  }
  return point;
}

}  // namespace sweetspot
