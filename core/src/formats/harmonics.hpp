// Spherical harmonics as AmbiX has them: in ACN order, with SN3D weights, and with no
// Condon-Shortley phase.
#pragma once

#include <vector>

#include "math/matrix.hpp"
#include "math/sphere_grid.hpp"

namespace sweetspot {

constexpr size_t kHighestOrder = 7;

constexpr size_t channelsOfOrder(size_t order) { return (order + 1) * (order + 1); }

inline size_t orderOfChannel(size_t acn) { return size_t(std::sqrt(double(acn))); }

/// Whether a harmonic is one of its order's two that vary most round the horizon.
inline bool isSectoral(size_t acn) {
  const size_t order = orderOfChannel(acn);
  return acn == order * order || acn + 1 == channelsOfOrder(order);
}

/// A row for each unit direction: the signals of a sound from there.
Matrix harmonics(size_t order, const std::vector<Vec3>& directions);

std::vector<Vec3> directionsOf(const std::vector<SpherePoint>& grid);

/// A diagonal matrix that gives each channel the gain of its order.
Matrix byOrder(const std::vector<double>& gains);

/// The gain of each order that makes the energy vector longest on a regular layout.
std::vector<double> maxREWeights(size_t order, bool isRing = false);

}  // namespace sweetspot
