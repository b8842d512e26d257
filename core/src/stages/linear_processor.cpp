#include "stages/linear_processor.hpp"

namespace sweetspot {

LinearProcessor::LinearProcessor(const LinearMap& map) {
  std::vector<Filter> filters;
  for (const auto& [filter, gains] : map.terms()) {
    std::vector<Route>& routes = filter.empty() ? fromInputs_ : fromSignals_;
    for (size_t input = 0; input < map.inputs(); ++input) {
      const size_t from = filter.empty() ? input : filters.size();
      const size_t routesBefore = routes.size();
      for (size_t output = 0; output < map.outputs(); ++output) {
        if (gains(output, input) != 0)
          routes.push_back({from, output, float(gains(output, input))});
      }
      if (filter.empty() || routes.size() == routesBefore) continue;
      filters.push_back(filter);
      inputOfSignal_.push_back(input);
    }
  }
  signals_.resize(filters.size());
  filters_ = FilterBank(filters);
}

void LinearProcessor::process(std::span<const Block> inputs, std::span<Block> outputs,
                              size_t frames) noexcept {
  for (size_t i = 0; i < signals_.size(); ++i) signals_[i] = inputs[inputOfSignal_[i]];
  filters_.process(signals_, frames);

  clear(outputs);
  for (const auto& [from, output, gain] : fromInputs_) {
    addScaled(outputs[output].data(), inputs[from].data(), gain, frames);
  }
  for (const auto& [from, output, gain] : fromSignals_) {
    addScaled(outputs[output].data(), signals_[from].data(), gain, frames);
  }
}

}  // namespace sweetspot
