#include "dsp/convolver.hpp"

#include <algorithm>
#include <utility>

namespace sweetspot {
namespace {

constexpr size_t kSpareSlots = 2;
/// Over time, a signal's or an ear's long transforms cost about as much as this many partitions.
constexpr size_t kPartitionsPerLongTransform = 3;

const OddFft& fftFor(size_t blockFrames) {
  static const OddFft kShort(kBlockFrames);
  static const OddFft kLong(kLongBlockFrames);
  return blockFrames == kBlockFrames ? kShort : kLong;
}

/// The taps of some responses, cut into partitions of one size.
struct Cutting {
  const std::vector<EarResponses>& responses;
  size_t blockFrames;
  size_t firstTap;

  [[nodiscard]] std::span<const float> taps(Partition partition, size_t ear) const {
    const std::span<const float> all = responses[partition.signal][ear];
    const size_t start = std::min(firstTap + partition.age * blockFrames, all.size());
    return all.subspan(start, std::min(blockFrames, all.size() - start));
  }

  /// Those that are not silent.
  [[nodiscard]] std::vector<Partition> partitions() const {
    const auto sounds = [](float tap) { return tap != 0; };
    std::vector<Partition> result;
    for (size_t signal = 0; signal < responses.size(); ++signal) {
      for (Partition each{signal}; !taps(each, 0).empty() || !taps(each, 1).empty(); ++each.age) {
        if (std::ranges::any_of(taps(each, 0), sounds) ||
            std::ranges::any_of(taps(each, 1), sounds))
          result.push_back(each);
      }
    }
    return result;
  }

  void writeSpectra(const std::vector<Partition>& chosen, float* spectra) const {
    const size_t filters = 2 * chosen.size();
    std::vector<float> padded(2 * blockFrames);
    std::vector<float> spectrum(2 * blockFrames);
    for (size_t filter = 0; filter < filters; ++filter) {
      const auto part = taps(chosen[filter / 2], filter % 2);
      std::fill_n(padded.data(), blockFrames, 0.F);
      addScaled(padded.data(), part.data(), 1 / float(blockFrames), part.size());
      fftFor(blockFrames).forward(padded.data(), &padded[blockFrames], spectrum.data());
      for (size_t at = 0; at < spectrum.size(); at += Complex4::kFloats)
        Complex4::load(&spectrum[at]).store(spectra + at * filters + filter * Complex4::kFloats);
    }
  }
};

size_t depthOf(const std::vector<Partition>& partitions) {
  size_t depth = 0;
  for (const Partition& partition : partitions) depth = std::max(depth, partition.age + 1);
  return depth;
}

}  // namespace

ConvolverFilters::ConvolverFilters(const std::vector<EarResponses>& responses) {
  const Cutting shortCut = {responses, kBlockFrames, 0};
  const Cutting longCut = {responses, kLongBlockFrames, kLongBlockFrames};
  head = shortCut.partitions();
  tail = longCut.partitions();
  const auto isInTail = [](Partition each) { return each.age * kBlockFrames >= kLongBlockFrames; };
  const size_t tailCost = tail.size() + kPartitionsPerLongTransform * (responses.size() + 2);
  if (tailCost < size_t(std::ranges::count_if(head, isInTail))) {
    std::erase_if(head, isInTail);
  } else {
    tail.clear();
  }
  spectra.resize(floats());
  shortCut.writeSpectra(head, spectra.data());
  longCut.writeSpectra(tail, spectra.data() + headFloats());
}

SpectralDepth ConvolverFilters::depth() const { return {depthOf(head), depthOf(tail)}; }

SpectralHistory::Level::Level(size_t signals, size_t framesPerBlock, size_t slotCount)
    : blockFrames(framesPerBlock),
      slots(slotCount),
      fft(&fftFor(blockFrames)),
      previous(slots > 0 ? signals * blockFrames : 0),
      present(previous.size()),
      spectra(2 * slots * present.size()) {}

void SpectralHistory::Level::nextSlot() noexcept {
  newestSlot = newestSlot == 0 ? slots - 1 : newestSlot - 1;
}

void SpectralHistory::Level::transform() noexcept {
  for (size_t at = 0; at < present.size(); at += blockFrames)
    fft->forward(&previous[at], &present[at], &spectra[2 * (newestSlot * present.size() + at)]);
}

void SpectralHistory::Level::append(std::span<const Block> signals, std::uint64_t frame,
                                    size_t frames) noexcept {
  const size_t offset = frame & (blockFrames - 1);
  // The old samples that this leaves in `present` lie in the future, where no causal filter looks.
  if (offset == 0) previous.swap(present);
  for (size_t signal = 0; signal < signals.size(); ++signal)
    copySamples(&present[signal * blockFrames + offset], signals[signal].data(), frames);
}

const float* SpectralHistory::Level::spectrum(Partition partition) const noexcept {
  const size_t unwrapped = newestSlot + partition.age;
  const size_t slot = unwrapped < slots ? unwrapped : unwrapped - slots;
  return &spectra[2 * (slot * present.size() + partition.signal * blockFrames)];
}

SpectralHistory::SpectralHistory(size_t signals, SpectralDepth depth)
    : short_(signals, kBlockFrames, depth.head + kSpareSlots),
      long_(signals, kLongBlockFrames, depth.tail > 0 ? depth.tail + kSpareSlots : 0) {}

bool SpectralHistory::canServe(SpectralDepth depth) const noexcept {
  return short_.slots >= depth.head && long_.slots >= depth.tail &&
         (depth.tail > 0 || long_.slots == 0);
}

void SpectralHistory::reset(std::uint64_t frame) noexcept {
  const bool isClear = startFrame_ == endFrame_;
  startFrame_ = endFrame_ = frame;
  if (isClear) return;
  for (Level* level : {&short_, &long_}) {
    for (auto* values : {&level->previous, &level->present, &level->spectra})
      std::fill(values->begin(), values->end(), 0.F);
  }
}

double SpectralHistory::blockMicroseconds() const noexcept {
  return (long_.slots > 0 ? 0.4 : 0.15) * double(short_.present.size()) / kBlockFrames;
}

void SpectralHistory::write(std::span<const Block> signals, size_t frames,
                            size_t framesBehind) noexcept {
  startFrame_ = endFrame_;
  endFrame_ += frames;
  if (long_.slots > 0) {
    // The tail reads only whole long blocks, so one is transformed when the next begins.
    if (startFrame_ % kLongBlockFrames == 0) {
      long_.nextSlot();
      long_.transform();
    }
    long_.append(signals, startFrame_, frames);
  }
  if (startFrame_ % kBlockFrames == 0) short_.nextSlot();
  short_.append(signals, startFrame_, frames);
  if (framesBehind < short_.slots * kBlockFrames) short_.transform();
}

Convolver::Level::Level(std::vector<Partition> all, size_t blockFrames)
    : partitions(std::move(all)), inputs(partitions.size()) {
  sums.fill(std::vector<float>(2 * blockFrames));
  samples.fill(std::vector<float>(blockFrames));
}

void Convolver::Level::convolve(const SpectralHistory::Level& history,
                                const float* spectra) noexcept {
  constexpr size_t kFloats = Complex4::kFloats;
  for (size_t i = 0; i < inputs.size(); ++i) inputs[i] = history.spectrum(partitions[i]);

  // These copies tell the compiler that the stores below do not change them.
  const std::span<const float* const> sources = inputs;
  const std::span<float> leftSums = sums[0];
  float* const rightSums = sums[1].data();
  for (size_t at = 0; at < leftSums.size(); at += kFloats) {
    Complex4 left = {};
    Complex4 right = {};
    for (const float* source : sources) {
      const Complex4 bins = Complex4::load(source + at);
      left = left + bins * Complex4::load(spectra);
      right = right + bins * Complex4::load(spectra + kFloats);
      spectra += 2 * kFloats;
    }
    left.store(&leftSums[at]);
    right.store(rightSums + at);
  }
  for (size_t ear = 0; ear < 2; ++ear) history.fft->backward(sums[ear].data(), samples[ear].data());
}

Convolver::Convolver(ConvolverFilters filters)
    : spectra_(std::move(filters.spectra)),
      headFloats_(filters.headFloats()),
      head_(std::move(filters.head), kBlockFrames),
      tail_(std::move(filters.tail), kLongBlockFrames) {}

std::array<const float*, 2> Convolver::process(const SpectralHistory& history) noexcept {
  const std::uint64_t start = history.startFrame_;
  head_.convolve(history.short_, spectra_.data());
  const std::array ears = {&head_.samples[0][start % kBlockFrames],
                           &head_.samples[1][start % kBlockFrames]};
  if (!tail_.inputs.empty()) {
    if (std::exchange(tailBlock_, start / kLongBlockFrames) != start / kLongBlockFrames)
      tail_.convolve(history.long_, &spectra_[headFloats_]);
    for (size_t ear = 0; ear < 2; ++ear) {
      addScaled(ears[ear], &tail_.samples[ear][start % kLongBlockFrames], 1,
                size_t(history.endFrame_ - start));
    }
  }
  return {ears[0], ears[1]};
}

}  // namespace sweetspot
