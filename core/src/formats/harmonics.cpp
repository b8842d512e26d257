#include "formats/harmonics.hpp"

#include <complex>

namespace sweetspot {
namespace {

/// Legendre's polynomials at `x`, from degree 0 to `degree`.
std::vector<double> legendre(size_t degree, double x) {
  std::vector<double> values = {1, x};
  for (size_t n = 2; n <= degree; ++n)
    values.push_back((double(2 * n - 1) * x * values[n - 1] - double(n - 1) * values[n - 2]) /
                     double(n));
  values.resize(degree + 1);
  return values;
}

double largestLegendreRoot(size_t degree) {
  // Newton's method comes down on it from 1 without overshooting.
  double x = 1 - 1e-3;
  for (int step = 0; step < 20; ++step) {
    const std::vector<double> p = legendre(degree, x);
    x -= p[degree] * (x * x - 1) / (double(degree) * (x * p[degree] - p[degree - 1]));
  }
  return x;
}

}  // namespace

Matrix harmonics(size_t order, const std::vector<Vec3>& directions) {
  Matrix result(directions.size(), channelsOfOrder(order));
  for (size_t row = 0; row < directions.size(); ++row) {
    const Vec3 u = directions[row];
    // The normalised (x + jy)^m. The factor in z follows from it by the usual recurrence.
    std::complex<double> around = 1;
    for (size_t m = 0; m <= order; ++m) {
      if (m > 0) around *= std::complex(u.x, u.y) * (m > 1 ? std::sqrt(1 - 0.5 / double(m)) : 1);
      double before = 0;
      double upward = 1;
      for (size_t n = m; n <= order; ++n) {
        result(row, n * n + n - m) = upward * around.imag();
        result(row, n * n + n + m) = upward * around.real();
        const double next =
            double(2 * n + 1) * u.z * upward - std::sqrt(double(n * n - m * m)) * before;
        before = upward;
        upward = next / std::sqrt(double((n + 1) * (n + 1) - m * m));
      }
    }
  }
  return result;
}

std::vector<Vec3> directionsOf(const std::vector<SpherePoint>& grid) {
  std::vector<Vec3> directions;
  directions.reserve(grid.size());
  for (const SpherePoint& point : grid) directions.push_back(point.direction());
  return directions;
}

Matrix byOrder(const std::vector<double>& gains) {
  std::vector<double> perChannel(gains.size() * gains.size());
  for (size_t acn = 0; acn < perChannel.size(); ++acn) perChannel[acn] = gains[orderOfChannel(acn)];
  return Matrix::diagonal(perChannel);
}

std::vector<double> maxREWeights(size_t order, bool isRing) {
  if (!isRing) return legendre(order, largestLegendreRoot(order + 1));
  std::vector<double> weights;
  for (size_t n = 0; n <= order; ++n)
    weights.push_back(std::cos(double(n) * kPi / double(2 * order + 2)));
  return weights;
}

}  // namespace sweetspot
