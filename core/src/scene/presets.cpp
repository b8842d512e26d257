#include "scene/presets.hpp"

#include <array>
#include <cmath>

#include "math/direction.hpp"
#include "sweetspot/unstable/scene_keys.hpp"

namespace sweetspot {
namespace {

using Speakers = std::vector<Speaker>;
using Angle = LayoutPreset::ShapeAngle;

Speakers operator+(Speakers first, const Speakers& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

/// A left speaker and its mirror image, in whose name the leading L is an R.
Speakers pair(const std::string& name, double azimuthDegrees, double elevationDegrees = 0,
              double distanceMetres = Speaker{}.distanceMetres) {
  return {{name, azimuthDegrees, elevationDegrees, distanceMetres},
          {'R' + name.substr(1), -azimuthDegrees, elevationDegrees, distanceMetres}};
}

Speakers centre(double elevationDegrees = 0, double distanceMetres = Speaker{}.distanceMetres) {
  return {{"C", 0, elevationDegrees, distanceMetres}};
}

LayoutPreset stage(const char* id, const char* name, size_t count) {
  const double halfWidth = referenceHalfWidthDegrees(count);
  Speakers speakers = pair("L", halfWidth) + (count % 2 == 1 ? centre() : Speakers{});
  const size_t innerPairs = count / 2 - 1;
  for (size_t inner = 1; inner <= innerPairs; ++inner) {
    const double azimuth = halfWidth * (1 - 2 * double(inner) / double(count - 1));
    // Rounded, because people read these numbers in saved scenes.
    speakers = speakers + pair(innerPairs > 1 ? "Lc" + std::to_string(inner) : "Lc",
                               std::round(azimuth * 1e5) / 1e5);
  }
  const std::string summary =
      "Gerzon's reference stage: evenly spaced, to ±" + std::to_string(int(halfWidth)) + "°.";
  return {id, name, "Stages", summary, speakers};
}

/// One of the shapes in Gerzon's patent on irregular arrays, where every speaker has another
/// opposite it. `place` gives the speakers for the shape's one or two angles.
LayoutPreset ambisonic(const char* id, const char* name, const char* summary,
                       std::vector<Angle> shape, Speakers (*place)(double, double)) {
  const auto grown = [&](double first, double second) {
    return place(shape.front().defaultDegrees + first, shape.back().defaultDegrees + second);
  };
  const Speakers speakers = grown(0, 0);
  for (size_t angle = 0; angle < shape.size(); ++angle) {
    const Speakers moved = angle == 0 ? grown(1, 0) : grown(0, 1);
    for (size_t i = 0; i < speakers.size(); ++i) {
      shape[angle].azimuthSlopes.push_back(moved[i].azimuthDegrees - speakers[i].azimuthDegrees);
      shape[angle].elevationSlopes.push_back(moved[i].elevationDegrees -
                                             speakers[i].elevationDegrees);
    }
  }
  return {id, name, "Ambisonic", summary, speakers, shape};
}

Speakers rectangle(double phi) { return pair("LF", phi) + pair("LB", 180 - phi); }
Speakers uprightRectangle(double xi) { return pair("LU", 90, xi) + pair("LD", 90, -xi); }

LayoutPreset application(const char* id, const char* name, const char* summary, Speakers speakers,
                         StageChoice decoder, std::optional<Listener> seat = {}) {
  return {id, name, "Applications", summary, std::move(speakers), {}, std::move(decoder), seat};
}

/// Evenly spaced round one elevation, and named by their layer and number.
Speakers ring(const char* layer, size_t count, double elevationDegrees, double firstDegrees) {
  Speakers speakers;
  for (size_t i = 0; i < count; ++i) {
    const double azimuth = firstDegrees + 360 * double(i) / double(count);
    speakers.push_back({layer + std::to_string(i + 1), wrapDegrees(azimuth), elevationDegrees});
  }
  return speakers;
}

/// ITU-R BS.2051's system H, in its own order and with its own names.
Speakers nineTenThree() {
  const auto sides = [](const std::string& name, double azimuth, double elevation = 0) {
    return Speakers{{name + "L", azimuth, elevation}, {name + "R", -azimuth, elevation}};
  };
  const auto lfe = [](const char* name, double azimuth) {
    return Speakers{{.name = name, .azimuthDegrees = azimuth, .subwoofer = true}};
  };
  return sides("F", 60) + Speakers{{"FC", 0}} + lfe("LFE1", 45) + sides("B", 135) +
         Speakers{{"FLc", 30}, {"FRc", -30}, {"BC", 180}} + lfe("LFE2", -45) + sides("Si", 90) +
         sides("TpF", 45, 30) + Speakers{{"TpFC", 0, 30}, {"TpC", 0, 90}} + sides("TpB", 135, 30) +
         sides("TpSi", 90, 30) + Speakers{{"TpBC", 180, 30}, {"BtFC", 0, -30}} +
         sides("BtF", 45, -30);
}

std::vector<LayoutPreset> makeLayouts() {
  const Speakers front = pair("L", 30) + centre();
  const Speakers subwoofer = {{.name = "LFE", .azimuthDegrees = 55, .subwoofer = true}};
  const Speakers twoBehind = pair("Ls", 110);
  const Speakers fourBehind = pair("Lb", 150) + pair("Ls", 90);
  const Speakers fourAbove = pair("Ltf", 45, 45) + pair("Ltr", 135, 45);
  const Speakers fiveOne = front + subwoofer + twoBehind;
  const ParameterValue outer = std::string("outer");
  return {
      {"stereo", "Two speakers", "Stereo", "The usual pair, at ±30°.", pair("L", 30)},
      stage("two", "Two, wide", 2),
      stage("three", "Three speakers", 3),
      stage("four", "Four speakers", 4),
      stage("five", "Five speakers", 5),
      stage("six", "Six speakers", 6),
      stage("seven", "Seven speakers", 7),
      stage("eight", "Eight speakers", 8),
      stage("nine", "Nine speakers", 9),
      {"5.0", "ITU 5.0", "Surround", "ITU-R BS.775: three in front and two surrounds.",
       front + twoBehind},
      {"5.1", "ITU 5.1", "Surround", "Three in front, two surrounds and a subwoofer.",
       front + subwoofer + twoBehind},
      {"7.0", "ITU 7.0", "Surround", "Three in front, two at the sides and two behind.",
       front + fourBehind},
      {"7.1", "ITU 7.1", "Surround", "Three in front, four surrounds and a subwoofer.",
       front + subwoofer + fourBehind},
      {"5.1.2", "5.1.2", "Height", "5.1, with a pair in the ceiling.",
       fiveOne + pair("Ltm", 90, 65)},
      {"5.1.4", "5.1.4", "Height", "5.1, with four in the ceiling.", fiveOne + fourAbove},
      {"7.1.4", "7.1.4", "Height", "7.1, with four in the ceiling.",
       front + subwoofer + fourBehind + fourAbove},
      {"2+5+0", "ITU 2+5+0", "Height", "ITU-R BS.2051, system C.", fiveOne + pair("Ltf", 30, 30)},
      {"4+5+0", "ITU 4+5+0", "Height", "ITU-R BS.2051, system D.",
       fiveOne + pair("Ltf", 30, 30) + pair("Ltr", 110, 30)},
      {"4+7+0", "ITU 4+7+0", "Height", "ITU-R BS.2051, system J, in the order of 7.1.4.",
       front + subwoofer + pair("Lb", 135) + pair("Ls", 90) + pair("Ltf", 45, 30) +
           pair("Ltr", 135, 30)},
      {"9+10+3", "ITU 9+10+3", "Height", "ITU-R BS.2051, system H, which is also called 22.2.",
       nineTenThree()},
      {"dome", "Dome of 16", "Height",
       "Rings of nine and six, and one overhead: enough for order 4.",
       ring("M", 9, 0, 0) + ring("U", 6, 40, 30) + Speakers{{"T", 0, 90}}},
      ambisonic("rectangle", "Rectangle", "Four speakers, in a room that need not be square.",
                {{"Front azimuth", "φ", 10, 80, 35}},
                [](double phi, double) { return rectangle(phi); }),
      ambisonic("hexagon", "Irregular hexagon", "A rectangle, with a speaker at each side.",
                {{"Front azimuth", "φ", 10, 80, 40}},
                [](double phi, double) { return rectangle(phi) + pair("L", 90); }),
      ambisonic("octahedron", "Irregular octahedron",
                "Front and back, with a high and a low speaker at each side.",
                {{"Side elevation", "φ", 10, 80, 30}},
                [](double phi, double) {
                  return Speakers{{"F", 0}, {"B", 180}} + uprightRectangle(phi);
                }),
      ambisonic("double-rectangle", "Double rectangle",
                "One rectangle round the listener, and one upright from side to side.",
                {{"Front azimuth", "φ", 10, 80, 30}, {"Side elevation", "ξ", 10, 80, 45}},
                [](double phi, double xi) { return rectangle(phi) + uprightRectangle(xi); }),
      // Beyond these ranges the corners can lie too nearly in one plane to decode.
      ambisonic("cuboid", "Cuboid", "A speaker in each corner of the room.",
                {{"Front azimuth", "φ", 15, 75, 40}, {"Elevation", "η", 10, 65, 30}},
                [](double phi, double eta) {
                  return pair("LFU", phi, eta) + pair("LBU", 180 - phi, eta) +
                         pair("LFD", phi, -eta) + pair("LBD", 180 - phi, -eta);
                }),
      application("television", "Television",
                  "A small speaker under the screen holds the dialogue to the picture.",
                  pair("L", 30, 0, 2.8) + centre(-8, 2.4),
                  {"gerzon-improve", {{"phiLow", 22.0}, {"phiHigh", 55.0}, {"bass", outer}}},
                  Listener{.yMetres = 0.6}),
      application("portable", "Portable",
                  "Two small detachable speakers, with the bass in the main unit between them.",
                  pair("L", 25, 0, 1.3) + centre(0, 1.2),
                  {"gerzon-improve", {{"bass", std::string("centre")}}}),
      application("car", "Car",
                  "Two door speakers and one on the dashboard, heard from the driver's seat.",
                  pair("L", 48, -20, 1) + centre(-10, 0.85), {"gerzon-improve", {{"bass", outer}}},
                  Listener{.yMetres = 0.37}),
      application("public-address", "Public address",
                  "Two stacks for the bass, and three lighter clusters flown between them.",
                  pair("L", 35, 0, 11) + centre(18, 9.5) + pair("Lc", 18, 17, 10),
                  {"gerzon-multiway"}, Listener{.yMetres = 3}),
  };
}

}  // namespace

const std::vector<LayoutPreset>& layoutPresets() {
  static const std::vector<LayoutPreset> kPresets = makeLayouts();
  return kPresets;
}

const std::vector<RoomPreset>& roomPresets() {
  static const std::vector<RoomPreset> kPresets = {
      {"studio", "Studio", {7, 5.3, 3.2, 0.25}},
      {"living-room", "Living room", {6.2, 4.8, 2.6, 0.45}},
      {"hall", "Hall", {26, 17, 11, 1.8}},
  };
  return kPresets;
}

std::optional<Room> presetRoom(std::string_view id) {
  for (const RoomPreset& preset : roomPresets()) {
    if (preset.id == id) return preset.room;
  }
  return std::nullopt;
}

double referenceHalfWidthDegrees(size_t speakers) {
  constexpr std::array<double, 9> kHalfWidths = {0, 35, 45, 50, 54, 57, 59, 60, 61};
  return kHalfWidths.at(speakers - 1);
}

}  // namespace sweetspot
