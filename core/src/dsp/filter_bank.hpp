#pragma once

#include <array>
#include <span>
#include <vector>

#include "dsp/block.hpp"
#include "dsp/filter.hpp"
#include "dsp/simd.hpp"

namespace sweetspot {

/// Runs a filter on each of several signals, four at a time in the SIMD lanes. It works in double
/// precision, which a bass crossover at 192 kHz needs.
class FilterBank {
 public:
  FilterBank() = default;
  explicit FilterBank(const std::vector<Filter>& filters);

  /// In place, with one block for each filter.
  void process(std::span<Block> signals, size_t frames) noexcept;

  /// Forgets all past input.
  void reset() noexcept;

  /// Roughly what a block costs in WebAssembly on a laptop.
  [[nodiscard]] double blockMicroseconds() const noexcept;

 private:
  /// The same section of two signals.
  struct SectionPair {
    Double2 b0 = {1, 1};
    Double2 b1 = {};
    Double2 b2 = {};
    Double2 a1 = {};
    Double2 a2 = {};
    Double2 first = {};
    Double2 second = {};

    Double2 step(Double2 input) noexcept;
    void flush() noexcept;
  };

  struct Group {
    /// Up to four.
    std::vector<size_t> signals;
    std::vector<std::array<SectionPair, 2>> sections;
  };

  std::vector<Group> groups_;
};

}  // namespace sweetspot
