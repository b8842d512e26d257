#pragma once

#include <array>
#include <vector>

#include "analysis/localisation.hpp"

namespace sweetspot {

/// Against a picture, a shift is noticeable from the first and objectionable from the second
/// (US patent 5,594,800).
constexpr std::array<double, 2> kShiftLimitsDegrees = {4, 11};

/// A square of seats about the centre, out to the mean distance of the speakers that play. Rows run
/// from the front to the back, and columns from left to right. Each value is for the middle of its
/// cell.
struct ListeningMap {
  double radiusMetres = 0;
  size_t size = 0;
  /// Each is for the source that fares worst.
  std::vector<float> shiftDegrees;
  std::vector<float> rE;
  /// Of all the sources together, against their level at the centre.
  std::vector<float> levelDb;
  /// The floor inside each of kShiftLimitsDegrees, counted within the radius.
  std::array<double, 2> areaSquareMetres = {};
};

ListeningMap listeningMap(const SceneModel& model, const std::vector<Placement>& sources,
                          double frequencyHz, size_t size);

}  // namespace sweetspot
