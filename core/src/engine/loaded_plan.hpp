#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <vector>

#include "engine/segment.hpp"

namespace sweetspot {

/// The segments and reverbs that one engine's plans hold, so that a new plan can share them. Only
/// the loading of plans uses it, and never the audio thread.
struct SharedParts {
  std::mutex mutex;
  std::vector<std::weak_ptr<Segment>> segments;
  std::vector<std::weak_ptr<Reverb>> reverbs;
};

/// The part of one block that a call renders, and where it goes.
struct Slice {
  std::span<float* const> outputs;
  size_t offsetInOutputs;
  size_t offsetInBlock;
  size_t frames;
};

/// A plan with all that it needs to run. Loading one touches nothing that another is changing, so
/// it can happen on any thread. All else is for the audio thread.
class LoadedPlan {
 public:
  LoadedPlan(PlanContents plan, float gain, SharedParts& parts);

  /// Gets ready to take over from the plan that is playing, or from none. What the two share runs
  /// on, and the rest will start afresh.
  void follow(const LoadedPlan* playing) noexcept;
  /// How many segments it shares with the plan that it follows.
  [[nodiscard]] size_t sharedSegments() const noexcept { return sharedSegments_; }

  /// Replays some of the past through the rest: as much as fits beside `frames` of playing. Returns
  /// whether they have all caught up with the input.
  bool warmUp(const Source& input, size_t frames) noexcept;

  /// Runs its segments from `firstSegment` on, and adds to the outputs and the reverb's sends.
  /// `fade` is a gain for each frame, or null for 1.
  void render(const Source& input, size_t firstSegment, const Slice& slice,
              const float* fade) noexcept;

  /// Null if there is no room.
  [[nodiscard]] Reverb* reverb() const noexcept { return reverb_.get(); }
  [[nodiscard]] size_t latencyFrames() const noexcept;

  /// Adds the slice that was last rendered to each speaker's energy.
  void meter(size_t frames) noexcept;
  /// These three are as in Engine.
  size_t readMeters(std::span<float> speakerRms) noexcept;
  [[nodiscard]] size_t readSteering(std::span<float> values) const noexcept;
  [[nodiscard]] size_t readBands(std::span<float> powers) const noexcept;

 private:
  [[nodiscard]] Source sourceOf(size_t segment, const Source& input) const noexcept;

  std::vector<std::shared_ptr<Segment>> segments_;
  float gain_;
  std::vector<SpeakerFeed> speakers_;

  std::optional<Convolver> convolver_;
  size_t responseFrames_ = 0;
  std::shared_ptr<Reverb> reverb_;
  std::vector<std::vector<Route>> sends_;

  size_t sharedSegments_ = 0;
  /// The first segment that is still waiting for its source to catch up.
  size_t nextToRewind_ = 0;
  /// The estimated time that a replay may take in each block, and what is left of it.
  double replayMicroseconds_ = 0;
  double unspentMicroseconds_ = 0;

  /// On headphones the speakers' feeds are never played, so the meters make their own.
  std::unique_ptr<Processor> feedMaker_;
  std::vector<Block> feeds_;
  std::vector<double> energies_;
  size_t meteredFrames_ = 0;
};

}  // namespace sweetspot
