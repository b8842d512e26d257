// Where listeners hear a scene's sounds; docs/hearing.md explains the model, and how it was
// checked. Directions are the room's, not the head's. Every function here throws SceneError.
#pragma once

#include <cstddef>
#include <vector>

#include "sweetspot/analysis.hpp"

namespace sweetspot {

enum class HearingModel {
  /// Bursts of noise, for which the first arrival counts most. It is checked against listeners.
  sudden,
  /// Continuous noise. It takes half the precedence of `sudden`, which has not been checked.
  steady,
  /// Gerzon's energy vector for one tone, which ignores arrival times.
  gerzon,
};

struct Hearing {
  HearingModel model = HearingModel::sudden;
  /// For Gerzon's vector, and for a map's rE and level. The other models take the whole spectrum.
  double frequencyHz = 1000;
};

struct Sound {
  Placement placement;
  /// The energy that each of the scene's speakers gives it, where that has been measured, as in a
  /// mixture. If it is empty, the sound plays alone, and any steering has settled on it.
  std::vector<double> speakerEnergies;
};

/// One sound at the scene's listener. A figure is NaN in silence.
struct HeardImage {
  /// A pan angle or an azimuth.
  double placedDegrees = 0;
  double heardDegrees = 0;
  /// Where the central listener hears it, at the speakers' mean distance.
  Vec3 centreImage;
  /// The angle between that point and where the sound is heard, as seen from the seat.
  double shiftDegrees = 0;
};

std::vector<HeardImage> hear(const Scene& scene, const std::vector<Sound>& sounds,
                             const Hearing& hearing);

/// For the same places as `sweep`.
std::vector<HeardImage> hearSweep(const Scene& scene, const Hearing& hearing);

/// As `listeningMap`, with the shift of any model.
ListeningMap heardMap(const Scene& scene, const std::vector<Sound>& sounds, const Hearing& hearing,
                      std::size_t size);

/// The angle between where hard-left and hard-right sounds are heard from the central seat. Those
/// are the outer front channels of speaker feeds, and 90° to each side in Ambisonics.
double stageWidthDegrees(const Scene& scene, const Hearing& hearing);

/// How the direct sound of one placed noise differs between the listener's ears. NaN in silence.
struct EarCues {
  /// From 200 to 1300 Hz. Positive where the left ear leads.
  double timeSeconds = 0;
  /// From 1.5 to 8 kHz. Positive where the left ear is louder.
  double levelDb = 0;
};

std::vector<EarCues> earCues(const Scene& scene, const std::vector<Placement>& sources,
                             const Hrtf& head);

/// For the same places as `sweep`.
std::vector<EarCues> earCueSweep(const Scene& scene, const Hrtf& head);

}  // namespace sweetspot
