// Convolution from several signals to two ears, by partitioned overlap-save, with no latency. A
// filter's head is cut into partitions of 128 taps. If it is long, all after the first 512 taps is
// its tail, and is cut into partitions of 512.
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
#include "dsp/odd_fft.hpp"

namespace sweetspot {

constexpr size_t kLongBlockFrames = 4 * kBlockFrames;

/// An impulse response for the left ear and one for the right.
using EarResponses = std::array<std::vector<float>, 2>;

/// One block of a filter's taps, for both ears.
struct Partition {
  size_t signal = 0;
  /// How many blocks old the input that it multiplies is.
  size_t age = 0;

  static auto fields(auto& self) { return std::tie(self.signal, self.age); }
};

/// How many past spectra a convolver reads: short ones for its head, and long ones for its tail.
struct SpectralDepth {
  size_t head = 0;
  size_t tail = 0;
};

struct ConvolverFilters {
  /// Silent partitions are left out.
  std::vector<Partition> head;
  std::vector<Partition> tail;
  /// The head's and then the tail's, each in the order in which it is read: by four bins, then by
  /// partition, then by ear.
  std::vector<float> spectra;

  ConvolverFilters() = default;
  /// One pair of responses for each signal.
  explicit ConvolverFilters(const std::vector<EarResponses>& responses);

  [[nodiscard]] SpectralDepth depth() const;
  /// How many floats the head's spectra take, and all of them.
  [[nodiscard]] size_t headFloats() const { return 4 * kBlockFrames * head.size(); }
  [[nodiscard]] size_t floats() const { return headFloats() + 4 * kLongBlockFrames * tail.size(); }
};

/// The recent spectra of the signals.
class SpectralHistory {
 public:
  /// It keeps a few more than `depth`, because a drag changes the filters' length a little.
  SpectralHistory(size_t signals, SpectralDepth depth);

  /// Whether it keeps enough spectra, and works out no long ones in vain. Any thread may ask.
  [[nodiscard]] bool canServe(SpectralDepth depth) const noexcept;

  /// Forgets the signals, and goes on from this frame of the stream.
  void reset(std::uint64_t frame) noexcept;

  /// No call may cross into a new block. `framesBehind` is how much more will be written before a
  /// convolver next reads it: spectra that it would never read are not worked out.
  void write(std::span<const Block> signals, size_t frames, size_t framesBehind = 0) noexcept;

  /// Roughly what a block costs in WebAssembly on a laptop, on average, when it is far behind.
  [[nodiscard]] double blockMicroseconds() const noexcept;

 private:
  friend class Convolver;

  /// What is kept for one size of partition.
  struct Level {
    Level(size_t signals, size_t framesPerBlock, size_t slotCount);
    void nextSlot() noexcept;
    void transform() noexcept;
    void append(std::span<const Block> signals, std::uint64_t frame, size_t frames) noexcept;
    [[nodiscard]] const float* spectrum(Partition partition) const noexcept;

    size_t blockFrames;
    size_t slots;
    size_t newestSlot = 0;
    const OddFft* fft;
    /// Each signal's last whole block, and the one that is being filled.
    std::vector<float> previous;
    std::vector<float> present;
    /// For each slot of a ring, each signal's spectrum.
    std::vector<float> spectra;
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

  /// Gives the two ears for the frames that `history` was last given. They last until the next
  /// call.
  std::array<const float*, 2> process(const SpectralHistory& history) noexcept;

  /// Call it whenever the history has been reset.
  void reset() noexcept { tailBlock_ = UINT64_MAX; }

 private:
  struct Level {
    Level(std::vector<Partition> all, size_t blockFrames);
    void convolve(const SpectralHistory::Level& history, const float* spectra) noexcept;

    std::vector<Partition> partitions;
    std::vector<const float*> inputs;
    /// Each ear's spectrum, and then its block of samples.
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
