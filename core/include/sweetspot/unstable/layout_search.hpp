// Searches speakers' positions, toe-in, delays and decoder settings for the least image shift at
// some seats, without giving up the stage's width. It goes by the model of sudden sounds.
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
  /// Whether the speakers' delays may be changed. They may be turned unless they are `omni`.
  bool mayDelay = true;
};

/// Over sounds right across the source's stage.
struct SeatShift {
  /// Of the sound in the middle.
  double centreDegrees = 0;
  double meanDegrees = 0;
  double worstDegrees = 0;
  /// Between the hard-left and hard-right sounds, as heard from this seat.
  double widthDegrees = 0;
};

struct Proposal {
  /// Added speakers come after today's.
  Scene scene;
  std::vector<SeatShift> seats;
  /// At the centre, how far the sounds are from where they belong, as the RMS. That is where
  /// today's speakers would put them if they all arrived together.
  double stageChangeDegrees = 0;
  /// What the search lowers, in degrees. docs/my-room.md defines it.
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
