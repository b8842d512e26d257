#pragma once

#include <vector>

#include "math/direction.hpp"

namespace sweetspot {

struct SpherePoint {
  double azimuthDegrees = 0;
  double elevationDegrees = 0;
  /// Its share of the whole sphere.
  double area = 0;

  [[nodiscard]] Vec3 direction() const { return unitVector(azimuthDegrees, elevationDegrees); }
};

/// Points round one elevation, about `stepDegrees` apart and ascending, which share `area`. They
/// mirror from left to right, from front to back and about the diagonals, so that what is solved on
/// them keeps a layout's symmetry.
inline void addRing(std::vector<SpherePoint>& grid, double elevationDegrees, double stepDegrees,
                    double area) {
  const long count = 4 * std::max(1L, std::lround(90 * cosDegrees(elevationDegrees) / stepDegrees));
  for (long i = 1 - count / 2; i <= count / 2; ++i)
    grid.push_back({360 * double(i) / double(count), elevationDegrees, area / double(count)});
}

/// Rings that fill the band between two elevations, from the lowest up.
inline std::vector<SpherePoint> sphereGrid(double stepDegrees, double fromDegrees = -90,
                                           double toDegrees = 90) {
  std::vector<SpherePoint> grid;
  const double rings = std::ceil((toDegrees - fromDegrees) / stepDegrees - 1e-9);
  for (int ring = 0; ring < int(rings); ++ring) {
    const auto at = [&](double part) {
      return std::lerp(fromDegrees, toDegrees, (ring + part) / rings);
    };
    addRing(grid, at(0.5), stepDegrees, (sinDegrees(at(1)) - sinDegrees(at(0))) / 2);
  }
  return grid;
}

}  // namespace sweetspot
