#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "engine/lane.hpp"
#include "stages/linear_processor.hpp"

namespace sweetspot {

/// The part of one block that a call renders, and where it goes.
struct Slice {
  std::span<float* const> outputs;
  size_t offsetInOutputs;
  size_t offsetInBlock;
  size_t frames;
};

/// One plan, loaded. It shares its lane and its reverb with the plan before it where it can.
class Voice {
 public:
  Voice(PlanContents plan, float gain, const Voice* previous);

  [[nodiscard]] Lane& lane() const noexcept { return *lane_; }
  /// Null if there is no room.
  [[nodiscard]] Reverb* reverb() const noexcept { return reverb_.get(); }
  [[nodiscard]] size_t warmUpFrames() const noexcept { return warmUpFrames_; }

  /// Adds to the outputs and to the reverb's sends, once the lane has run. `fade` is a gain for
  /// each frame, or null for 1.
  void render(const Slice& slice, const float* fade) noexcept;

  /// Adds the slice that was last rendered to each speaker's energy.
  void meter(size_t frames) noexcept;
  /// As Engine::readMeters.
  size_t readMeters(std::span<float> speakerRms) noexcept;

 private:
  std::shared_ptr<Lane> lane_;
  std::shared_ptr<Reverb> reverb_;
  float gain_;
  size_t warmUpFrames_;
  std::vector<size_t> channels_;

  std::optional<Convolver> convolver_;
  Matrix sends_;
  std::optional<LinearProcessor> feeds_;
  std::vector<Block> feedBlocks_;

  std::vector<double> energies_;
  size_t meteredFrames_ = 0;
};

/// target += gain · fade · source, where `fade` may be null.
void addFaded(float* target, const float* source, float gain, const float* fade,
              size_t frames) noexcept;

}  // namespace sweetspot
