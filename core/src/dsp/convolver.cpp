#include "dsp/convolver.hpp"

#include <algorithm>
#include <utility>

#include "dsp/simd.hpp"

namespace sweetspot {
namespace {

/// Four bins take this many floats: real parts, then imaginary.
constexpr size_t kGroup = 8;

std::span<const float> slice(const std::vector<float>& taps, size_t start, size_t count) {
  start = std::min(start, taps.size());
  return std::span(taps).subspan(start, std::min(count, taps.size() - start));
}

bool isSilent(std::span<const float> taps) {
  return std::all_of(taps.begin(), taps.end(), [](float tap) { return tap == 0; });
}

/// Cuts the taps from `firstTap` to `endTap` into partitions, and appends their spectra.
std::vector<Partition> partitioned(const std::vector<EarResponses>& responses, size_t blockFrames,
                                   size_t firstTap, size_t endTap, std::vector<float>& spectra) {
  const auto tapsOf = [&](Partition partition, size_t ear) {
    return slice(responses[partition.signal][ear], firstTap + partition.age * blockFrames,
                 blockFrames);
  };
  std::vector<Partition> partitions;
  for (size_t signal = 0; signal < responses.size(); ++signal) {
    const size_t taps = std::max(responses[signal][0].size(), responses[signal][1].size());
    for (size_t age = 0; firstTap + age * blockFrames < std::min(taps, endTap); ++age) {
      const Partition partition{signal, age};
      if (!isSilent(tapsOf(partition, 0)) || !isSilent(tapsOf(partition, 1))) {
        partitions.push_back(partition);
      }
    }
  }

  Fft fft(2 * blockFrames);
  const size_t filters = 2 * partitions.size();
  const size_t start = spectra.size();
  spectra.resize(start + filters * fft.size());
  std::vector<float> work(fft.size());
  for (size_t filter = 0; filter < filters; ++filter) {
    const auto taps = tapsOf(partitions[filter / 2], filter % 2);
    std::fill(work.begin(), work.end(), 0.F);
    addScaled(work.data(), taps.data(), 1 / float(fft.size()), taps.size());
    fft.forward(work.data(), work.data());
    for (size_t at = 0; at < fft.size(); at += kGroup) {
      std::copy_n(&work[at], kGroup, &spectra[start + at * filters + filter * kGroup]);
    }
  }
  return partitions;
}

}  // namespace

ConvolverFilters::ConvolverFilters(const std::vector<EarResponses>& responses) {
  head = partitioned(responses, kBlockFrames, 0, kLongBlockFrames, spectra);
  tail = partitioned(responses, kLongBlockFrames, kLongBlockFrames, SIZE_MAX, spectra);
}

size_t ConvolverFilters::tailBlocks() const {
  size_t blocks = 0;
  for (const Partition& partition : tail) blocks = std::max(blocks, partition.age + 1);
  return blocks;
}

SpectralHistory::Level::Level(size_t signals, size_t framesPerBlock, size_t slotCount)
    : blockFrames(framesPerBlock),
      slots(slotCount),
      fft(2 * blockFrames),
      windows(slots > 0 ? signals : 0, std::vector<float>(fft.size())),
      spectra(windows.size(), std::vector<float>(slots * fft.size())) {}

void SpectralHistory::Level::beginBlock() noexcept {
  newestSlot = newestSlot == 0 ? slots - 1 : newestSlot - 1;
}

void SpectralHistory::Level::transform() noexcept {
  for (size_t signal = 0; signal < windows.size(); ++signal) {
    fft.forward(windows[signal].data(), &spectra[signal][newestSlot * fft.size()]);
  }
}

const float* SpectralHistory::Level::spectrum(Partition partition) const noexcept {
  const size_t slot = newestSlot + partition.age;
  return &spectra[partition.signal][(slot < slots ? slot : slot - slots) * fft.size()];
}

SpectralHistory::SpectralHistory(size_t signals, size_t tailBlocks)
    : short_(signals, kBlockFrames, kLongBlockFrames / kBlockFrames),
      long_(signals, kLongBlockFrames, tailBlocks) {}

void SpectralHistory::reset(std::uint64_t frame) noexcept {
  const bool isClear = startFrame_ == endFrame_;
  startFrame_ = endFrame_ = frame;
  if (isClear) return;
  for (auto* rows : {&short_.windows, &short_.spectra, &long_.windows, &long_.spectra}) {
    for (std::vector<float>& row : *rows) std::fill(row.begin(), row.end(), 0.F);
  }
}

double SpectralHistory::blockMicroseconds() const noexcept {
  return 0.2 * double(short_.windows.size()) + 0.6 * double(long_.windows.size());
}

void SpectralHistory::write(std::span<const Block> signals, size_t frames,
                            size_t framesBehind) noexcept {
  startFrame_ = endFrame_;
  endFrame_ += frames;

  // The tail reads only whole long blocks, so one is transformed when the next begins.
  if (long_.slots > 0 && startFrame_ % kLongBlockFrames == 0) {
    long_.beginBlock();
    long_.transform();
  }
  if (startFrame_ % kBlockFrames == 0) short_.beginBlock();

  for (Level* level : {&short_, &long_}) {
    const size_t offset = startFrame_ & (level->blockFrames - 1);
    for (size_t signal = 0; signal < level->windows.size(); ++signal) {
      float* previous = level->windows[signal].data();
      float* present = previous + level->blockFrames;
      // What is left in `present` lies in the future, where no causal filter looks.
      if (offset == 0) std::copy_n(present, level->blockFrames, previous);
      std::copy_n(signals[signal].data(), frames, present + offset);
    }
  }
  if (framesBehind < kLongBlockFrames) short_.transform();
}

Convolver::Level::Level(std::vector<Partition> all, size_t blockFrames)
    : partitions(std::move(all)), fft(2 * blockFrames), inputs(partitions.size()) {
  for (size_t ear = 0; ear < 2; ++ear) {
    sums[ear].resize(fft.size());
    samples[ear].resize(fft.size());
  }
}

void Convolver::Level::convolve(const SpectralHistory::Level& history,
                                const float* spectra) noexcept {
  const size_t count = inputs.size();
  for (size_t i = 0; i < count; ++i) inputs[i] = history.spectrum(partitions[i]);

  const float* const* sources = inputs.data();
  const float* filter = spectra;
  float* left = sums[0].data();
  float* right = sums[1].data();
  const size_t size = fft.size();
  for (size_t at = 0; at < size; at += kGroup) {
    Float4 leftReal = {};
    Float4 leftImaginary = {};
    Float4 rightReal = {};
    Float4 rightImaginary = {};
    for (size_t i = 0; i < count; ++i, filter += 2 * kGroup) {
      const Float4 real = load4(sources[i] + at);
      const Float4 imaginary = load4(sources[i] + at + 4);
      leftReal += real * load4(filter) - imaginary * load4(filter + 4);
      leftImaginary += real * load4(filter + 4) + imaginary * load4(filter);
      rightReal += real * load4(filter + 8) - imaginary * load4(filter + 12);
      rightImaginary += real * load4(filter + 12) + imaginary * load4(filter + 8);
    }
    store4(left + at, leftReal);
    store4(left + at + 4, leftImaginary);
    store4(right + at, rightReal);
    store4(right + at + 4, rightImaginary);
  }

  for (size_t ear = 0; ear < 2; ++ear) {
    // The first pair is two real bins, not one complex one.
    for (const size_t at : {0, 4}) {
      float sum = 0;
      for (size_t i = 0; i < count; ++i) {
        sum += sources[i][at] * spectra[(2 * i + ear) * kGroup + at];
      }
      sums[ear][at] = sum;
    }
    fft.backward(sums[ear].data(), samples[ear].data());
  }
}

Convolver::Convolver(ConvolverFilters filters)
    : spectra_(std::move(filters.spectra)),
      headFloats_(filters.headFloats()),
      head_(std::move(filters.head), kBlockFrames),
      tail_(std::move(filters.tail), kLongBlockFrames) {}

void Convolver::process(const SpectralHistory& history, std::span<Block, 2> ears) noexcept {
  const std::uint64_t start = history.startFrame_;
  const auto frames = size_t(history.endFrame_ - start);
  head_.convolve(history.short_, spectra_.data());
  for (size_t ear = 0; ear < 2; ++ear) {
    std::copy_n(&head_.samples[ear][kBlockFrames + start % kBlockFrames], frames, ears[ear].data());
  }

  if (tail_.inputs.empty()) return;
  if (tailBlock_ != start / kLongBlockFrames) tail_.convolve(history.long_, &spectra_[headFloats_]);
  tailBlock_ = start / kLongBlockFrames;
  for (size_t ear = 0; ear < 2; ++ear) {
    addScaled(ears[ear].data(), &tail_.samples[ear][kLongBlockFrames + start % kLongBlockFrames], 1,
              frames);
  }
}

}  // namespace sweetspot
