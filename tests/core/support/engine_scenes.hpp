// The scenes and signals that the engine's tests share.
#pragma once

#include "support/audio.hpp"

namespace sweetspot::test {

constexpr Room kLivingRoom = {6.2, 4.8, 2.6, 0.45};
constexpr Room kSmallRoom = {4, 3, 2.5, 0.1};
inline const StageChoice kWithBassFilter = {"gerzon-improve", {{"bass", std::string("outer")}}};

inline Scene threeSpeakers(const StageChoice& decoder, std::optional<Room> room = {}) {
  Scene scene = sceneOf(decoder, {45, -45, 0});
  scene.room = room;
  return scene;
}

/// On seven speakers, with the slowest steering.
inline Scene griesinger() {
  return sceneOf({"griesinger", {{"tauMs", 50.0}}}, {30, -30, 0, 90, -90, 150, -150});
}

/// For headphones, and for speakers.
inline std::array<std::shared_ptr<const Hrtf>, 2> headAndNone() { return {kemar(), nullptr}; }

inline Audio leftTone(double frequencyHz, size_t frames) {
  return {tone(frequencyHz, frames), Samples(frames)};
}

}  // namespace sweetspot::test
