// Finds where the strongest sound in a pair of signals lies. The ratios are Griesinger's. The
// filtering, the focus and the law of the phase compensation are this project's.
#pragma once

#include <array>

#include "codecs/surround/angle.hpp"
#include "dsp/filter.hpp"
#include "math/direction.hpp"
#include "stages/quadrature_network.hpp"

namespace sweetspot::steered {

constexpr double kDefaultTauMs = 8;

/// Added to powers, so that silence is not steered.
constexpr double kLeastPower = 1e-20;

/// The means of |left|², |right|² and left · conj(right).
struct Powers {
  double left = 0;
  double right = 0;
  Complex cross;
};

/// Follows the powers from 200 Hz to 8 kHz, through two one-pole filters.
class PowerDetector {
 public:
  PowerDetector(double tauMs, double sampleRateHz);

  void add(const float* left, const float* right, size_t frames) noexcept;
  /// Takes I + jQ, and so finds the phase between the signals too.
  void add(const QuadratureNetwork::Outputs& signals, size_t frames) noexcept;

  /// Forgets all past input.
  void reset() noexcept;

  /// Keeps denormals out of the state, if it is called every kGlideFrames.
  void flush() noexcept;

  [[nodiscard]] Powers powers() const noexcept;

  /// What `powers` settles about, for a tone. `isAnalytic` says which `add` takes it.
  static Powers settled(Complex left, Complex right, bool isAnalytic, double frequencyHz,
                        double sampleRateHz);

  /// How long it takes to forget 80 dB.
  static size_t ringFrames(double tauMs, double sampleRateHz);

 private:
  // The filters run on both signals at once. Their gains are left out, and made up in `scale_`.
  template <int kMiddleTap>
  struct Butterworth {
    Double2 a1 = {};
    Double2 a2 = {};
    Double2 first = {};
    Double2 second = {};

    Double2 step(Double2 input) noexcept;
    void flush() noexcept;
  };

  struct BandPass {
    Butterworth<-2> highPass;
    Butterworth<2> lowPass;

    Double2 step(float left, float right) noexcept;
  };

  struct Mean {
    Double2 once = {};
    Double2 twice = {};

    void add(Double2 value, Double2 memory) noexcept;
    void flush() noexcept;
  };

  double memory_;
  double scale_;
  /// For the plain signals or I, and for Q.
  std::array<BandPass, 2> bands_;
  Mean squares_;
  /// The real and the imaginary part.
  Mean cross_;
};

/// A point in the diamond |leftRight| + |centreSurround| ≤ 45°.
struct Steering {
  /// +45° is left.
  Angle leftRight;
  /// +45° is centre, and −45° rear.
  Angle centreSurround;
  /// ψ: how far the inputs must turn, one against the other, to be in opposite polarity.
  double compensationRadians = 0;
};

Steering steeringOf(const Powers& powers, double focus, bool compensatesPhase) noexcept;

}  // namespace sweetspot::steered
