// Searches speakers' positions and decoder settings for the least image shift at some seats.
// Not promised: this is here for Sweetspot's own bindings, and may change in any release.
#pragma once

#include <optional>
#include <vector>

#include "sweetspot/scene.hpp"
#include "sweetspot/vec3.hpp"

namespace sweetspot {

/// A rectangle of floor in which a speaker may stand.
struct Zone {
  /// The index of the speaker that may move, or none for one to be added.
  std::optional<std::size_t> speaker;
  double minX = 0;
  double maxX = 0;
  double minY = 0;
  double maxY = 0;
};

struct SearchRequest {
  Scene today;
  std::vector<Vec3> seats;
  std::vector<Zone> zones;
};

/// Over sounds right across the source's stage, at 1 kHz.
struct SeatShift {
  /// Of the sound in the middle.
  double centreDegrees = 0;
  double meanDegrees = 0;
  double worstDegrees = 0;
};

struct Proposal {
  /// Added speakers come after today's.
  Scene scene;
  std::vector<SeatShift> seats;
  /// How far the sounds move from today's places, as the RMS at the centre.
  double stageChangeDegrees = 0;
  /// What the search lowers: the root sum of squares of the seats' RMS shift and of a third of
  /// the stage's change. Without that second term the answer would always be mono.
  double cost = 0;
};

struct SearchStart {
  /// Today's scene, measured as a proposal is.
  Proposal today;
  /// The search is cut into independent rounds, so that its caller can show progress and stop.
  std::size_t rounds = 0;
};

/// Throws SceneError.
SearchStart beginSearch(const SearchRequest& request);

/// The best that one round finds, if it finds anything that plays. Always the same for a request.
/// Every speaker that it adds is heard and lowers the cost, and so does every move.
std::optional<Proposal> searchRound(const SearchRequest& request, std::size_t round);

}  // namespace sweetspot
