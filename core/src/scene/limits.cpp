#include "scene/limits.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>

#include "scene/layout.hpp"

namespace sweetspot {
namespace {

std::string printed(const char* format, double value) {
  std::array<char, 32> text = {};
  std::snprintf(text.data(), text.size(), format, value);
  return text.data();
}

/// Visits a record's keys, and checks those that hold a number.
template <typename Record>
struct RangeCheck {
  const Record& record;
  /// A message has these two round the key's name.
  std::string before;
  std::string after;

  void operator()(const Key<Record, double>& key) const {
    requireInRange(record.*key.member, key.limit, before + key.name + after);
  }
  void operator()(const auto& /*otherKey*/) const {}
};

void checkSpeakers(const std::vector<Speaker>& speakers) {
  const std::vector<size_t> channels = outputChannels(speakers);
  for (size_t i = 0; i < speakers.size(); ++i) {
    const std::string of = " of speaker " + nameOf(speakers, i);
    forSpeakerKeys(RangeCheck<Speaker>{speakers[i], "the ", of});
    requireInRange(double(channels[i] + 1), kLimits.channel, "the channel" + of);
    const size_t first =
        std::find(channels.begin(), channels.end(), channels[i]) - channels.begin();
    if (first == i) continue;
    throw SceneError({.message = "speakers " + nameOf(speakers, first) + " and " +
                                 nameOf(speakers, i) + " are both on channel " +
                                 std::to_string(channels[i] + 1),
                      .speaker = i});
  }
}

}  // namespace

void requireInRange(double value, Limit limit, const std::string& what) {
  if (value >= limit.min && value <= limit.max) return;
  // In full, or a value just outside the range would read as its end.
  throw SceneError({.message = what + " must be from " + shortNumber(limit.min) + " to " +
                               shortNumber(limit.max) + ", not " + printed("%.15g", value)});
}

void checkLimits(const Scene& scene) {
  requireInRange(double(scene.speakers.size()), kLimits.speakers, "the number of speakers");
  requireInRange(double(scene.via.size()), kLimits.viaStages, "the number of via stages");
  requireInRange(scene.bassCrossoverHz, kLimits.bassCrossoverHz, "bassCrossover");
  forListenerKeys(RangeCheck<Listener>{scene.listener, "the listener's "});
  if (scene.room) forRoomKeys(RangeCheck<Room>{*scene.room, "the room's "});
  checkSpeakers(scene.speakers);
}

void checkLimits(const std::vector<Placement>& placements) {
  requireInRange(double(placements.size()), kLimits.placements, "the number of placed sources");
  for (const Placement& placement : placements) {
    requireInRange(placement.azimuthDegrees, kLimits.azimuth, "a source's azimuth");
    requireInRange(placement.elevationDegrees, kLimits.elevation, "a source's elevation");
  }
}

std::string shortNumber(double value) {
  const bool isWhole = std::abs(value) >= 100 && std::abs(value) < 1e9;
  return printed(isWhole ? "%.0f" : "%.3g", value);
}

}  // namespace sweetspot
