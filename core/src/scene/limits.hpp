#pragma once

#include <string>
#include <vector>

#include "sweetspot/design.hpp"
#include "sweetspot/unstable/scene_keys.hpp"

namespace sweetspot {

/// Throws SceneError, naming `what`, unless the value is within the limit.
void requireInRange(double value, Limit limit, const std::string& what);

/// These throw SceneError for a number out of range, or for two speakers on one channel.
void checkLimits(const Scene& scene);
void checkLimits(const std::vector<Placement>& placements);

/// To three significant figures, for messages and labels.
std::string shortNumber(double value);

}  // namespace sweetspot
