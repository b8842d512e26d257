#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "dsp/delay_line.hpp"

namespace sweetspot {

/// The present block of some signals, and their recent past. A new segment replays that past, so
/// that it starts in the state that it would have had if it had always been running. Frames are
/// counted from the start of the engine's stream.
class History {
 public:
  /// Enough for the slowest steering and the 90° network to forget 80 dB.
  static constexpr double kSeconds = 0.65;

  History() = default;
  /// With a `pastFrames` of 0, it holds the present block alone.
  History(size_t channels, size_t pastFrames)
      : present_(channels),
        lines_(pastFrames > 0 ? channels : 0, DelayLine(pastFrames + kSlackFrames)),
        pastFrames_(pastFrames) {}

  [[nodiscard]] std::span<Block> present() noexcept { return present_; }
  [[nodiscard]] std::span<const Block> present() const noexcept { return present_; }

  /// Adds the first frames of the present block to the past.
  void advance(size_t frames) noexcept {
    for (size_t i = 0; i < lines_.size(); ++i) lines_[i].write(present_[i].data(), frames);
    endFrame_ += frames;
  }

  /// Forgets the past, and goes on from another frame.
  void restart(std::uint64_t frame) noexcept { firstFrame_ = endFrame_ = frame; }

  /// Takes on the past of a history with fewer channels, which is left with none.
  void continueFrom(History& narrower) noexcept {
    std::swap_ranges(narrower.lines_.begin(), narrower.lines_.end(), lines_.begin());
    firstFrame_ = narrower.firstFrame_;
    endFrame_ = narrower.endFrame_;
  }

  /// Where the signals began, and where they have got to.
  [[nodiscard]] std::uint64_t firstFrame() const noexcept { return firstFrame_; }
  [[nodiscard]] std::uint64_t endFrame() const noexcept { return endFrame_; }
  /// How far back from the end a replay may start.
  [[nodiscard]] size_t pastFrames() const noexcept { return pastFrames_; }

  void read(std::span<Block> target, std::uint64_t frame, size_t frames) const noexcept {
    for (size_t i = 0; i < target.size(); ++i) {
      copySamples(target[i].data(), lines_[i].past(size_t(endFrame_ - frame)), frames);
    }
  }

 private:
  /// A replay starts on a whole block, and may have to wait a block or two for its turn.
  static constexpr size_t kSlackFrames = 8 * kBlockFrames;

  std::vector<Block> present_;
  std::vector<DelayLine> lines_;
  size_t pastFrames_ = 0;
  std::uint64_t firstFrame_ = 0;
  std::uint64_t endFrame_ = 0;
};

/// What a segment reads: the engine's input, or the output of the segment before it.
struct Source {
  const History& history;
  /// How many channels the host gave the engine.
  size_t hostChannels;
};

}  // namespace sweetspot
