#include "scene/layout.hpp"

#include <algorithm>

namespace sweetspot {
namespace {

/// A speaker this far above or below the horizon is no longer at ear height.
constexpr double kOffLevelDegrees = 25;
/// From here up a speaker is on the ceiling, and not just high on a wall.
constexpr double kCeilingDegrees = 45;
/// Raised speakers that differ by less than this are one layer.
constexpr double kLayerDepthDegrees = 15;

/// Rounded, so that exactly 25° is still 25° after its trip through a vector.
double elevationOf(const LayoutSpeaker& speaker) {
  return std::round(1e6 * elevationDegreesOf(speaker.direction)) / 1e6;
}

/// 1 on the left, −1 on the right, and 0 within 10° of straight ahead or behind.
int sideOf(const LayoutSpeaker& speaker) {
  const double leftward = sinDegrees(speaker.azimuthDegrees);
  if (std::abs(leftward) < sinDegrees(10)) return 0;
  return leftward > 0 ? 1 : -1;
}

/// Whether `speaker` leaves the main layer because `other` is better placed for its job.
bool givesWayTo(const LayoutSpeaker& speaker, const LayoutSpeaker& other) {
  const double own = elevationOf(speaker);
  const double others = elevationOf(other);
  const bool isSameGroup = speaker.isFront() == other.isFront();
  if (own >= kOffLevelDegrees) {
    const bool isLower = others < kOffLevelDegrees || others <= own - kLayerDepthDegrees;
    // Surrounds often hang high on the walls, and the front speakers cannot stand in for them.
    return isLower && (isSameGroup || own >= kCeilingDegrees);
  }
  // A car's door speakers, or a centre below a screen, are low but have no stand-in.
  return own <= -kOffLevelDegrees && std::abs(others) < kOffLevelDegrees && isSameGroup &&
         sideOf(speaker) == sideOf(other);
}

bool isInMainLayer(const LayoutSpeaker& speaker, const Layout& layout) {
  return std::none_of(layout.begin(), layout.end(),
                      [&](const LayoutSpeaker& other) { return givesWayTo(speaker, other); });
}

std::vector<size_t> leftToRight(const Layout& layout, bool front) {
  std::vector<size_t> indices = mainLayer(layout);
  std::erase_if(indices, [&](size_t i) { return layout[i].isFront() != front; });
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

std::vector<Vec3> directionsOf(const Layout& layout) {
  std::vector<Vec3> directions;
  directions.reserve(layout.size());
  for (const LayoutSpeaker& speaker : layout) directions.push_back(speaker.direction);
  return directions;
}

Matrix layoutToScene(const Layout& layout, size_t speakers) {
  Matrix result(speakers, layout.size());
  for (size_t i = 0; i < layout.size(); ++i) result(layout[i].sceneIndex, i) = 1;
  return result;
}

std::vector<size_t> mainLayer(const Layout& layout) {
  std::vector<size_t> indices;
  for (size_t i = 0; i < layout.size(); ++i) {
    if (isInMainLayer(layout[i], layout)) indices.push_back(i);
  }
  return indices;
}

std::string outsideMainLayer(const Layout& layout) {
  std::string names;
  for (const LayoutSpeaker& speaker : layout) {
    if (!isInMainLayer(speaker, layout)) names += (names.empty() ? "" : ", ") + speaker.name;
  }
  return names.empty() ? "" : ", not counting those 25° or more from ear height (" + names + ")";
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

std::vector<size_t> outputChannels(const std::vector<Speaker>& speakers) {
  std::vector<size_t> channels(speakers.size());
  for (size_t i = 0; i < speakers.size(); ++i)
    channels[i] = speakers[i].channel.value_or(i + 1) - 1;
  return channels;
}

Walls wallsOf(const Room& room, const Scene& scene) {
  constexpr double kEarHeightMetres = 1.2;
  constexpr double kClearanceMetres = 0.2;
  const auto wall = [&](Vec3 outwards, double metres) {
    const auto beyond = [&](Vec3 point) { return dot(point, outwards) + kClearanceMetres; };
    for (const Speaker& speaker : scene.speakers)
      metres = std::max(metres, beyond(positionOf(speaker)));
    return std::max(metres, beyond(positionOf(scene.listener)));
  };
  return {.frontMetres = wall({1, 0, 0}, room.lengthMetres / 2),
          .backMetres = wall({-1, 0, 0}, room.lengthMetres / 2),
          .leftMetres = wall({0, 1, 0}, room.widthMetres / 2),
          .rightMetres = wall({0, -1, 0}, room.widthMetres / 2),
          .ceilingMetres = wall({0, 0, 1}, room.heightMetres - kEarHeightMetres),
          .floorMetres = wall({0, 0, -1}, kEarHeightMetres)};
}

}  // namespace sweetspot
