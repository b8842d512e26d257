// The four figures by which a high band is judged, and how they change with its gains.
//
// A sound's energy E, and the three parts of E·rE, are each a quadratic form in its W X Y Z. So a
// grid of sounds sees the gains only through the 4 × 10 coefficients of those forms, and its work
// does not grow with the number of speakers.
#pragma once

#include <algorithm>
#include <array>

#include "codecs/ambisonic/ambisonics.hpp"

namespace sweetspot {

/// Each is better when lower: 1 − the mean rE, 1 − the least rE, the mean error of θE in radians,
/// and the log of the ratio of the greatest energy to the least.
enum Figure : size_t { kMeanBlur, kWorstBlur, kMeanError, kLevelSpread, kFigureCount };
using PerFigure = std::array<double, kFigureCount>;

/// E, and then x, y and z of E·rE.
constexpr size_t kForms = 4;
/// The products of two of W X Y Z.
constexpr size_t kProducts = 10;
constexpr std::array<std::array<size_t, 2>, kProducts> kFactors = {
    {{0, 0}, {0, 1}, {0, 2}, {0, 3}, {1, 1}, {1, 2}, {1, 3}, {2, 2}, {2, 3}, {3, 3}}};
/// Those of one form come after those of another.
constexpr size_t kCoefficients = kForms * kProducts;

struct SoundGrid {
  struct Sound {
    Vec3 direction;
    /// Two unit vectors at right angles to it.
    std::array<Vec3, 2> across;
    /// Its share of the covered area.
    double area;
    /// Its share of the area that is near enough to a speaker for a sound to be placed.
    double placeable;
    /// The same, with the front favoured.
    double favoured;
  };

  std::vector<Sound> sounds;
  /// For each sound, a row of the products of its signals...
  Matrix products;
  /// ...and a row of the products of those.
  Matrix productPairs;
  /// The furthest that any sound is from its nearest speaker.
  double furthestDegrees = 0;
};

SoundGrid soundGrid(const Layout& layout, const Coverage& coverage, double frontWeight);

/// The row, after the figures', of a cost that is always paid: that of a short rE along the sound's
/// direction, and of a level away from 0 dB.
constexpr size_t kStandingCost = kFigureCount;

/// Derivatives are with respect to the forms' coefficients.
struct FigureModel {
  PerFigure figures = {};
  /// A row for each figure, and one for the standing cost.
  Matrix gradients;
  /// Gauss-Newton's, for the standing cost plus each figure times its price.
  Matrix curvature;
};

FigureModel modelOf(const SoundGrid& grid, std::span<const double> coefficients,
                    const PerFigure& prices);

/// 0 for the horizon, and 1 for the whole sphere.
inline double shareOfSphere(const Coverage& coverage) {
  return (coverage.highest - coverage.lowest) / 2;
}

}  // namespace sweetspot
