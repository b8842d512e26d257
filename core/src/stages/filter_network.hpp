#pragma once

#include <vector>

#include "dsp/mix.hpp"
#include "stages/linear_map.hpp"
#include "stages/processor.hpp"

namespace sweetspot {

/// A LinearMap, arranged to run with few filters. Signals are numbered from the inputs on, through
/// `filteredInputs` and then `buses`.
struct FilterNetwork {
  /// A weighted sum of earlier signals, through a filter.
  struct Signal {
    std::vector<Route> routes;
    Filter filter;

    static auto fields(auto& self) { return std::tie(self.routes, self.filter); }
  };

  /// Filters that many outputs share, such as a decoder's crossover, run before the mixing.
  std::vector<Signal> filteredInputs;
  /// Filters that few outputs use, such as one speaker's near-field filter, run after it.
  std::vector<Signal> buses;
  std::vector<std::vector<Route>> outputs;

  static auto fields(auto& self) { return std::tie(self.filteredInputs, self.buses, self.outputs); }
};

FilterNetwork networkFor(const LinearMap& map);

/// Its settings are a FilterNetwork.
extern const ProcessorKind kLinearProcessor;

}  // namespace sweetspot
