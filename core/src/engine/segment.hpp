#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "engine/history.hpp"
#include "engine/plan_format.hpp"

namespace sweetspot {

/// A SegmentPlan, running. Plans that begin with the same segments share them, so a change further
/// on leaves their state alone. A segment that was not running warms up before it is heard, by
/// replaying the past of its source.
class Segment {
 public:
  /// `previous` is null for a plan's first segment. `depth` is given if a convolver follows.
  Segment(SegmentPlan plan, std::shared_ptr<const Segment> previous,
          std::optional<SpectralDepth> depth, double sampleRateHz);

  /// Whether it does all that a segment made from these would. It reads nothing that changes while
  /// the segment runs, so any thread may ask.
  [[nodiscard]] bool canServe(const SegmentPlan& plan, const Segment* previous,
                              std::optional<SpectralDepth> depth) const;

  [[nodiscard]] size_t latencyFrames() const noexcept { return latencyFrames_; }
  /// How far back its input affects its output.
  [[nodiscard]] size_t memoryFrames() const noexcept { return latencyFrames_ + ringFrames_; }
  /// As Processor::blockMicroseconds, for a block of a replay.
  [[nodiscard]] double blockMicroseconds() const noexcept { return blockMicroseconds_; }

  /// Resets it, and goes back far enough for at least `frames` of replay, if the source has them.
  void rewind(const Source& source, size_t frames) noexcept;
  /// Replays towards the source's end while `microseconds` lasts, and takes the estimated cost from
  /// that. Returns whether it has caught up.
  bool catchUp(const Source& source, double& microseconds) noexcept;

  /// Runs on the source's present block. It must have caught up with all that came before.
  void process(const Source& source, size_t frames) noexcept;

  /// What `process` last made.
  [[nodiscard]] std::span<const Block> outputs() const noexcept { return outputs_; }
  [[nodiscard]] const History& history() const noexcept { return history_; }
  [[nodiscard]] const SpectralHistory& spectra() const noexcept { return *spectra_; }
  [[nodiscard]] size_t readSteering(std::span<float> values) const noexcept;
  [[nodiscard]] size_t readBands(std::span<float> powers) const noexcept;

 private:
  struct Step {
    std::unique_ptr<Processor> processor;
    /// Empty for the last step, which writes to the history.
    std::vector<Block> outputs;
  };

  [[nodiscard]] bool lacksZ(const Source& source) const noexcept;
  void run(std::span<const Block> inputs, size_t frames, size_t framesBehind) noexcept;

  const SegmentPlan plan_;
  const std::shared_ptr<const Segment> previous_;
  /// How long the start of a replay takes to fade in.
  const size_t rampFrames_;
  size_t latencyFrames_ = 0;
  size_t ringFrames_ = 0;
  double blockMicroseconds_ = 0;

  std::vector<Block> inputCopy_;
  std::vector<Step> steps_;
  History history_;
  std::optional<SpectralHistory> spectra_;
  std::span<const Block> outputs_;
  /// Where that fade ends.
  std::uint64_t rampEndFrame_ = 0;
};

}  // namespace sweetspot
