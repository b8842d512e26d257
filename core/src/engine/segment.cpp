#include "engine/segment.hpp"

#include <utility>

namespace sweetspot {
namespace {

constexpr double kRampSeconds = 0.01;

size_t outputsOf(const ProcessorStage& stage) { return stage.outputs + size_t(stage.hasBypass); }

}  // namespace

Segment::Segment(SegmentPlan plan, std::shared_ptr<const Segment> previous,
                 std::optional<SpectralDepth> depth, double sampleRateHz)
    : plan_(std::move(plan)),
      previous_(std::move(previous)),
      rampFrames_(framesIn(kRampSeconds, sampleRateHz)),
      blockMicroseconds_(0.05 * double(plan_.inputs)),
      inputCopy_(plan_.inputs) {
  size_t channels = plan_.inputs;
  for (const ProcessorStage& stage : plan_.stages) {
    if (!steps_.empty()) steps_.back().outputs.resize(channels);
    steps_.push_back({createProcessor(stage, sampleRateHz)});
    channels = outputsOf(stage);
    latencyFrames_ += steps_.back().processor->latencyFrames();
    ringFrames_ += stage.ringFrames;
    blockMicroseconds_ += steps_.back().processor->blockMicroseconds();
  }
  history_ = History(channels, plan_.keepsHistory ? framesIn(History::kSeconds, sampleRateHz) : 0);
  if (!depth) return;
  spectra_.emplace(channels, *depth);
  blockMicroseconds_ += spectra_->blockMicroseconds();
}

bool Segment::canServe(const SegmentPlan& plan, const Segment* previous,
                       std::optional<SpectralDepth> depth) const {
  const bool hasSpectra = depth ? spectra_ && spectra_->canServe(*depth) : !spectra_;
  return hasSpectra && previous == previous_.get() && plan == plan_;
}

void Segment::rewind(const Source& source, size_t frames) noexcept {
  const History& past = source.history;
  const size_t wanted = std::min(frames + rampFrames_, past.pastFrames());
  std::uint64_t start = past.firstFrame();
  rampEndFrame_ = 0;
  if (past.endFrame() > start + wanted + kBlockFrames) {
    start = (past.endFrame() - wanted) / kBlockFrames * kBlockFrames;
    // This cuts into the signal, and the cut would come out of any long delay as a click.
    rampEndFrame_ = start + rampFrames_;
  }
  for (const Step& step : steps_) step.processor->reset(start);
  history_.restart(start);
  if (spectra_) spectra_->reset(start);
}

bool Segment::catchUp(const Source& source, double& microseconds) noexcept {
  const std::uint64_t end = source.history.endFrame();
  while (history_.endFrame() < end && microseconds > 0) {
    const std::uint64_t at = history_.endFrame();
    const auto frames = size_t(std::min<std::uint64_t>(kBlockFrames - at % kBlockFrames, end - at));
    source.history.read(inputCopy_, at, frames);
    if (lacksZ(source)) inputCopy_.back() = {};
    if (at < rampEndFrame_) {
      Block ramp;
      for (size_t i = 0; i < frames; ++i) {
        const float left = (float(rampEndFrame_ - at) - float(i)) / float(rampFrames_);
        const float rise = std::min(1.F, 1 - left);
        // A polynomial with neither slope nor curvature at its ends.
        ramp[i] = rise * rise * rise * (10 + rise * (6 * rise - 15));
      }
      for (Block& block : inputCopy_) {
        for (size_t i = 0; i < frames; ++i) block[i] *= ramp[i];
      }
    }
    run(inputCopy_, frames, size_t(end - at - frames));
    microseconds -= blockMicroseconds_ * double(frames) / kBlockFrames;
  }
  return history_.endFrame() == end;
}

void Segment::process(const Source& source, size_t frames) noexcept {
  std::span<const Block> inputs = source.history.present().first(plan_.inputs);
  if (lacksZ(source)) {
    std::copy(inputs.begin(), inputs.end(), inputCopy_.begin());
    inputCopy_.back() = {};
    inputs = inputCopy_;
  }
  run(inputs, frames, 0);
}

// FuMa of 5 or 7 channels is horizontal: the fourth is U, which must not be played as Z.
bool Segment::lacksZ(const Source& source) const noexcept {
  return plan_.takesFuma && (source.hostChannels == 5 || source.hostChannels == 7);
}

void Segment::run(std::span<const Block> inputs, size_t frames, size_t framesBehind) noexcept {
  for (Step& step : steps_) {
    const std::span<Block> outputs = &step == &steps_.back() ? history_.present() : step.outputs;
    step.processor->process(inputs, outputs, frames);
    inputs = outputs;
  }
  outputs_ = inputs;
  history_.advance(frames);
  if (spectra_) spectra_->write(outputs_, frames, framesBehind);
}

size_t Segment::readSteering(std::span<float> values) const noexcept {
  size_t written = 0;
  for (const Step& step : steps_) written = std::max(written, step.processor->readSteering(values));
  return written;
}

size_t Segment::readBands(std::span<float> powers) const noexcept {
  size_t written = 0;
  for (const Step& step : steps_) written = std::max(written, step.processor->readBands(powers));
  return written;
}

}  // namespace sweetspot
