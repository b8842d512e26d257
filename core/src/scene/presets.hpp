#pragma once

#include <vector>

#include "sweetspot/catalogue.hpp"

namespace sweetspot {

const std::vector<LayoutPreset>& layoutPresets();
const std::vector<RoomPreset>& roomPresets();

/// Half the angle that Gerzon's reference stage of 1 to 9 evenly spaced speakers subtends.
double referenceHalfWidthDegrees(std::size_t speakers);

}  // namespace sweetspot
