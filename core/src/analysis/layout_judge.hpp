#pragma once

#include <vector>

#include "analysis/heard_sound.hpp"
#include "sweetspot/unstable/layout_search.hpp"

namespace sweetspot {

/// Scores scenes against today's. In each, any added speakers come after today's.
class LayoutJudge {
 public:
  /// The request must outlive it.
  explicit LayoutJudge(const SearchRequest& request);

  [[nodiscard]] Proposal assessed(const Scene& scene) const;
  /// With penalties for crowding and for too narrow a stage. Infinite for a scene that cannot play
  /// or that wastes a speaker.
  [[nodiscard]] double cost(const Scene& scene) const;
  /// Whether it plays, and earns neither penalty.
  [[nodiscard]] bool allows(const Scene& scene) const;
  [[nodiscard]] bool hasMoved(const Scene& scene, size_t speaker) const;

 private:
  /// By how much the speakers that were moved or added crowd the seats and the other speakers.
  [[nodiscard]] double crowdingMetres(const Scene& scene) const;
  [[nodiscard]] double missingWidthDegrees(const SceneModel& model) const;
  [[nodiscard]] Proposal assess(const SceneModel& model,
                                const std::vector<HeardSound>& sounds) const;
  [[nodiscard]] bool wastesSpeaker(const SceneModel& model,
                                   const std::vector<HeardSound>& sounds) const;

  const SearchRequest& request_;
  SceneModel today_;
  /// Where the test sounds belong, and how wide the stage then is.
  std::vector<Vec3> places_;
  double widthDegrees_ = 0;
};

}  // namespace sweetspot
