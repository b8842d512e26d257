#include "codecs/ambisonic/higher_order.hpp"

#include <algorithm>

#include "codecs/bands.hpp"

namespace sweetspot {
namespace {

/// Fine enough for the products of any two harmonics of an order.
double stepDegreesFor(size_t order) { return 70 / double(order + 1); }

/// The matrix that moves and scales each sound as `firstOrder` does. That is exact for a rotation.
/// Dominance spreads into orders that the format lacks, so for it this is the closest fit.
Matrix transformOfOrder(const Matrix& firstOrder, size_t order) {
  if (firstOrder == Matrix::identity(kFieldSignals))
    return Matrix::identity(channelsOfOrder(order));
  const std::vector<Vec3> before = directionsOf(sphereGrid(stepDegreesFor(order)));
  std::vector<Vec3> after;
  std::vector<double> gains;
  for (const Vec3 u : before) {
    const Matrix moved =
        firstOrder * Matrix::columnOf({1, kSqrt2 * u.x, kSqrt2 * u.y, kSqrt2 * u.z});
    after.push_back(normalised({moved(kX, 0), moved(kY, 0), moved(kZ, 0)}));
    gains.push_back(moved(kW, 0));
  }
  const Matrix given = harmonics(order, before);
  const Matrix wanted = Matrix::diagonal(gains) * harmonics(order, after);
  return solvePositiveDefinite(given.transposed() * given, given.transposed() * wanted)
      .transposed();
}

}  // namespace

Reach reachOf(const Layout& layout) {
  const auto towards = [&](double up) {
    double furthest = 0;
    for (const Vec3 side : {Vec3{1, 0, 0}, Vec3{-1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, -1, 0}}) {
      double onSide = 0;
      for (const Vec3 speaker : directionsOf(layout)) {
        if (dot(speaker, side) > -0.2) onSide = std::max(onSide, up * elevationDegreesOf(speaker));
      }
      furthest += onSide / 4;
    }
    return up * std::lerp(furthest, 90, smoothStep(furthest, 15, 30));
  };
  return {towards(-1), towards(1)};
}

std::vector<SpherePoint> gridWithin(const Reach& reach, double stepDegrees) {
  std::vector<SpherePoint> grid =
      sphereGrid(stepDegrees, reach.lowestDegrees, reach.highestDegrees);
  if (grid.empty()) addRing(grid, 0, stepDegrees, 1);
  double whole = 0;
  for (const SpherePoint& point : grid) whole += point.area;
  for (SpherePoint& point : grid) point.area /= whole;
  return grid;
}

size_t usableOrder(const Layout& layout) {
  const auto [lowest, highest] = reachOf(layout);
  const auto speakers = double(layout.size());
  const double share = (sinDegrees(highest) - sinDegrees(lowest)) / 2;
  const double onRing = (speakers - 1) / 2;
  const double onSphere = std::sqrt(speakers / std::max(share, 1e-6)) - 1;
  return size_t(std::max(1.0, std::min(onRing, onSphere) + 1e-6));
}

void noteWhatLayoutLacks(const Request& request) {
  if (const auto problem = openSide(request.layout)) request.notes.push_back(*problem);
  const size_t usable = usableOrder(request.layout);
  if (usable >= request.input.order) return;
  request.notes.push_back({Problem::Subject::layout,
                           std::to_string(request.layout.size()) +
                               " speakers can use about order " + std::to_string(usable) +
                               ", so the source's order " + std::to_string(request.input.order) +
                               " is only a little sharper than that"});
}

Matrix atUnitEnergy(const Matrix& gains, const Layout& layout) {
  const size_t order = orderOfChannel(gains.columns() - 1);
  const std::vector<SpherePoint> grid = gridWithin(reachOf(layout), stepDegreesFor(order) / 2);
  const Matrix feeds = harmonics(order, directionsOf(grid)) * gains.transposed();
  double mean = 0;
  for (size_t point = 0; point < grid.size(); ++point) {
    for (size_t i = 0; i < feeds.columns(); ++i)
      mean += grid[point].area * feeds(point, i) * feeds(point, i);
  }
  return 1 / std::sqrt(mean) * gains;
}

Decoding harmonicDecoding(const TwoBandMatrices& matrices, const Request& request) {
  const Format& input = request.input;
  const Matrix before =
      transformOfOrder(sceneTransform(request.parameters), input.order) * toAmbix(input);
  return twoBandDecoding(
      {matrices.low * before, matrices.high * before, matrices.crossoverHz, matrices.form},
      request);
}

std::vector<std::string> withHigherOrders(std::vector<std::string> first) {
  const auto higher = formatIdsWhere([](const Format& each) { return each.order > 1; });
  first.insert(first.end(), higher.begin(), higher.end());
  return first;
}

}  // namespace sweetspot
