#include "formats/vbap.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

namespace sweetspot {
namespace {

constexpr double kSamePlaceDegrees = 0.5;
constexpr double kInPlane = 1e-7;
/// With no speaker this far towards a pole, the pole gets an imaginary one.
constexpr double kPoleReachDegrees = 25;
/// A face that passes nearer to the listener than this is too wide to pan across.
constexpr double kLeastFaceDistance = 0.15;
/// The gain of an imaginary speaker from which its neighbours begin to play its signal.
constexpr double kSharedFromGain = 0.95;

void normalise(std::vector<double>& gains) {
  const double size = std::sqrt(std::inner_product(gains.begin(), gains.end(), gains.begin(), 0.0));
  for (double& gain : gains) gain /= size;
}

void share(std::vector<double>& gains, const std::vector<size_t>& among, double gain) {
  for (const size_t index : among) gains[index] += gain / std::sqrt(double(among.size()));
}

}  // namespace

Vbap::Vbap(const std::vector<Vec3>& speakers) : speakerCount_(speakers.size()) {
  for (size_t i = 0; i < speakers.size(); ++i) addCorner(speakers[i], {i});
  for (const double up : {1.0, -1.0}) {
    const auto isNear = [&](Vec3 each) { return up * each.z > sinDegrees(kPoleReachDegrees); };
    if (std::ranges::none_of(speakers, isNear)) addCorner({0, 0, up});
  }
  if (corners_.size() < 3) {
    for (const double forward : {1.0, -1.0}) addCorner({forward, 0, 0});
  }
  std::vector<Face> faces;
  for (size_t corners = 0; corners != corners_.size();) {
    corners = corners_.size();
    faces = hull();
    for (const Face& face : faces) {
      if (face.distance < kLeastFaceDistance) addCorner(face.outward);
    }
  }
  findNeighbours(faces);
  for (const Face& face : faces) addTriangles(face);
}

void Vbap::addCorner(Vec3 direction, std::vector<size_t> speakers) {
  for (Corner& corner : corners_) {
    if (dot(corner.direction, direction) < cosDegrees(kSamePlaceDegrees)) continue;
    corner.speakers.insert(corner.speakers.end(), speakers.begin(), speakers.end());
    return;
  }
  const bool isImaginary = speakers.empty();
  corners_.push_back({direction, std::move(speakers), isImaginary});
}

/// Every plane through three corners that has none outside it. Most fail at once, so trying all is
/// quick enough, and unlike the usual methods it has no trouble with corners in one plane.
std::vector<Vbap::Face> Vbap::hull() const {
  std::vector<Face> faces;
  std::vector<size_t> inPlane;
  const auto tryFace = [&](Vec3 outward, size_t first, size_t third) {
    const double distance = dot(outward, corners_[first].direction);
    inPlane.clear();
    for (size_t i = 0; i < corners_.size(); ++i) {
      const double height = dot(outward, corners_[i].direction) - distance;
      if (height > kInPlane) return;
      if (height > -kInPlane) inPlane.push_back(i);
    }
    // A face counts only for its first three corners.
    if (inPlane.size() >= 3 && inPlane[2] == third) faces.push_back({outward, distance, inPlane});
  };
  for (size_t c = 0; c < corners_.size(); ++c) {
    for (size_t b = 0; b < c; ++b) {
      for (size_t a = 0; a < b; ++a) {
        const Vec3 origin = corners_[a].direction;
        const Vec3 normal =
            normalised(cross(corners_[b].direction - origin, corners_[c].direction - origin));
        tryFace(normal, a, c);
        tryFace(-1 * normal, a, c);
      }
    }
  }
  return faces;
}

void Vbap::findNeighbours(const std::vector<Face>& faces) {
  for (size_t i = 0; i < corners_.size(); ++i) {
    if (!corners_[i].isImaginary) continue;
    std::vector<size_t>& own = corners_[i].speakers;
    for (const Face& face : faces) {
      if (std::ranges::count(face.corners, i) == 0) continue;
      for (const size_t other : face.corners) {
        if (corners_[other].isImaginary) continue;
        for (const size_t speaker : corners_[other].speakers)
          if (std::ranges::count(own, speaker) == 0) own.push_back(speaker);
      }
    }
    if (!own.empty()) continue;
    own.resize(speakerCount_);
    std::iota(own.begin(), own.end(), 0);
  }
}

void Vbap::addTriangles(Face face) {
  const auto add = [&](Vec3 a, std::vector<size_t> playsA, size_t second, size_t third) {
    const Vec3 b = corners_[second].direction;
    const Vec3 c = corners_[third].direction;
    const double scale = 1 / dot(a, cross(b, c));
    triangles_.push_back({{scale * cross(b, c), scale * cross(c, a), scale * cross(a, b)},
                          {std::move(playsA), {second}, {third}}});
  };
  std::vector<size_t>& around = face.corners;
  if (around.size() == 3)
    return add(corners_[around[0]].direction, {around[0]}, around[1], around[2]);

  Vec3 middle;
  for (const size_t corner : around)
    middle += 1 / double(around.size()) * corners_[corner].direction;
  const Vec3 first = corners_[around[0]].direction - middle;
  const auto angleOf = [&](size_t corner) {
    const Vec3 spoke = corners_[corner].direction - middle;
    return std::atan2(dot(face.outward, cross(first, spoke)), dot(first, spoke));
  };
  std::ranges::sort(around, {}, angleOf);
  for (size_t i = 0; i < around.size(); ++i)
    add(normalised(middle), around, around[i], around[(i + 1) % around.size()]);
}

std::vector<double> Vbap::gains(Vec3 direction) const {
  const auto leastGain = [&](const Triangle& each) {
    return std::min({dot(each.inverse[0], direction), dot(each.inverse[1], direction),
                     dot(each.inverse[2], direction)});
  };
  const Triangle* best = &triangles_.front();
  double bestGain = -HUGE_VAL;
  for (size_t i = 0; i < triangles_.size() && bestGain < 0; ++i) {
    const double gain = leastGain(triangles_[i]);
    if (gain > bestGain) std::tie(best, bestGain) = std::pair(&triangles_[i], gain);
  }

  std::vector<double> atCorners(corners_.size());
  for (size_t i = 0; i < 3; ++i)
    share(atCorners, best->points[i], std::max(0.0, dot(best->inverse[i], direction)));
  normalise(atCorners);
  double imaginaryPower = 0;
  for (size_t i = 0; i < corners_.size(); ++i)
    imaginaryPower += corners_[i].isImaginary ? atCorners[i] * atCorners[i] : 0;
  const double kept = smoothStep(std::sqrt(imaginaryPower), kSharedFromGain, 1);

  std::vector<double> result(speakerCount_);
  for (size_t i = 0; i < corners_.size(); ++i) {
    if (atCorners[i] == 0) continue;
    share(result, corners_[i].speakers, atCorners[i] * (corners_[i].isImaginary ? kept : 1));
  }
  return result;
}

std::vector<double> Vbap::constantPowerGains(Vec3 direction) const {
  std::vector<double> result = gains(direction);
  normalise(result);
  return result;
}

}  // namespace sweetspot
