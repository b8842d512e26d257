#include "engine/loaded_plan.hpp"

#include <utility>

namespace sweetspot {
namespace {

/// The part of the time that a block lasts which a replay may take...
constexpr double kReplayShare = 0.06;
/// ...unless that would replay fewer blocks than this, and so gain too slowly on the input.
constexpr double kFewestReplayedBlocks = 3;

/// The newest part that fits, or else a new one.
template <typename Part, typename Fits, typename Make>
std::shared_ptr<Part> findOrMake(std::vector<std::weak_ptr<Part>>& parts, Fits fits, Make make) {
  std::erase_if(parts, [](const std::weak_ptr<Part>& part) { return part.expired(); });
  for (size_t i = parts.size(); i-- > 0;) {
    if (std::shared_ptr<Part> part = parts[i].lock(); part && fits(*part)) return part;
  }
  std::shared_ptr<Part> part = make();
  parts.push_back(part);
  return part;
}

}  // namespace

LoadedPlan::LoadedPlan(PlanContents plan, float gain, SharedParts& parts)
    : gain_(gain), speakers_(std::move(plan.speakers)), energies_(speakers_.size()) {
  const double rateHz = plan.sampleRateHz;
  const std::scoped_lock lock(parts.mutex);
  std::shared_ptr<Segment> last;
  double blockMicroseconds = 0;
  for (SegmentPlan& each : plan.segments) {
    std::optional<SpectralDepth> depth;
    if (plan.binaural && &each == &plan.segments.back()) depth = plan.binaural->filters.depth();
    last = findOrMake(
        parts.segments,
        [&](const Segment& segment) { return segment.canServe(each, last.get(), depth); },
        [&] { return std::make_shared<Segment>(std::move(each), last, depth, rateHz); });
    segments_.push_back(last);
    blockMicroseconds += last->blockMicroseconds();
  }
  replayMicroseconds_ = std::max(kReplayShare * 1e6 * kBlockFrames / rateHz,
                                 kFewestReplayedBlocks * blockMicroseconds);
  if (!plan.binaural) return;

  BinauralPlan& binaural = *plan.binaural;
  convolver_.emplace(std::move(binaural.filters));
  responseFrames_ = binaural.responseFrames;
  feedMaker_ = createProcessor(binaural.feeds, rateHz);
  feeds_.resize(binaural.feeds.outputs);
  energies_.resize(binaural.feeds.outputs);
  if (!binaural.reverb) return;
  sends_ = std::move(binaural.sends);
  reverb_ = findOrMake(
      parts.reverbs, [&](const Reverb& reverb) { return reverb.settings() == *binaural.reverb; },
      [&] { return std::make_shared<Reverb>(*binaural.reverb, rateHz); });
}

void LoadedPlan::follow(const LoadedPlan* playing) noexcept {
  sharedSegments_ = 0;
  if (playing != nullptr) {
    const auto& theirs = playing->segments_;
    sharedSegments_ =
        std::mismatch(segments_.begin(), segments_.end(), theirs.begin(), theirs.end()).first -
        segments_.begin();
  }
  nextToRewind_ = sharedSegments_;
  unspentMicroseconds_ = replayMicroseconds_;
  if (reverb_ && (playing == nullptr || playing->reverb_ != reverb_)) reverb_->reset();
  if (convolver_) convolver_->reset();
  if (feedMaker_) feedMaker_->reset(0);
  std::fill(energies_.begin(), energies_.end(), 0);
  meteredFrames_ = 0;
}

bool LoadedPlan::warmUp(const Source& input, size_t frames) noexcept {
  for (size_t i = sharedSegments_; i < segments_.size(); ++i) {
    const Source source = sourceOf(i, input);
    if (i == nextToRewind_) {
      // It has to be warm in time for all that follows it to warm up from its output.
      size_t memoryFrames = responseFrames_;
      for (const auto& segment : std::span(segments_).subspan(i))
        memoryFrames += segment->memoryFrames();
      segments_[i]->rewind(source, memoryFrames);
      ++nextToRewind_;
    }
    if (segments_[i]->catchUp(source, unspentMicroseconds_)) continue;
    unspentMicroseconds_ += replayMicroseconds_ * double(frames) / kBlockFrames;
    return false;
  }
  return true;
}

void LoadedPlan::render(const Source& input, size_t firstSegment, const Slice& slice,
                        const float* fade) noexcept {
  for (size_t i = firstSegment; i < segments_.size(); ++i)
    segments_[i]->process(sourceOf(i, input), slice.frames);

  const auto addTo = [&](size_t channel, const float* samples, float gain) {
    if (channel >= slice.outputs.size()) return;
    addFaded(slice.outputs[channel] + slice.offsetInOutputs, samples, gain, fade, slice.frames);
  };
  const std::span<const Block> signals = segments_.back()->outputs();
  for (size_t i = 0; i < speakers_.size(); ++i)
    addTo(speakers_[i].channel, signals[i].data(), gain_ * speakers_[i].gain);
  if (!convolver_) return;

  const auto ears = convolver_->process(segments_.back()->spectra());
  addTo(0, ears[0], gain_);
  addTo(1, ears[1], gain_);
  for (size_t i = 0; i < sends_.size(); ++i) {
    Block send;
    mix(sends_[i], [&](size_t from) -> const Block& { return signals[from]; }, send, slice.frames);
    addFaded(&reverb_->send(i)[slice.offsetInBlock], send.data(), gain_, fade, slice.frames);
  }
}

Source LoadedPlan::sourceOf(size_t segment, const Source& input) const noexcept {
  return {segment == 0 ? input.history : segments_[segment - 1]->history(), input.hostChannels};
}

size_t LoadedPlan::latencyFrames() const noexcept {
  size_t frames = 0;
  for (const auto& segment : segments_) frames += segment->latencyFrames();
  return frames;
}

void LoadedPlan::meter(size_t frames) noexcept {
  std::span<const Block> feeds = segments_.back()->outputs();
  if (feedMaker_) {
    feedMaker_->process(feeds, feeds_, frames);
    feeds = feeds_;
  }
  for (size_t i = 0; i < feeds.size(); ++i) {
    const float gain = feedMaker_ ? 1 : speakers_[i].gain;
    energies_[i] += gain * gain * dotProduct(feeds[i].data(), feeds[i].data(), frames);
  }
  meteredFrames_ += frames;
}

size_t LoadedPlan::readMeters(std::span<float> speakerRms) noexcept {
  const size_t count = std::min(speakerRms.size(), energies_.size());
  const auto frames = double(std::max<size_t>(std::exchange(meteredFrames_, 0), 1));
  for (size_t i = 0; i < count; ++i)
    speakerRms[i] = float(std::sqrt(std::exchange(energies_[i], 0) / frames));
  return count;
}

size_t LoadedPlan::readSteering(std::span<float> values) const noexcept {
  size_t written = 0;
  for (const auto& segment : segments_) written = std::max(written, segment->readSteering(values));
  return written;
}

size_t LoadedPlan::readBands(std::span<float> powers) const noexcept {
  size_t written = 0;
  for (const auto& segment : segments_) written = std::max(written, segment->readBands(powers));
  return written;
}

}  // namespace sweetspot
