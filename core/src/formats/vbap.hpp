#pragma once

#include <array>
#include <vector>

#include "math/direction.hpp"

namespace sweetspot {

/// Vector-base amplitude panning (Pulkki, JAES 45, 1997): a sound plays from the three speakers at
/// the corners of the face of their hull that it points through.
///
/// Imaginary speakers close a hull that is open, as under a dome. A face with more than three
/// corners is cut from its middle, so a symmetric layout gets symmetric gains.
class Vbap {
 public:
  /// One unit vector or more.
  explicit Vbap(const std::vector<Vec3>& speakers);

  /// A gain for each speaker. An imaginary speaker's signal is dropped, except that its neighbours
  /// share it for a sound that is nearly all there, which would otherwise vanish.
  [[nodiscard]] std::vector<double> gains(Vec3 direction) const;

  /// The same, with squares that add up to 1.
  [[nodiscard]] std::vector<double> constantPowerGains(Vec3 direction) const;

 private:
  struct Corner {
    Vec3 direction;
    /// Those that stand there or, for an imaginary corner, beside it.
    std::vector<size_t> speakers;
    bool isImaginary = false;
  };

  struct Face {
    Vec3 outward;
    double distance;
    std::vector<size_t> corners;
  };

  struct Triangle {
    /// A direction's products with these are the gains of the three points.
    std::array<Vec3, 3> inverse;
    /// The corners that play each point: one, or all those of a face for its middle.
    std::array<std::vector<size_t>, 3> points;
  };

  [[nodiscard]] std::vector<Face> hull() const;
  void addCorner(Vec3 direction, std::vector<size_t> speakers = {});
  void addTriangles(Face face);
  void findNeighbours(const std::vector<Face>& faces);

  size_t speakerCount_;
  std::vector<Corner> corners_;
  std::vector<Triangle> triangles_;
};

}  // namespace sweetspot
