#include "stages/whole_delays.hpp"

#include <algorithm>

#include "dsp/delay_bank.hpp"
#include "math/direction.hpp"

namespace sweetspot {
namespace {

class WholeDelays final : public Processor {
 public:
  explicit WholeDelays(const ProcessorStage& stage) : delays_(stage.settings) {}

  void process(std::span<const Block> inputs, std::span<Block> outputs,
               size_t frames) noexcept override {
    std::copy(inputs.begin(), inputs.end(), outputs.begin());
    delays_.process(outputs, frames);
  }

 private:
  DelayBank delays_;
};

}  // namespace

extern const ProcessorKind kWholeDelays = {
    nullptr,
    [](const ProcessorStage& stage, double) -> std::unique_ptr<Processor> {
      return std::make_unique<WholeDelays>(stage);
    },
    [](const ProcessorStage& stage, const std::vector<Complex>& input, double frequencyHz,
       double sampleRateHz) {
      std::vector<Complex> output = input;
      for (size_t i = 0; i < output.size(); ++i) {
        output[i] *= std::polar(1.0, -2 * kPi * frequencyHz * stage.settings[i] / sampleRateHz);
      }
      return output;
    }};

ProcessorStage wholeDelays(const std::vector<size_t>& delayFrames) {
  return {&kWholeDelays, delayFrames.size(), delayFrames.size(),
          std::vector<double>(delayFrames.begin(), delayFrames.end()),
          *std::max_element(delayFrames.begin(), delayFrames.end())};
}

}  // namespace sweetspot
