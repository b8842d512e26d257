#pragma once

#include <vector>

#include "stages/parameters.hpp"
#include "sweetspot/design.hpp"

namespace sweetspot {

/// The range of each number in a scene, by name. The page and the command read the same table.
const std::vector<std::pair<std::string, Parameter::Range>>& sceneLimits();

/// Throws SceneError, naming `what`, unless the value is in the range of that name.
void requireInLimit(std::string_view limit, double value, const std::string& what);

/// Throws SceneError for a number out of range, or for two speakers on one channel.
void checkLimits(const Scene& scene, double sampleRateHz, const std::vector<Placement>& placements);

}  // namespace sweetspot
