#pragma once

#include <algorithm>
#include <cmath>

#include "math/direction.hpp"

namespace sweetspot::steered {

/// An angle kept as its cosine and sine. Every angle in a steered matrix is a sum of the two
/// steering angles, so the audio thread gets by on products, with no trigonometry.
struct Angle {
  double cos = 1;
  double sin = 0;

  static Angle ofRadians(double angle) noexcept { return {std::cos(angle), std::sin(angle)}; }
  static Angle ofDegrees(double angle) noexcept { return ofRadians(radians(angle)); }

  /// asin(sine) / 2
  static Angle halfArcSine(double sine) noexcept {
    sine = std::clamp(sine, -1.0, 1.0);
    const double cosine = std::sqrt((1 + std::sqrt(1 - sine * sine)) / 2);
    return {cosine, sine / (2 * cosine)};
  }

  [[nodiscard]] double inDegrees() const noexcept { return degrees(std::atan2(sin, cos)); }
  [[nodiscard]] Angle doubled() const noexcept { return *this + *this; }

  friend Angle operator+(Angle a, Angle b) noexcept {
    return {a.cos * b.cos - a.sin * b.sin, a.sin * b.cos + a.cos * b.sin};
  }
  friend Angle operator-(Angle a) noexcept { return {a.cos, -a.sin}; }
  friend Angle operator-(Angle a, Angle b) noexcept { return a + -b; }
  /// For angles within ±90°.
  friend bool operator<(Angle a, Angle b) noexcept { return a.sin < b.sin; }
};

constexpr Angle k45Degrees = {kSqrtHalf, kSqrtHalf};
constexpr Angle k22Point5Degrees = {0.92387953251128674, 0.38268343236508977};

inline Angle positivePart(Angle angle) noexcept { return std::max(angle, Angle{}); }

}  // namespace sweetspot::steered
