#include "scene/layout.hpp"

#include <algorithm>

namespace sweetspot {
namespace {

std::vector<size_t> leftToRight(const Layout& layout, bool front) {
  std::vector<size_t> indices;
  for (size_t i = 0; i < layout.size(); ++i) {
    if (layout[i].isFront() == front) indices.push_back(i);
  }
  const auto rightwardDegrees = [&](size_t i) {
    return front ? -layout[i].azimuthDegrees : std::fmod(layout[i].azimuthDegrees + 360, 360);
  };
  std::stable_sort(indices.begin(), indices.end(),
                   [&](size_t a, size_t b) { return rightwardDegrees(a) < rightwardDegrees(b); });
  return indices;
}

}  // namespace

Layout layoutOf(const std::vector<Speaker>& speakers) {
  Layout layout;
  for (size_t i = 0; i < speakers.size(); ++i) {
    const Speaker& speaker = speakers[i];
    if (speaker.subwoofer) continue;
    const double azimuth = wrapDegrees(speaker.azimuthDegrees);
    layout.push_back({i, nameOf(speakers, i), azimuth, speaker.distanceMetres,
                      unitVector(azimuth, speaker.elevationDegrees)});
  }
  return layout;
}

Matrix layoutToScene(const Layout& layout, size_t speakers) {
  Matrix result(speakers, layout.size());
  for (size_t i = 0; i < layout.size(); ++i) result(layout[i].sceneIndex, i) = 1;
  return result;
}

std::vector<size_t> frontSpeakers(const Layout& layout) { return leftToRight(layout, true); }

std::vector<size_t> rearSpeakers(const Layout& layout) { return leftToRight(layout, false); }

std::string nameOf(const std::vector<Speaker>& speakers, size_t index) {
  return speakers[index].name.empty() ? std::to_string(index + 1) : speakers[index].name;
}

Vec3 positionOf(const Speaker& speaker) {
  return speaker.distanceMetres * unitVector(speaker.azimuthDegrees, speaker.elevationDegrees);
}

double spreadingGain(double distanceMetres) {
  constexpr double kReferenceMetres = 2;
  constexpr double kNearestMetres = 0.25;
  return kReferenceMetres / std::max(distanceMetres, kNearestMetres);
}

}  // namespace sweetspot
