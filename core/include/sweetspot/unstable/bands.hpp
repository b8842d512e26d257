// The bands in which Engine::readBands reports.
#pragma once

#include <cmath>
#include <cstddef>

namespace sweetspot {

constexpr std::size_t kShownBands = 16;

/// A band's centre. They are half an octave apart, and the lowest also holds all that is below it.
inline double shownBandHz(double band) { return 125 * std::exp2((band - 1) / 2); }

}  // namespace sweetspot
