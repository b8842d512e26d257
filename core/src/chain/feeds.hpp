// What a real installation does to a decoder's outputs before they reach the speakers.
#pragma once

#include <vector>

#include "scene/layout.hpp"
#include "stages/linear_map.hpp"

namespace sweetspot {

/// From the layout's feeds to all the scene's speakers, with bass management. If `lfeGains` is
/// not null, the LFE is one more input, and goes by those gains or, if they are empty, to the
/// subwoofers.
LinearMap routeBass(const Scene& scene, const Layout& layout, const std::vector<double>* lfeGains,
                    double sampleRateHz, std::vector<Problem>& notes);

/// Each speaker's trim, polarity, mute or solo, and gain compensation, as one gain.
std::vector<double> feedGains(const Scene& scene);

/// Each speaker's own delay, and any compensation that brings its sound to the centre together with
/// the farthest one's.
std::vector<double> feedDelaySeconds(const Scene& scene);

}  // namespace sweetspot
