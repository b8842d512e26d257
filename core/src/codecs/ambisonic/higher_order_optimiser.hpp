#pragma once

#include "codecs/ambisonic/higher_order.hpp"

namespace sweetspot {

/// Gains from AmbiX that seek to beat AllRAD's at once in the energy vector's length, in its
/// direction, and in evenness of level. The last result is kept, so a change that moves no speaker
/// costs nothing.
Matrix optimisedGains(const Layout& layout, size_t order, double frontWeight);

}  // namespace sweetspot
