#include "stages/delay.hpp"

#include <algorithm>

#include "dsp/delay_line.hpp"
#include "dsp/filter_bank.hpp"
#include "math/direction.hpp"

namespace sweetspot {
namespace {

class DelayProcessor : public Processor {
 public:
  using Settings = Delay;

  DelayProcessor(const Delay& delay, double /*sampleRateHz*/) {
    std::vector<Filter> fractions;
    for (const double frames : delay.frames) {
      const auto [wholeFrames, remainder] = fractionalDelay(frames);
      lines_.push_back({wholeFrames, DelayLine(wholeFrames)});
      fractions.push_back(remainder);
    }
    fractions_ = FilterBank(fractions);
  }

  void reset(std::uint64_t /*frame*/) noexcept override {
    for (Line& line : lines_) line.samples.clear();
    fractions_.reset();
  }

  void process(std::span<const Block> inputs, std::span<Block> outputs,
               size_t frames) noexcept override {
    for (size_t i = 0; i < lines_.size(); ++i) {
      lines_[i].samples.delay(inputs[i], outputs[i], frames, lines_[i].wholeFrames);
    }
    fractions_.process(outputs, frames);
  }

  [[nodiscard]] double blockMicroseconds() const noexcept override {
    return 0.05 * double(lines_.size()) + fractions_.blockMicroseconds();
  }

 private:
  struct Line {
    size_t wholeFrames;
    DelayLine samples;
  };

  std::vector<Line> lines_;
  FilterBank fractions_;
};

class AddedLatency final : public DelayProcessor {
 public:
  AddedLatency(const Delay& delay, double sampleRateHz)
      : DelayProcessor(delay, sampleRateHz), frames_(delay.ringFrames()) {}

  [[nodiscard]] size_t latencyFrames() const noexcept override { return frames_; }

 private:
  size_t frames_;
};

}  // namespace

const ProcessorKind kDelayProcessor = {createFromPacked<DelayProcessor>};
const ProcessorKind kAddedLatency = {createFromPacked<AddedLatency>};

ProcessorStage addedLatency(size_t channels, size_t frames) {
  const Delay delay = {std::vector<double>(channels, double(frames))};
  return ProcessorStage{&kAddedLatency, channels, channels}.with(delay);
}

Tone Delay::respond(Tone input, double frequencyHz, double sampleRateHz) const {
  for (size_t i = 0; i < input.size(); ++i) {
    const auto [wholeFrames, remainder] = fractionalDelay(frames[i]);
    input[i] *= std::polar(1.0, -2 * kPi * frequencyHz * double(wholeFrames) / sampleRateHz) *
                response(remainder, frequencyHz, sampleRateHz);
  }
  return input;
}

size_t Delay::ringFrames() const {
  size_t longest = 0;
  for (const double each : frames) {
    const auto [wholeFrames, remainder] = fractionalDelay(each);
    longest = std::max(longest, wholeFrames + sweetspot::ringFrames(remainder));
  }
  return longest;
}

}  // namespace sweetspot
