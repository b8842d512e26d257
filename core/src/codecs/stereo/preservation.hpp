// Gerzon's preservation matrices ("Optimum Reproduction Matrices", §7), solved for any stage.
// Feeds run from left to right.
#pragma once

#include <optional>
#include <vector>

#include "stages/entry.hpp"

namespace sweetspot {

/// The (n+1)×n matrix with orthonormal columns for which the velocity and energy vectors agree in
/// direction, on these n+1 descending azimuths, for each input alone and each pair at equal gain.
/// Nothing if no solution keeps the inputs in their order.
std::optional<Matrix> preservationStep(const std::vector<double>& azimuthsDegrees);

/// The steps, of one more feed each, from `inputs` feeds up to a stage. A stage that has no
/// solution is solved narrower or more even than it is, with a note.
std::vector<Matrix> preservationSteps(size_t inputs, const std::vector<double>& azimuthsDegrees,
                                      std::vector<Problem>& notes);

/// Their product. To fewer speakers than inputs, the hierarchy's conversion.
Matrix preservationChain(size_t inputs, const std::vector<double>& azimuthsDegrees,
                         std::vector<Problem>& notes);

/// The paper's 3×2 matrix, equation 9.
Matrix threeByTwo(double phiDegrees);

/// The angles by which the paper describes a 3×2, 4×2 or 4×3 matrix, or none for other sizes.
std::vector<BandAngle> paperAngles(const Matrix& gains);

}  // namespace sweetspot
