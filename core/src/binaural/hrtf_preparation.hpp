#pragma once

#include <string>
#include <vector>

#include "binaural/hrtf_table.hpp"
#include "binaural/measured_hrtf.hpp"

namespace sweetspot {

/// Moves a set to the common grid, equalises it for a diffuse field, repairs its bass, and splits
/// each response into a minimum-phase filter and a delay. Throws std::runtime_error with the reason
/// if the set is unusable, and adds to `warnings` if it is suspect.
HrtfTable prepareHrtf(const MeasuredHrtf& measured, std::vector<std::string>& warnings);

}  // namespace sweetspot
