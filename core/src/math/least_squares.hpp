#pragma once

#include <functional>

#include "math/matrix.hpp"

namespace sweetspot {

/// A sum of squared residuals r, as a function of a point that is a matrix.
struct LeastSquaresProblem {
  struct NormalEquations {
    /// JᵀJ, for the Jacobian J of r with respect to a step.
    Matrix curvature;
    /// Jᵀr, as a column.
    Matrix gradient;
  };

  std::function<double(const Matrix& point)> cost;
  std::function<NormalEquations(const Matrix& point)> linearise;
  /// Takes a step, a column. It need not be a sum: this is how a point stays orthonormal.
  std::function<Matrix(const Matrix& point, const Matrix& step)> advance;
};

struct StoppingRule {
  int maxIterations = 0;
  /// Stop once the cost is below this...
  double smallCost = 0;
  /// ...or once a step lowers it by less than this fraction.
  double smallImprovement = 0;
};

/// Levenberg-Marquardt. Returns the best point found, which the caller should check.
Matrix minimise(const LeastSquaresProblem& problem, Matrix start, const StoppingRule& rule);

}  // namespace sweetspot
