// A box room: image sources for the first two reflections, and statistics for what follows.
#pragma once

#include <array>
#include <vector>

#include "dsp/reverb.hpp"
#include "math/direction.hpp"
#include "sweetspot/scene.hpp"

namespace sweetspot {

/// One way from a speaker to the listener.
struct Path {
  /// From the listener to the speaker or its image.
  Vec3 offset;
  double gain;
  size_t reflections;
  /// Of the angle between the speaker's axis and the way that the path leaves it.
  double axisCosine;
};

constexpr size_t kMostReflections = 2;

/// Each reflection loses treble above this: to the wall, and because a speaker beams it forwards.
constexpr double kWallCornerHz = 5000;

/// The paths from each of a scene's speakers to its listener, the direct one first.
std::vector<std::vector<Path>> pathsOf(const Scene& scene);

/// All that follows the paths.
struct LateField {
  ReverbSettings reverb;
  /// The root of its energy, where the direct sound from 2 m has 1.
  double gain;
};

/// The octaves in which most of a tail's energy lies.
constexpr std::array<double, 4> kTailBandsHz = {250, 500, 1000, 2000};

LateField lateFieldOf(const Room& room, Directivity directivity);

}  // namespace sweetspot
