#pragma once

#include "dsp/filter.hpp"
#include "sweetspot/loudness.hpp"

namespace sweetspot {

/// The filter through which ITU-R BS.1770 measures.
Filter kWeighting(double sampleRateHz);

}  // namespace sweetspot
