#pragma once

#include <string>
#include <vector>

#include "math/direction.hpp"
#include "math/matrix.hpp"
#include "sweetspot/design.hpp"

namespace sweetspot {

/// A speaker that takes part in decoding: any but a subwoofer.
struct LayoutSpeaker {
  size_t sceneIndex = 0;
  std::string name;
  /// In (−180, 180].
  double azimuthDegrees = 0;
  double distanceMetres = 0;
  Vec3 direction;

  [[nodiscard]] bool isFront() const { return std::abs(azimuthDegrees) < 85; }
};

using Layout = std::vector<LayoutSpeaker>;

Layout layoutOf(const std::vector<Speaker>& speakers);

std::vector<Vec3> directionsOf(const Layout& layout);

/// From the layout's feeds to those of all the scene's speakers, subwoofers included.
Matrix layoutToScene(const Layout& layout, size_t speakers);

/// Indices of the main layer: the speakers that can be a front stage or surrounds, as against those
/// overhead or on the floor. docs/stereo.md gives the rule. Never empty, unless the layout is.
std::vector<size_t> mainLayer(const Layout& layout);

/// The end of a message about too few speakers, which names those outside the main layer. Empty if
/// there are none.
std::string outsideMainLayer(const Layout& layout);

/// Indices of the main layer's front speakers, from left to right.
std::vector<size_t> frontSpeakers(const Layout& layout);

/// Indices of the main layer's other speakers, from the left side round the back to the right side.
std::vector<size_t> rearSpeakers(const Layout& layout);

/// A speaker's name, or else its place in the list.
std::string nameOf(const std::vector<Speaker>& speakers, size_t index);

Vec3 positionOf(const Speaker& speaker);

inline Vec3 positionOf(const Listener& listener) { return {listener.xMetres, listener.yMetres, 0}; }

/// The amplitude that arrives from a distance: 1 at 2 m, and no higher once inside the cabinet.
double spreadingGain(double distanceMetres);

/// Each speaker's output channel, counted from 0.
std::vector<size_t> outputChannels(const std::vector<Speaker>& speakers);

/// A wall gives way so as to stay 0.2 m beyond every speaker and the listener.
Walls wallsOf(const Room& room, const Scene& scene);

}  // namespace sweetspot
