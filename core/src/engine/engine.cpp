#include "sweetspot/engine.hpp"

#include <algorithm>
#include <atomic>
#include <stdexcept>
#include <utility>

#include "dsp/fade.hpp"
#include "engine/loaded_plan.hpp"

namespace sweetspot {
namespace {

/// Shorter than the time between a head tracker's poses, so that they do not queue.
constexpr double kQuickFadeSeconds = 0.008;

}  // namespace

struct PreparedPlan::Contents {
  /// Tells which engine prepared it.
  std::shared_ptr<SharedParts> parts;
  /// Takes the place of the engine's own input history, if it has more channels.
  History input;
  bool fadesQuickly;
  LoadedPlan plan;
};

class Engine::Implementation {
 public:
  using Slot = std::unique_ptr<PreparedPlan::Contents>;

  explicit Implementation(double sampleRateHz)
      : sampleRateHz_(sampleRateHz),
        usualFade_(framesIn(Crossfade::kUsualSeconds, sampleRateHz)),
        quickFade_(framesIn(kQuickFadeSeconds, sampleRateHz)) {}

  [[nodiscard]] Slot prepare(Plan plan, float gain) const {
    PlanContents contents = unflatten(std::move(plan));
    if (contents.sampleRateHz != sampleRateHz_) {
      throw std::invalid_argument("the plan was designed for another sample rate");
    }
    const size_t channels = contents.segments.at(0).inputs;
    History input;
    if (channels > inputChannels_)
      input = History(channels, framesIn(History::kSeconds, sampleRateHz_));
    const bool fadesQuickly = contents.fadesQuickly;
    return std::make_unique<PreparedPlan::Contents>(PreparedPlan::Contents{
        parts_, std::move(input), fadesQuickly, LoadedPlan(std::move(contents), gain, *parts_)});
  }

  bool commit(Slot& next) noexcept {
    if (!next || next->parts != parts_) return false;
    if (next->input.present().size() > inputChannels_) {
      next->input.continueFrom(input_);
      std::swap(input_, next->input);
      inputChannels_ = input_.present().size();
    }
    isWaiting_ = playing_ && input_.endFrame() > 0;
    std::swap(next, isWaiting_ ? waiting_ : playing_);
    if (!isWaiting_) startAt(input_.endFrame());
    return true;
  }

  void reset() noexcept {
    if (phase_ == Phase::warming) std::swap(playing_, other_);
    if (std::exchange(isWaiting_, false)) std::swap(playing_, waiting_);
    startAt(0);
  }

  void process(std::span<const float* const> inputs, std::span<float* const> outputs,
               size_t frames) noexcept {
    const Source input = {input_, inputs.size()};
    for (size_t done = 0; done < frames;) {
      const auto offsetInBlock = size_t(input_.endFrame() % kBlockFrames);
      const Slice slice = {outputs, done, offsetInBlock,
                           std::min(frames - done, kBlockFrames - offsetInBlock)};
      advanceChange(input, slice.frames);
      // The input is read before the output is cleared, so they may be the same memory.
      readInput(inputs, done, slice.frames);
      for (float* output : outputs) std::fill_n(output + done, slice.frames, 0.F);
      if (playing_) render(input, slice);
      done += slice.frames;
    }
  }

  /// Null before the first commit.
  [[nodiscard]] LoadedPlan* playing() const noexcept {
    return playing_ ? &playing_->plan : nullptr;
  }

  void setMetering(bool on) noexcept { isMetering_ = on; }

 private:
  /// What `other_` is doing.
  enum class Phase { spent, warming, fadingOut };

  /// The one that brings in the plan that is playing.
  [[nodiscard]] const Crossfade& fade() const noexcept {
    return playing_->fadesQuickly ? quickFade_ : usualFade_;
  }

  /// With no past there is nothing to replay, and nothing to fade from.
  void startAt(std::uint64_t frame) noexcept {
    phase_ = Phase::spent;
    input_.restart(frame);
    if (!playing_) return;
    playing_->plan.follow(nullptr);
    playing_->plan.warmUp({input_, 0}, 0);
  }

  /// Plans only change places here. A spent one ends up in `waiting_`, for `commit` to hand back.
  void advanceChange(const Source& input, size_t frames) noexcept {
    if (phase_ == Phase::spent && isWaiting_) {
      std::swap(other_, waiting_);
      isWaiting_ = false;
      other_->plan.follow(playing());
      phase_ = Phase::warming;
    }
    if (phase_ == Phase::warming && other_->plan.warmUp(input, frames)) {
      std::swap(playing_, other_);
      // A later plan would repeat what has just been heard, so it waits until it is past that.
      const size_t before = other_->plan.latencyFrames();
      const size_t after = playing_->plan.latencyFrames();
      fadeInStart_ = after > before ? after - before + fade().frames : 0;
      fadePosition_ = 0;
      phase_ = Phase::fadingOut;
    }
  }

  void readInput(std::span<const float* const> inputs, size_t offset, size_t frames) noexcept {
    const std::span<Block> blocks = input_.present();
    for (size_t channel = 0; channel < blocks.size(); ++channel) {
      if (channel < inputs.size()) {
        std::transform(inputs[channel] + offset, inputs[channel] + offset + frames,
                       blocks[channel].begin(), sanitised);
      } else {
        blocks[channel] = {};
      }
    }
    input_.advance(frames);
  }

  void render(const Source& input, const Slice& slice) noexcept {
    LoadedPlan& plan = playing_->plan;
    const bool isFading = phase_ == Phase::fadingOut;
    plan.render(input, 0, slice, isFading ? fade().in.at(fadePosition_, fadeInStart_) : nullptr);
    if (isMetering_) plan.meter(slice.frames);

    if (isFading) {
      LoadedPlan& leaving = other_->plan;
      const float* fadeOut = fade().out.at(fadePosition_);
      leaving.render(input, plan.sharedSegments(), slice, fadeOut);
      if (leaving.reverb() != plan.reverb()) addReverb(leaving.reverb(), slice, fadeOut);
      fadePosition_ += slice.frames;
      if (fadePosition_ >= fadeInStart_ + fade().frames) phase_ = Phase::spent;
    }
    // A new reverb starts empty and its sends fade in, so its output needs no fade.
    addReverb(plan.reverb(), slice, nullptr);
  }

  static void addReverb(Reverb* reverb, const Slice& slice, const float* fade) noexcept {
    if (reverb == nullptr) return;
    for (size_t ear = 0; ear < std::min<size_t>(2, slice.outputs.size()); ++ear) {
      addFaded(slice.outputs[ear] + slice.offsetInOutputs,
               &reverb->ears()[ear][slice.offsetInBlock], 1, fade, slice.frames);
    }
    if (slice.offsetInBlock + slice.frames == kBlockFrames) reverb->advance();
  }

  // `prepare` reads these three, and nothing else.
  const double sampleRateHz_;
  const std::shared_ptr<SharedParts> parts_ = std::make_shared<SharedParts>();
  std::atomic<size_t> inputChannels_ = 0;

  Crossfade usualFade_;
  Crossfade quickFade_;
  History input_;

  Slot playing_;
  /// The plan that is about to play, or the one that played last.
  Slot other_;
  Slot waiting_;
  Phase phase_ = Phase::spent;
  bool isWaiting_ = false;
  bool isMetering_ = false;
  size_t fadePosition_ = 0;
  size_t fadeInStart_ = 0;
};

PreparedPlan::PreparedPlan() noexcept = default;
PreparedPlan::PreparedPlan(PreparedPlan&&) noexcept = default;
PreparedPlan& PreparedPlan::operator=(PreparedPlan&&) noexcept = default;
PreparedPlan::~PreparedPlan() = default;

Engine::Engine(double sampleRateHz)
    : implementation_(std::make_unique<Implementation>(sampleRateHz)) {}
Engine::Engine(Engine&&) noexcept = default;
Engine& Engine::operator=(Engine&&) noexcept = default;
Engine::~Engine() = default;

PreparedPlan Engine::prepare(Plan plan, float gain) const {
  PreparedPlan prepared;
  prepared.contents_ = implementation_->prepare(std::move(plan), gain);
  return prepared;
}

bool Engine::commit(PreparedPlan& plan) noexcept { return implementation_->commit(plan.contents_); }

void Engine::submit(Plan plan, float gain) {
  PreparedPlan prepared = prepare(std::move(plan), gain);
  commit(prepared);
}

void Engine::process(std::span<const float* const> inputs, std::span<float* const> outputs,
                     size_t frames) noexcept {
  implementation_->process(inputs, outputs, frames);
}

void Engine::reset() noexcept { implementation_->reset(); }

size_t Engine::latencyFrames() const noexcept {
  const LoadedPlan* plan = implementation_->playing();
  return plan ? plan->latencyFrames() : 0;
}

void Engine::setMetering(bool on) noexcept { implementation_->setMetering(on); }

size_t Engine::readMeters(std::span<float> speakerRms) noexcept {
  LoadedPlan* plan = implementation_->playing();
  return plan ? plan->readMeters(speakerRms) : 0;
}

size_t Engine::readSteering(std::span<float> values) const noexcept {
  const LoadedPlan* plan = implementation_->playing();
  return plan ? plan->readSteering(values) : 0;
}

size_t Engine::readBands(std::span<float> powers) const noexcept {
  const LoadedPlan* plan = implementation_->playing();
  return plan ? plan->readBands(powers) : 0;
}

}  // namespace sweetspot
