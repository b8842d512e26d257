#include "stages/processor.hpp"

#include <utility>

#include "dsp/delay_line.hpp"

namespace sweetspot {
namespace {

/// Takes the last channel round another processor, and keeps it in step with the rest.
class WithBypass final : public Processor {
 public:
  explicit WithBypass(std::unique_ptr<Processor> inner)
      : inner_(std::move(inner)), bypass_(inner_->latencyFrames()) {}

  void reset(std::uint64_t frame) noexcept override {
    inner_->reset(frame);
    bypass_.clear();
  }

  void process(std::span<const Block> inputs, std::span<Block> outputs,
               size_t frames) noexcept override {
    inner_->process(inputs.first(inputs.size() - 1), outputs.first(outputs.size() - 1), frames);
    bypass_.delay(inputs.back(), outputs.back(), frames, latencyFrames());
  }

  [[nodiscard]] size_t latencyFrames() const noexcept override { return inner_->latencyFrames(); }

  [[nodiscard]] double blockMicroseconds() const noexcept override {
    return inner_->blockMicroseconds();
  }

  [[nodiscard]] size_t readSteering(std::span<float> values) const noexcept override {
    return inner_->readSteering(values);
  }

  [[nodiscard]] size_t readBands(std::span<float> powers) const noexcept override {
    return inner_->readBands(powers);
  }

 private:
  std::unique_ptr<Processor> inner_;
  DelayLine bypass_;
};

}  // namespace

std::unique_ptr<Processor> createProcessor(const ProcessorStage& stage, double sampleRateHz) {
  auto processor = stage.kind->create(stage.settings, sampleRateHz);
  if (stage.hasBypass) return std::make_unique<WithBypass>(std::move(processor));
  return processor;
}

}  // namespace sweetspot
