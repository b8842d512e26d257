// Where a scene puts its sounds, by Gerzon's velocity and energy vectors; docs/analysis.md explains
// them. Directions are the room's, not the head's. Every function here throws SceneError.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "sweetspot/design.hpp"
#include "sweetspot/vec3.hpp"

namespace sweetspot {

/// One steady tone at the scene's listener. A figure is NaN where it is undefined, as in silence.
struct Image {
  /// Where the tone was placed: a pan angle or an azimuth.
  double placedDegrees = 0;
  double rV = 0;
  double thetaVDegrees = 0;
  double rE = 0;
  double thetaEDegrees = 0;
  double phasiness = 0;
  /// 0 for unit energy from 2 m.
  double levelDb = 0;
  /// Where the central listener hears it, at the speakers' mean distance.
  Vec3 centreImage;
  /// The angle between that point and θE, as seen from the seat.
  double shiftDegrees = 0;
};

/// An image for each source, panned on its own into the scene's format.
std::vector<Image> localise(const Scene& scene, const std::vector<Placement>& sources,
                            double frequencyHz);

struct Sweep {
  /// Stereo is placed by pan angle, and all else by azimuth.
  enum class Axis { pan, azimuth };

  Axis axis = Axis::azimuth;
  std::vector<Image> images;
};

/// An image for each whole degree at which the scene's format can place a sound, ascending.
Sweep sweep(const Scene& scene, double frequencyHz);

/// Where a scene puts a sound from every direction, for a format that has height.
struct SphereMap {
  struct Direction {
    double azimuthDegrees = 0;
    double elevationDegrees = 0;
    double rE = 0;
    /// The angle between the energy vector and where the sound was placed, as seen from the seat.
    double errorDegrees = 0;
    double levelDb = 0;
  };

  /// In rings 5° apart from the lowest up, each ascending. Each stands for about the same area.
  std::vector<Direction> directions;
  /// The elevations between which the speakers can place sounds, and figures for all those sounds.
  double lowestDegrees = 0;
  double highestDegrees = 0;
  double meanRE = 0;
  double meanErrorDegrees = 0;
  double levelRangeDb = 0;
};

SphereMap sphereMap(const Scene& scene, double frequencyHz);

/// Against a picture, a shift is noticeable from the first and objectionable from the second
/// (US patent 5,594,800).
constexpr std::array<double, 2> kShiftLimitsDegrees = {4, 11};

/// A square of `size` by `size` seats about the centre. Rows run from the front to the back, and
/// columns from left to right. Each value is for the middle of its cell.
struct ListeningMap {
  /// The floor on which the shift is under some limit, counted within the radius.
  struct Contour {
    double shiftDegrees = 0;
    double areaSquareMetres = 0;
  };

  /// Half the square's side: the mean distance of the speakers that play.
  double radiusMetres = 0;
  std::size_t size = 0;
  /// Each is for the source that fares worst.
  std::vector<float> shiftDegrees;
  std::vector<float> rE;
  /// Of all the sources together, against their level at the centre.
  std::vector<float> levelDb;
  /// One for each of kShiftLimitsDegrees.
  std::vector<Contour> contours;
  /// The furthest that any source shifts to the left, and to the right. Each is negative where all
  /// go the other way, and `shiftDegrees` is the larger. They pass smoothly through zero, so
  /// interpolating them finds a good strip that is narrower than a cell.
  std::vector<float> leftwardDegrees = {};
  std::vector<float> rightwardDegrees = {};
  /// As `stageWidthDegrees` in hearing.hpp.
  double stageWidthDegrees = 0;
};

/// `size` may be from 2 to 512.
ListeningMap listeningMap(const Scene& scene, const std::vector<Placement>& sources,
                          double frequencyHz, std::size_t size);

}  // namespace sweetspot
