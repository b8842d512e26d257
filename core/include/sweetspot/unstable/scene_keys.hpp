// The keys of a scene as people write it, and their limits. The JSON reader, the range checks and
// the bindings all walk these lists, and the defaults are those of the structs in scene.hpp.
// Not promised: this is here for Sweetspot's own bindings, and may change in any release.
#pragma once

#include <array>
#include <string_view>

#include "sweetspot/scene.hpp"

namespace sweetspot {

constexpr int kSceneVersion = 1;

/// Both ends are allowed.
struct Limit {
  double min = 0;
  double max = 0;
};

struct Limits {
  Limit sampleRate = {8000, 192000};
  Limit speakers = {1, 128};
  Limit channel = {1, 128};
  Limit viaStages = {0, 8};
  Limit placements = {0, 16};
  /// In UTF-16 code units, as browsers count.
  Limit nameLength = {0, 100};
  Limit azimuth = {-3600, 3600};
  Limit elevation = {-90, 90};
  Limit distance = {0.1, 100};
  Limit trimDb = {-60, 20};
  Limit delayMs = {0, 100};
  Limit aim = {-360, 360};
  Limit tilt = {-180, 180};
  Limit seat = {-100, 100};
  Limit bassCrossoverHz = {20, 500};
  Limit roomSize = {2, 100};
  Limit roomDecay = {0.1, 10};
  Limit roomAmount = {0, 2};
  Limit headRadius = {0.04, 0.15};
};

constexpr Limits kLimits;

/// Each is in the order of its enumeration.
inline constexpr std::array<const char*, 3> kCompensationIds = {"none", "delay", "delay+gain"};
inline constexpr std::array<const char*, 3> kDirectivityIds = {"omni", "bookshelf", "horn"};

/// The preset from which a room takes whatever it leaves out, unless it names another.
constexpr const char* kDefaultRoomId = "living-room";

/// The room of a preset, or nothing for any other id, such as "none".
std::optional<Room> presetRoom(std::string_view id);

template <typename Record, typename Value>
struct Key {
  const char* name;
  Value Record::* member;
  Limit limit;
  bool required;
};

template <typename Record, typename Value>
constexpr Key<Record, Value> optionalKey(const char* name, Value Record::* member,
                                         Limit limit = {}) {
  return {name, member, limit, false};
}

/// A speaker's `inverted`, which a scene writes as 1 or −1.
struct PolarityKey {
  const char* name = "polarity";
};

/// Each of these calls `visit` with every key of one kind of object.
void forSpeakerKeys(auto&& visit) {
  visit(optionalKey("name", &Speaker::name, kLimits.nameLength));
  visit(Key<Speaker, double>{"azimuth", &Speaker::azimuthDegrees, kLimits.azimuth, true});
  visit(optionalKey("elevation", &Speaker::elevationDegrees, kLimits.elevation));
  visit(optionalKey("distance", &Speaker::distanceMetres, kLimits.distance));
  visit(optionalKey("channel", &Speaker::channel, kLimits.channel));
  visit(optionalKey("subwoofer", &Speaker::subwoofer));
  visit(optionalKey("small", &Speaker::small));
  visit(optionalKey("trim", &Speaker::trimDb, kLimits.trimDb));
  visit(PolarityKey{});
  visit(optionalKey("mute", &Speaker::mute));
  visit(optionalKey("solo", &Speaker::solo));
  visit(optionalKey("delayMs", &Speaker::delayMs, kLimits.delayMs));
  visit(optionalKey("aim", &Speaker::aimDegrees, kLimits.aim));
}

void forListenerKeys(auto&& visit) {
  visit(optionalKey("x", &Listener::xMetres, kLimits.seat));
  visit(optionalKey("y", &Listener::yMetres, kLimits.seat));
  visit(optionalKey("yaw", &Listener::yawDegrees, kLimits.azimuth));
  visit(optionalKey("pitch", &Listener::pitchDegrees, kLimits.tilt));
  visit(optionalKey("roll", &Listener::rollDegrees, kLimits.tilt));
}

void forRoomKeys(auto&& visit) {
  visit(optionalKey("length", &Room::lengthMetres, kLimits.roomSize));
  visit(optionalKey("width", &Room::widthMetres, kLimits.roomSize));
  visit(optionalKey("height", &Room::heightMetres, kLimits.roomSize));
  visit(optionalKey("decay", &Room::decaySeconds, kLimits.roomDecay));
  visit(optionalKey("amount", &Room::amount, kLimits.roomAmount));
}

}  // namespace sweetspot
