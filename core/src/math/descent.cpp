#include "math/descent.hpp"

#include <numeric>
#include <utility>

namespace sweetspot {
namespace {

constexpr size_t kRememberedSteps = 12;
/// A step must gain at least this share of what the slope promises (Armijo's rule).
constexpr double kLeastGain = 1e-4;
/// As a share of the point's own size.
constexpr double kFirstStep = 0.01;
constexpr double kFlatSlope = 1e-10;

double inner(const Matrix& a, const Matrix& b) {
  return std::inner_product(a.values().begin(), a.values().end(), b.values().begin(), 0.0);
}

void addScaled(Matrix& target, double scale, const Matrix& source) {
  for (size_t i = 0; i < target.values().size(); ++i)
    target.values()[i] += scale * source.values()[i];
}

struct Step {
  Matrix move;
  Matrix gradientChange;
  double curvature;
};

/// The gradient, times the inverse of the curvature that the past steps have met.
Matrix newtonStep(Matrix gradient, const std::vector<Step>& past) {
  std::vector<double> shares(past.size());
  for (size_t i = past.size(); i-- > 0;) {
    shares[i] = inner(past[i].move, gradient) / past[i].curvature;
    addScaled(gradient, -shares[i], past[i].gradientChange);
  }
  const Step& last = past.back();
  gradient = last.curvature / inner(last.gradientChange, last.gradientChange) * std::move(gradient);
  for (size_t i = 0; i < past.size(); ++i) {
    const double back = inner(past[i].gradientChange, gradient) / past[i].curvature;
    addScaled(gradient, shares[i] - back, past[i].move);
  }
  return gradient;
}

}  // namespace

Matrix descend(const std::function<CostAndSlope(const Matrix&)>& evaluate, Matrix start,
               int evaluations) {
  Matrix point = std::move(start);
  CostAndSlope here = evaluate(point);
  std::vector<Step> past;
  while (evaluations > 0 && here.gradient.norm() > kFlatSlope) {
    Matrix move = past.empty() ? -kFirstStep * point.norm() / here.gradient.norm() * here.gradient
                               : -1 * newtonStep(here.gradient, past);
    if (inner(move, here.gradient) > -kFlatSlope) break;
    for (; evaluations-- > 0; move = 0.25 * std::move(move)) {
      CostAndSlope there = evaluate(point + move);
      if (!(there.cost <= here.cost + kLeastGain * inner(move, here.gradient))) continue;
      Matrix change = there.gradient - here.gradient;
      const double curvature = inner(move, change);
      addScaled(point, 1, move);
      here = std::move(there);
      if (curvature > 0) past.push_back({std::move(move), std::move(change), curvature});
      if (past.size() > kRememberedSteps) past.erase(past.begin());
      break;
    }
  }
  return point;
}

}  // namespace sweetspot
