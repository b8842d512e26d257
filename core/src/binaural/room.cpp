#include "binaural/room.hpp"

#include <algorithm>

#include "scene/directivity.hpp"
#include "scene/layout.hpp"

namespace sweetspot {
namespace {

/// A home speaker sends the room about a third of the power that its axis suggests. This sets every
/// room's level, and a scene's `directivity` takes its own share off that.
constexpr double kDirectivity = 3;
/// Reflections later than this are faded out, so that a huge room does not make a huge filter.
constexpr double kLatestReflectionSeconds = 0.15;
/// ln(10⁶): the energy falls by e to this power in one decay time.
constexpr double kSixtyDb = 13.8155;

double volumeOf(const Room& room) {
  return room.lengthMetres * room.widthMetres * room.heightMetres;
}

/// The mean time between reflections.
double meanFreeSeconds(const Room& room) {
  const double surface = 2 * (room.lengthMetres * room.widthMetres +
                              room.heightMetres * (room.lengthMetres + room.widthMetres));
  return 4 * volumeOf(room) / surface / kSpeedOfSoundMetresPerSecond;
}

/// Along one axis, with a wall on each side of the centre: a position's image after |order|
/// reflections, of which the last is in the wall ahead if the order is positive.
double imageOf(double position, int order, double aheadMetres, double behindMetres) {
  return order * (aheadMetres + behindMetres) +
         (order % 2 == 0 ? position : aheadMetres - behindMetres - position);
}

void addReflections(std::vector<Path>& paths, const Room& room, const Walls& walls,
                    const Speaker& source, Vec3 listener) {
  const Vec3 speaker = positionOf(source);
  const Vec3 axis = axisOf(source);
  const auto mirrored = [](double value, int order) { return order % 2 == 0 ? value : -value; };
  // Eyring's formula: every wall absorbs alike, and just enough to give the decay time.
  const double wallGain = std::exp(-kSixtyDb / 2 * meanFreeSeconds(room) / room.decaySeconds);
  const double directMetres = length(speaker - listener);
  constexpr int kOrder = kMostReflections;
  for (int x = -kOrder; x <= kOrder; ++x) {
    for (int y = -kOrder; y <= kOrder; ++y) {
      for (int z = -kOrder; z <= kOrder; ++z) {
        const int reflections = std::abs(x) + std::abs(y) + std::abs(z);
        if (reflections == 0 || reflections > kOrder) continue;
        const Vec3 offset = Vec3{imageOf(speaker.x, x, walls.frontMetres, walls.backMetres),
                                 imageOf(speaker.y, y, walls.leftMetres, walls.rightMetres),
                                 imageOf(speaker.z, z, walls.ceilingMetres, walls.floorMetres)} -
                            listener;
        const double lateSeconds = (length(offset) - directMetres) / kSpeedOfSoundMetresPerSecond;
        const double fade = std::min(1.0, 5 * (1 - lateSeconds / kLatestReflectionSeconds));
        if (fade <= 0) continue;
        const double gain = room.amount * fade * std::pow(wallGain, reflections) *
                            spreadingGain(length(offset)) / std::sqrt(kDirectivity);
        const Vec3 imageAxis = {mirrored(axis.x, x), mirrored(axis.y, y), mirrored(axis.z, z)};
        paths.push_back({offset, gain, size_t(reflections), -dot(imageAxis, normalised(offset))});
      }
    }
  }
}

}  // namespace

std::vector<std::vector<Path>> pathsOf(const Scene& scene) {
  const Vec3 listener = positionOf(scene.listener);
  std::vector<std::vector<Path>> all;
  for (const Speaker& speaker : scene.speakers) {
    const Vec3 offset = positionOf(speaker) - listener;
    all.push_back(
        {{offset, spreadingGain(length(offset)), 0, -dot(axisOf(speaker), normalised(offset))}});
  }
  if (!scene.room || scene.room->amount == 0) return all;
  const Walls walls = wallsOf(*scene.room, scene);
  for (size_t i = 0; i < all.size(); ++i) {
    addReflections(all[i], *scene.room, walls, scene.speakers[i], listener);
  }
  return all;
}

LateField lateFieldOf(const Room& room, Directivity directivity) {
  RadiatedEnergy radiated(directivity);
  for (const double hz : kTailBandsHz) radiated.add(1.0 / kTailBandsHz.size(), hz);
  // Where the reverberant field is as strong as the direct sound (Sabine).
  const double criticalMetres =
      0.057 * std::sqrt(kDirectivity * volumeOf(room) / room.decaySeconds);
  // The paths have delivered the energy of the first two reflections.
  const double startSeconds = kMostReflections * meanFreeSeconds(room);
  const double remaining = std::exp(-kSixtyDb * startSeconds / room.decaySeconds);
  return {{room.decaySeconds, meanFreeSeconds(room)},
          room.amount * std::sqrt(remaining * radiated.meanOverSphere()) *
              spreadingGain(criticalMetres)};
}

}  // namespace sweetspot
