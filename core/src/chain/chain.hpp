#pragma once

#include <vector>

#include "stages/entry.hpp"
#include "sweetspot/design.hpp"

namespace sweetspot {

/// The path from a source to the speakers. Playing, plotting and exporting all start from this.
struct Chain {
  /// From the source's channels in file order, or from placed signals, to a feed for each of the
  /// scene's speakers. Trims, bass management and gain compensation are in here...
  std::vector<Stage> stages;
  /// ...and the delays that follow are here: the speakers' own, the compensation, and any that
  /// the decoder asks for.
  std::vector<double> delaySeconds;

  Layout layout;
  const Format* decoderInput = nullptr;
  /// The decoder alone.
  Decoding decoding;
  SceneReport report;
};

/// The rate for questions that have no sound card behind them.
constexpr double kUsualRateHz = 48000;

/// Throws SceneError.
Chain buildChain(const Scene& scene, double sampleRateHz,
                 const std::vector<Placement>& placements = {});

/// The same, but taken from this thread's last few if one differs only in its listener.
Chain recalledChain(const Scene& scene, double sampleRateHz,
                    const std::vector<Placement>& placements);

}  // namespace sweetspot
