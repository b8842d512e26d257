#pragma once

namespace sweetspot {

/// A place in metres, or a direction. x is forward, y left and z up.
struct Vec3 {
  double x = 0;
  double y = 0;
  double z = 0;

  friend Vec3 operator+(Vec3 a, Vec3 b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
  friend Vec3 operator-(Vec3 a, Vec3 b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
  friend Vec3 operator*(double scale, Vec3 v) { return {scale * v.x, scale * v.y, scale * v.z}; }
  Vec3& operator+=(Vec3 other) { return *this = *this + other; }
};

}  // namespace sweetspot
