#pragma once

#include <cstddef>
#include <memory>
#include <span>

#include "sweetspot/design.hpp"

namespace sweetspot {

/// A plan with all the memory that it needs, on its way into an engine or out of one. Destroying it
/// frees that memory, which is safe on any thread but is best kept off the audio thread.
class PreparedPlan {
 public:
  /// Holds nothing.
  PreparedPlan() noexcept;
  PreparedPlan(PreparedPlan&&) noexcept;
  PreparedPlan& operator=(PreparedPlan&&) noexcept;
  ~PreparedPlan();

 private:
  friend class Engine;
  struct Contents;
  std::unique_ptr<Contents> contents_;
};

/// Runs plans, and fades from each to the next. Any thread may call `prepare` at any time. Make all
/// other calls from one thread at a time. Those that are `noexcept` never allocate, free or lock.
class Engine {
 public:
  explicit Engine(double sampleRateHz);
  Engine(Engine&&) noexcept;
  Engine& operator=(Engine&&) noexcept;
  ~Engine();

  /// Allocates what a plan needs, with a linear gain on its output, and changes nothing that is
  /// heard. Throws std::logic_error for a plan that is cut short, or is for another sample rate.
  [[nodiscard]] PreparedPlan prepare(Plan plan, float gain = 1) const;

  /// Takes the plan, and leaves in its place one that the engine has finished with, if there is
  /// one, for the caller to destroy. Returns false, and does nothing, if `plan` is empty or was
  /// prepared by another engine.
  ///
  /// The first plan starts at once. Any other waits for the change before it to finish, unless a
  /// newer plan has taken its place by then. It warms up on recent input, and then the output fades
  /// over 24 ms from what the old plan gives to what the new one would have given all along. A
  /// plan for a tracked pose takes 8 ms. A costly warm-up is spread over several blocks, while the
  /// old plan plays on.
  ///
  /// A plan with more latency fades in only once the old one has faded out and that much more time
  /// has passed, so nothing is heard twice. DesignOptions::hasFixedLatency avoids the gap.
  bool commit(PreparedPlan& plan) noexcept;

  /// Prepares, commits and frees in one call, for a host that has only one thread.
  void submit(Plan plan, float gain = 1);

  /// Takes any number of frames. Inputs that are missing, and samples that are not finite, count as
  /// silence. Outputs that the plan does not use are cleared. Of FuMa in 5 or 7 channels, which has
  /// no Z, only the first three are used.
  void process(std::span<const float* const> inputs, std::span<float* const> outputs,
               std::size_t frames) noexcept;

  /// Forgets all past input. It is then as a new engine that has been given the newest plan.
  void reset() noexcept;

  /// Design::latencyFrames of the plan that is playing or fading in. The engine adds none.
  [[nodiscard]] std::size_t latencyFrames() const noexcept;

  /// Meters cost time, and are off at first.
  void setMetering(bool on) noexcept;

  /// Writes each speaker's RMS since the last call, and returns how many it wrote.
  std::size_t readMeters(std::span<float> speakerRms) noexcept;

  /// Writes a steered decoder's left/right and centre/surround angles in degrees, then each of its
  /// outputs' gains from Lt and Rt. Returns how many numbers it wrote: none for other decoders.
  std::size_t readSteering(std::span<float> values) const noexcept;

  /// Writes, for each output of a decoder that steers in bands, its recent power in each band of
  /// unstable/bands.hpp. Returns how many numbers it wrote: none for other decoders.
  std::size_t readBands(std::span<float> powers) const noexcept;

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace sweetspot
