#pragma once

#include <vector>

#include "dsp/filter_bank.hpp"
#include "stages/stage.hpp"

namespace sweetspot {

/// Runs a LinearMap: filters copies of the inputs, then mixes them.
class LinearProcessor final : public Processor {
 public:
  explicit LinearProcessor(const LinearMap& map);

  void process(std::span<const Block> inputs, std::span<Block> outputs,
               size_t frames) noexcept override;

 private:
  struct Route {
    size_t from;
    size_t output;
    float gain;
  };

  std::vector<size_t> inputOfSignal_;
  std::vector<Block> signals_;
  FilterBank filters_;
  std::vector<Route> fromInputs_;
  std::vector<Route> fromSignals_;
};

}  // namespace sweetspot
