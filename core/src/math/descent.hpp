#pragma once

#include <functional>

#include "math/matrix.hpp"

namespace sweetspot {

struct CostAndSlope {
  double cost = 0;
  /// It has the shape of the point.
  Matrix gradient;
};

/// Lowers a smooth cost of many variables by limited-memory BFGS, and gives the best point found.
/// The work is fixed, and not the time, so that every machine finds the same point.
Matrix descend(const std::function<CostAndSlope(const Matrix&)>& evaluate, Matrix start,
               int evaluations);

}  // namespace sweetspot
