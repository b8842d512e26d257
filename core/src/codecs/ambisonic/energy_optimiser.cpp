// Sequential quadratic programming: each damped Gauss-Newton step is taken at the prices that are
// expected to meet the goals.
//
// The cost has several minima, and `minimise` would jump between them as a speaker moves, because
// it accepts or rejects steps and stops on a test. This takes a fixed number of steps, each a
// continuous function of the last.
#include "codecs/ambisonic/energy_optimiser.hpp"

#include "codecs/ambisonic/energy_goals.hpp"

namespace sweetspot {
namespace {

constexpr int kSteps = 18;
/// The cost of the squared distance from the first guess, which settles what the grid leaves open.
constexpr double kAnchorWeight = 0.3;
constexpr double kLeastDamping = 0.2;

/// Each speaker samples the field with the pattern that is best on a regular layout, and is turned
/// down as far as it has neighbours.
Matrix firstGuess(const Layout& layout, const Coverage& coverage) {
  const double velocityGain = std::sqrt(1 + shareOfSphere(coverage) / 2);
  Matrix gains(layout.size(), kFieldSignals);
  for (size_t i = 0; i < layout.size(); ++i) {
    const Vec3 u = layout[i].direction;
    double crowd = 0;
    for (const LayoutSpeaker& other : layout) crowd += std::pow(1 + dot(u, other.direction), 4);
    const double gain = 1 / std::sqrt(crowd);
    gains(i, kW) = gain;
    gains(i, kX) = gain * velocityGain * u.x;
    gains(i, kY) = gain * velocityGain * u.y;
    gains(i, kZ) = gain * velocityGain * u.z;
  }
  return atUnitEnergy(gains, coverage);
}

/// The derivatives of the forms' coefficients: a row for each gain.
Matrix formDerivatives(const Layout& layout, const Matrix& gains) {
  Matrix result(gains.values().size(), kCoefficients);
  for (size_t i = 0; i < layout.size(); ++i) {
    const Vec3 u = layout[i].direction;
    const std::array<double, kForms> shares = {1, u.x, u.y, u.z};
    for (size_t column = 0; column < result.columns(); ++column) {
      const auto [a, b] = kFactors[column % kProducts];
      result(kFieldSignals * i + a, column) += shares[column / kProducts] * gains(i, b);
      result(kFieldSignals * i + b, column) += shares[column / kProducts] * gains(i, a);
    }
  }
  return result;
}

/// x such that (I + d·h·dᵀ)·x = b, by whichever of two systems is the smaller (Woodbury).
Matrix solveDamped(const Matrix& d, const Matrix& h, const Matrix& b) {
  if (d.rows() <= d.columns()) {
    return solvePositiveDefinite(Matrix::identity(d.rows()) + d * (d * h).transposed(), b);
  }
  const Matrix transposed = d.transposed();
  const Matrix inner = Matrix::identity(d.columns()) + h * (transposed * d);
  return b - d * (inverse(inner) * (h * (transposed * b)));
}

Matrix flattened(const Matrix& matrix) {
  return Matrix::columnOf({matrix.values().begin(), matrix.values().end()});
}

/// The coefficients are of degree two in the gains, so their derivatives give them (Euler).
Matrix formCoefficients(const Matrix& gains, const Matrix& derivatives) {
  return 0.5 * flattened(gains).transposed() * derivatives;
}

/// A column that weights a model's gradients into that of the whole cost.
Matrix costWeights(const PerFigure& prices) {
  std::vector<double> weights(prices.begin(), prices.end());
  weights.push_back(1);
  return Matrix::columnOf(weights);
}

/// Gauss-Newton leaves out the curvature that comes of the forms being quadratic in the gains.
/// Damping each speaker by three times the size of that keeps a step from overshooting.
double dampingOf(const LayoutSpeaker& speaker, std::span<const double> costGradient) {
  const Vec3 u = speaker.direction;
  double sum = 0;
  for (size_t p = 0; p < kProducts; ++p) {
    const auto ofForm = [&](size_t form) { return costGradient[form * kProducts + p]; };
    const double slope = ofForm(0) + dot(u, {ofForm(1), ofForm(2), ofForm(3)});
    sum += (kFactors[p][0] == kFactors[p][1] ? 4 : 2) * slope * slope;
  }
  return kAnchorWeight + kLeastDamping + 3 * std::sqrt(sum);
}

/// Also brings the goals' surcharges up to date.
Matrix stepped(Matrix gains, const Matrix& anchor, const Layout& layout, const SoundGrid& grid,
               std::vector<Goal>& goals) {
  const PerFigure lastPrices = pricesOf(goals);
  Matrix derivatives = formDerivatives(layout, gains);
  const FigureModel model =
      modelOf(grid, formCoefficients(gains, derivatives).values(), lastPrices);
  const Matrix formGradients = model.gradients.transposed();
  Matrix gradients = derivatives * formGradients;

  // In these units every gain's damping is 1.
  const Matrix costGradient = formGradients * costWeights(lastPrices);
  std::vector<double> units;
  for (const LayoutSpeaker& speaker : layout) {
    units.insert(units.end(), kFieldSignals,
                 1 / std::sqrt(dampingOf(speaker, costGradient.values())));
  }
  for (size_t row = 0; row < units.size(); ++row) {
    gradients(row, kStandingCost) += kAnchorWeight * (gains.values()[row] - anchor.values()[row]);
    for (Matrix* matrix : {&gradients, &derivatives}) {
      for (size_t column = 0; column < matrix->columns(); ++column) {
        (*matrix)(row, column) *= units[row];
      }
    }
  }

  // The step is linear in the prices, and so is what it is expected to do to each figure.
  const Matrix stepPerPrice = solveDamped(derivatives, model.curvature, gradients);
  const Matrix response = gradients.transposed() * stepPerPrice;
  PerFigure unpriced = model.figures;
  for (size_t figure = 0; figure < kFigureCount; ++figure) {
    unpriced[figure] -= response(figure, kStandingCost);
  }
  settleSurcharges(goals, unpriced, response);

  const Matrix step = stepPerPrice * costWeights(pricesOf(goals));
  for (size_t row = 0; row < units.size(); ++row) gains.values()[row] -= units[row] * step(row, 0);
  return gains;
}

}  // namespace

Matrix optimisedForEnergy(const Layout& layout, const Coverage& coverage, const Matrix& rival,
                          double frontWeight) {
  const SoundGrid grid = soundGrid(layout, coverage, frontWeight);
  const Matrix rivalForms = formCoefficients(rival, formDerivatives(layout, rival));
  std::vector<Goal> goals =
      goalsFor(modelOf(grid, rivalForms.values(), {}).figures, coverage, grid.furthestDegrees);

  const Matrix anchor = firstGuess(layout, coverage);
  Matrix gains = anchor;
  for (int step = 0; step < kSteps; ++step) gains = stepped(gains, anchor, layout, grid, goals);
  return atUnitEnergy(gains, coverage);
}

}  // namespace sweetspot
