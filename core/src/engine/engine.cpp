#include "sweetspot/engine.hpp"

#include <stdexcept>
#include <utility>

#include "engine/voice.hpp"
#include "math/direction.hpp"

namespace sweetspot {
namespace {

constexpr double kFadeSeconds = 0.024;

/// A raised cosine from 0 to 1, and then a block of ones, so that a fade may end inside a block.
std::vector<float> risingFade(size_t frames) {
  std::vector<float> gains(frames + kBlockFrames, 1);
  for (size_t i = 0; i < frames; ++i)
    gains[i] = float(0.5 - 0.5 * std::cos(kPi * double(i) / double(frames)));
  return gains;
}

}  // namespace

class Engine::Implementation {
 public:
  explicit Implementation(double sampleRateHz)
      : sampleRateHz_(sampleRateHz),
        history_(sampleRateHz),
        fadeFrames_(framesIn(kFadeSeconds, sampleRateHz)),
        fadeIn_(risingFade(fadeFrames_)),
        fadeOut_(fadeIn_) {
    for (float& gain : fadeOut_) gain = 1 - gain;
  }

  void submit(Plan plan, float gain) {
    PlanContents contents = unflatten(std::move(plan));
    if (contents.sampleRateHz != sampleRateHz_) {
      throw std::invalid_argument("the plan was designed for another sample rate");
    }
    const bool startsAtOnce = !playing_ || history_.position() == 0;
    auto voice =
        std::make_unique<Voice>(std::move(contents), gain, startsAtOnce ? nullptr : playing_.get());
    history_.reserveChannels(voice->lane().inputs());
    if (!isFading_) leaving_.reset();
    if (startsAtOnce) {
      playing_ = std::move(voice);
      playing_->lane().warmUp(history_, playing_->warmUpFrames());
    } else {
      waiting_ = std::move(voice);
      isWaiting_ = true;
    }
  }

  void process(std::span<const float* const> inputs, std::span<float* const> outputs,
               size_t frames) noexcept {
    for (size_t done = 0; done < frames;) {
      if (isWaiting_ && !isFading_) beginFade();
      const auto offsetInBlock = size_t(history_.position() % kBlockFrames);
      const Slice slice = {outputs, done, offsetInBlock,
                           std::min(frames - done, kBlockFrames - offsetInBlock)};
      // The input is read before the output is cleared, so they may be the same memory.
      history_.write(inputs, done, slice.frames);
      for (float* output : outputs) std::fill_n(output + done, slice.frames, 0.F);
      if (playing_) render(slice);
      done += slice.frames;
    }
  }

  void setMetering(bool on) noexcept { isMetering_ = on; }

  size_t readMeters(std::span<float> speakerRms) noexcept {
    return playing_ ? playing_->readMeters(speakerRms) : 0;
  }

  [[nodiscard]] size_t readSteering(std::span<float> values) const noexcept {
    return playing_ ? playing_->lane().readSteering(values) : 0;
  }

 private:
  // The voices only change places here. The one that has left stays in `waiting_`, unused, until
  // `submit` frees it.
  void beginFade() noexcept {
    std::swap(leaving_, playing_);
    std::swap(playing_, waiting_);
    isWaiting_ = false;
    isFading_ = true;
    fadePosition_ = 0;
    if (&playing_->lane() != &leaving_->lane())
      playing_->lane().warmUp(history_, playing_->warmUpFrames());
  }

  void render(const Slice& slice) noexcept {
    const float* fadeIn = isFading_ ? &fadeIn_[fadePosition_] : nullptr;
    playing_->lane().process(history_, slice.frames);
    playing_->render(slice, fadeIn);
    if (isMetering_) playing_->meter(slice.frames);

    if (isFading_) {
      const float* fadeOut = &fadeOut_[fadePosition_];
      if (&leaving_->lane() != &playing_->lane()) leaving_->lane().process(history_, slice.frames);
      leaving_->render(slice, fadeOut);
      if (leaving_->reverb() != playing_->reverb()) addReverb(leaving_->reverb(), slice, fadeOut);
      fadePosition_ += slice.frames;
      isFading_ = fadePosition_ < fadeFrames_;
    }
    // A new reverb starts empty and its sends fade in, so its output needs no fade.
    addReverb(playing_->reverb(), slice, nullptr);
  }

  static void addReverb(Reverb* reverb, const Slice& slice, const float* fade) noexcept {
    if (reverb == nullptr) return;
    for (size_t ear = 0; ear < std::min<size_t>(2, slice.outputs.size()); ++ear) {
      addFaded(slice.outputs[ear] + slice.offsetInOutputs,
               &reverb->ears()[ear][slice.offsetInBlock], 1, fade, slice.frames);
    }
    if (slice.offsetInBlock + slice.frames == kBlockFrames) reverb->advance();
  }

  double sampleRateHz_;
  InputHistory history_;
  size_t fadeFrames_;
  std::vector<float> fadeIn_;
  std::vector<float> fadeOut_;

  std::unique_ptr<Voice> leaving_;
  std::unique_ptr<Voice> playing_;
  std::unique_ptr<Voice> waiting_;
  bool isFading_ = false;
  bool isWaiting_ = false;
  bool isMetering_ = false;
  size_t fadePosition_ = 0;
};

Engine::Engine(double sampleRateHz)
    : implementation_(std::make_unique<Implementation>(sampleRateHz)) {}
Engine::Engine(Engine&&) noexcept = default;
Engine& Engine::operator=(Engine&&) noexcept = default;
Engine::~Engine() = default;

void Engine::submit(Plan plan, float gain) { implementation_->submit(std::move(plan), gain); }

void Engine::process(std::span<const float* const> inputs, std::span<float* const> outputs,
                     size_t frames) noexcept {
  implementation_->process(inputs, outputs, frames);
}

void Engine::setMetering(bool on) noexcept { implementation_->setMetering(on); }

size_t Engine::readMeters(std::span<float> speakerRms) noexcept {
  return implementation_->readMeters(speakerRms);
}

size_t Engine::readSteering(std::span<float> values) const noexcept {
  return implementation_->readSteering(values);
}

}  // namespace sweetspot
