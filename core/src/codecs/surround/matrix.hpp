// The gains from Lt and Rt to a matrix surround decoder's outputs, as functions of the steering.
#pragma once

#include <array>
#include <string>
#include <tuple>
#include <vector>

#include "codecs/surround/detector.hpp"

namespace sweetspot::steered {

/// The first two ignore the steering. `five` and `seven` are Griesinger's.
enum class Mode { passive4, passive5, steered4, five, seven };

/// What becomes of the centre. All modes but Griesinger's take `phantom` as `fold`.
enum class Centre { on, phantom, fold };

/// A single surround, S, stands in the place of Ls.
enum Output : size_t { kL, kR, kC, kLs, kRs, kLb, kRb, kMostOutputs };

struct Options {
  Mode mode = Mode::five;
  Centre centre = Centre::on;
  /// At 1, a steered sound in front gains 3 dB. At 0, music keeps its level.
  double film = 1;
  double focus = 0;
  double tauMs = kDefaultTauMs;
  bool flipsRear = false;
  bool compensatesPhase = false;

  static auto fields(auto& self) {
    return std::tie(self.mode, self.centre, self.film, self.focus, self.tauMs, self.flipsRear,
                    self.compensatesPhase);
  }
};

struct Row {
  double lt = 0;
  double rt = 0;
};

using Rows = std::array<Row, kMostOutputs>;

size_t outputCount(Mode mode) noexcept;
std::vector<std::string> outputNames(Mode mode);

/// Before the rear flip and the phase compensation.
Rows rowsOf(const Options& options, const Steering& steering) noexcept;

/// θ, by which the right surrounds turn so that a sound from the rear is in phase on both sides.
Angle rearFlip(const Steering& steering) noexcept;

}  // namespace sweetspot::steered
