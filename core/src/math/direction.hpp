// x is forward, y left and z up. Azimuth is anticlockwise from the front.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numbers>

#include "sweetspot/vec3.hpp"

namespace sweetspot {

using std::size_t;

constexpr double kPi = std::numbers::pi;
constexpr double kSqrt2 = std::numbers::sqrt2;
constexpr double kSqrtHalf = kSqrt2 / 2;
constexpr double kSpeedOfSoundMetresPerSecond = 343;

constexpr double radians(double angleDegrees) { return angleDegrees * kPi / 180; }
constexpr double degrees(double angleRadians) { return angleRadians * 180 / kPi; }
inline double sinDegrees(double angle) { return std::sin(radians(angle)); }
inline double cosDegrees(double angle) { return std::cos(radians(angle)); }

/// Rises from 0 at `from` to 1 at `to`, with no corner at either.
inline double smoothStep(double value, double from, double to) {
  const double t = std::clamp((value - from) / (to - from), 0.0, 1.0);
  return t * t * (3 - 2 * t);
}

/// The same angle in (−180, 180].
inline double wrapDegrees(double angle) {
  const double wrapped = std::remainder(angle, 360);
  return wrapped == -180 ? 180 : wrapped;
}

inline double dot(Vec3 a, Vec3 b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
inline Vec3 cross(Vec3 a, Vec3 b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double length(Vec3 v) { return std::sqrt(dot(v, v)); }

/// Of unit length. A vector of no length gives the front.
inline Vec3 normalised(Vec3 v) {
  const double size = length(v);
  return size > 0 ? (1 / size) * v : Vec3{1, 0, 0};
}

inline Vec3 unitVector(double azimuthDegrees, double elevationDegrees = 0) {
  const double level = cosDegrees(elevationDegrees);
  return {level * cosDegrees(azimuthDegrees), level * sinDegrees(azimuthDegrees),
          sinDegrees(elevationDegrees)};
}

inline double azimuthDegreesOf(Vec3 v) { return degrees(std::atan2(v.y, v.x)); }
inline double elevationDegreesOf(Vec3 v) { return degrees(std::atan2(v.z, std::hypot(v.x, v.y))); }

inline double degreesBetween(Vec3 a, Vec3 b) {
  a = normalised(a);
  b = normalised(b);
  // Unlike the arc cosine of the dot product, this stays accurate for small angles.
  return degrees(2 * std::atan2(length(a - b), length(a + b)));
}

/// Turned anticlockwise about the vertical.
inline Vec3 yawed(Vec3 v, double angleDegrees) {
  const double c = cosDegrees(angleDegrees);
  const double s = sinDegrees(angleDegrees);
  return {c * v.x - s * v.y, s * v.x + c * v.y, v.z};
}

/// A vector of the room, as a head with this pose finds it: x along its nose, y through its left
/// ear.
inline Vec3 seenByHead(Vec3 v, double yawDegrees, double pitchDegrees, double rollDegrees) {
  // Each later turn is a yaw with the axes renamed.
  const Vec3 turned = yawed(v, -yawDegrees);
  const Vec3 nodded = yawed({turned.x, turned.z, turned.y}, -pitchDegrees);
  const Vec3 tilted = yawed({nodded.z, nodded.y, nodded.x}, -rollDegrees);
  return {tilted.z, tilted.x, tilted.y};
}

}  // namespace sweetspot
