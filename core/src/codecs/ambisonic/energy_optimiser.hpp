#pragma once

#include "codecs/ambisonic/ambisonics.hpp"

namespace sweetspot {

/// Gains from W X Y Z, with a mean energy of 1, for a long energy vector in the right direction and
/// an even level. They seek to be no worse in any of these than the gains `rival`, and are a
/// continuous function of the arguments.
Matrix optimisedForEnergy(const Layout& layout, const Coverage& coverage, const Matrix& rival,
                          double frontWeight);

inline Matrix atUnitEnergy(const Matrix& gains, const Coverage& coverage) {
  return 1 / std::sqrt(meanEnergy(gains, coverage)) * gains;
}

}  // namespace sweetspot
