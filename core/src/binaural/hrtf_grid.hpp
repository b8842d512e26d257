// The one grid on which measured heads are stored: rings 10° apart, with the spacing of MIT's
// KEMAR set, so that KEMAR itself needs no resampling.
#pragma once

#include <array>
#include <vector>

#include "math/direction.hpp"

namespace sweetspot {

struct GridPoint {
  Vec3 direction;
  /// Its share of the sphere.
  double area;
  /// The index of its mirror image in the median plane.
  size_t mirror;
};

const std::vector<GridPoint>& hrtfGrid();

struct GridWeight {
  size_t index;
  double weight;
};

/// Bilinear interpolation, in azimuth and elevation.
std::array<GridWeight, 4> gridWeights(Vec3 direction);

}  // namespace sweetspot
