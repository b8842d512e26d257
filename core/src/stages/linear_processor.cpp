#include "stages/filter_network.hpp"

#include <utility>

#include "dsp/filter_bank.hpp"

namespace sweetspot {
namespace {

FilterBank filtersOf(const std::vector<FilterNetwork::Signal>& signals) {
  std::vector<Filter> filters;
  for (const FilterNetwork::Signal& signal : signals) filters.push_back(signal.filter);
  return FilterBank(filters);
}

class LinearProcessor final : public Processor {
 public:
  using Settings = FilterNetwork;

  LinearProcessor(FilterNetwork network, double /*sampleRateHz*/)
      : network_(std::move(network)),
        inputFilters_(filtersOf(network_.filteredInputs)),
        busFilters_(filtersOf(network_.buses)),
        signals_(network_.filteredInputs.size() + network_.buses.size()) {}

  void reset(std::uint64_t /*frame*/) noexcept override {
    inputFilters_.reset();
    busFilters_.reset();
  }

  void process(std::span<const Block> inputs, std::span<Block> outputs,
               size_t frames) noexcept override {
    const auto signal = [inputs, own = signals_.data()](size_t index) -> const Block& {
      return index < inputs.size() ? inputs[index] : own[index - inputs.size()];
    };
    const auto run = [&](const auto& layer, FilterBank& filters, std::span<Block> blocks) {
      for (size_t i = 0; i < layer.size(); ++i) mix(layer[i].routes, signal, blocks[i], frames);
      filters.process(blocks, frames);
    };
    run(network_.filteredInputs, inputFilters_, signals_);
    run(network_.buses, busFilters_, std::span(signals_).last(network_.buses.size()));
    for (size_t i = 0; i < outputs.size(); ++i)
      mix(network_.outputs[i], signal, outputs[i], frames);
  }

  [[nodiscard]] double blockMicroseconds() const noexcept override {
    size_t routes = signals_.size() + network_.outputs.size();
    for (const auto& bus : network_.buses) routes += bus.routes.size();
    for (const auto& output : network_.outputs) routes += output.size();
    return 0.012 * double(routes) + inputFilters_.blockMicroseconds() +
           busFilters_.blockMicroseconds();
  }

 private:
  FilterNetwork network_;
  FilterBank inputFilters_;
  FilterBank busFilters_;
  std::vector<Block> signals_;
};

}  // namespace

const ProcessorKind kLinearProcessor = {createFromPacked<LinearProcessor>};

}  // namespace sweetspot
