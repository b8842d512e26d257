#pragma once

#include "stages/entry.hpp"

namespace sweetspot {

/// A B-format decoder, with the high-passes that undo each speaker's proximity effect on each
/// order (Daniel, AES 23rd Conference, 2003).
LinearMap withNearField(const LinearMap& map, const Request& request);

}  // namespace sweetspot
