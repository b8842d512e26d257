// Convolution from several signals to two ears, by partitioned overlap-save, with no latency. The
// first 1024 taps go in partitions of 128 and the rest in partitions of 1024.
//
// The signals' spectra are kept apart from the filters, so that during a fade two sets of filters
// read one history, and the incoming set starts warm.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

#include "dsp/block.hpp"
#include "dsp/fft.hpp"

namespace sweetspot {

constexpr size_t kLongBlockFrames = 8 * kBlockFrames;

/// An impulse response for the left ear and one for the right.
using EarResponses = std::array<std::vector<float>, 2>;

/// One block of a filter's taps, for both ears.
struct Partition {
  size_t signal = 0;
  /// How many blocks old the input that it multiplies is.
  size_t age = 0;

  static auto fields(auto& self) { return std::tie(self.signal, self.age); }
};

struct ConvolverFilters {
  /// The short partitions and the long. Silent ones are left out.
  std::vector<Partition> head;
  std::vector<Partition> tail;
  /// The head's and then the tail's, each in the order in which it is read: by four bins,
  /// partition, ear, then real and imaginary.
  std::vector<float> spectra;

  ConvolverFilters() = default;
  /// One pair of responses for each signal.
  explicit ConvolverFilters(const std::vector<EarResponses>& responses);

  /// How many long blocks of history the tail reads.
  [[nodiscard]] size_t tailBlocks() const;
  /// How many floats the head's spectra take, and all of them.
  [[nodiscard]] size_t headFloats() const { return 4 * kBlockFrames * head.size(); }
  [[nodiscard]] size_t floats() const { return headFloats() + 4 * kLongBlockFrames * tail.size(); }
};

/// The recent spectra of the signals.
class SpectralHistory {
 public:
  SpectralHistory(size_t signals, size_t tailBlocks);

  [[nodiscard]] size_t tailBlocks() const { return long_.slots; }

  /// Forgets the signals, and goes on from this frame of the stream.
  void reset(std::uint64_t frame) noexcept;

  /// No call may cross into a new block. `framesBehind` is how much more will be written before a
  /// convolver next reads it: spectra that it would never read are not worked out.
  void write(std::span<const Block> signals, size_t frames, size_t framesBehind = 0) noexcept;

  /// Roughly what a block costs in WebAssembly on a laptop, on average, when it is far behind.
  [[nodiscard]] double blockMicroseconds() const noexcept;

 private:
  friend class Convolver;

  struct Level {
    Level(size_t signals, size_t framesPerBlock, size_t slotCount);
    void beginBlock() noexcept;
    void transform() noexcept;
    [[nodiscard]] const float* spectrum(Partition partition) const noexcept;

    size_t blockFrames;
    size_t slots;
    size_t newestSlot = 0;
    Fft fft;
    /// For each signal, the previous block and the present one.
    std::vector<std::vector<float>> windows;
    /// For each signal, a ring of spectra.
    std::vector<std::vector<float>> spectra;
  };

  Level short_;
  Level long_;
  /// Where the last call began, and where it ended.
  std::uint64_t startFrame_ = 0;
  std::uint64_t endFrame_ = 0;
};

class Convolver {
 public:
  explicit Convolver(ConvolverFilters filters);

  /// Writes the two ears for the frames that `history` was last given.
  void process(const SpectralHistory& history, std::span<Block, 2> ears) noexcept;

  /// Call it whenever the history has been reset.
  void reset() noexcept { tailBlock_ = UINT64_MAX; }

 private:
  struct Level {
    Level(std::vector<Partition> all, size_t blockFrames);
    /// Leaves each ear's block in the second half of `samples`.
    void convolve(const SpectralHistory::Level& history, const float* spectra) noexcept;

    std::vector<Partition> partitions;
    Fft fft;
    std::vector<const float*> inputs;
    EarResponses sums;
    EarResponses samples;
  };

  std::vector<float> spectra_;
  size_t headFloats_;
  Level head_;
  Level tail_;
  /// The long block for which the tail was last worked out.
  std::uint64_t tailBlock_ = UINT64_MAX;
};

}  // namespace sweetspot
