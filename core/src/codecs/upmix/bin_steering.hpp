// Where the multiband decoder sends one frequency bin of a stereo signal. docs/upmix.md explains
// the method. Every function works on four bins at once.
#pragma once

#include <algorithm>
#include <array>
#include <tuple>
#include <vector>

#include "dsp/simd.hpp"

namespace sweetspot::upmix {

/// Fronts, sides, backs and heights. Each pair's left comes first.
enum Output : size_t { kL, kR, kC, kLs, kRs, kLb, kRb, kLh, kRh, kOutputs };

struct Settings {
  /// From 0, where the centre stays a phantom between left and right, to 1.
  float centreFocus = 1;
  /// Multiplies each front sound's distance from the centre.
  float frontWidth = 1;
  /// What the surrounds and the heights ask for of the ambience, as ratios of power.
  float surroundWeight = 1;
  float heightWeight = 0;
  /// How many speakers play each pair of outputs: 0, 1, or 2 for two or more.
  size_t sideSpeakers = 2;
  size_t backSpeakers = 0;
  size_t heightSpeakers = 0;

  [[nodiscard]] bool has(size_t output) const noexcept {
    if (output < kLs) return true;
    return (output < kLb ? sideSpeakers : output < kLh ? backSpeakers : heightSpeakers) > 0;
  }

  /// Those that it has, in order.
  [[nodiscard]] std::vector<size_t> outputs() const {
    std::vector<size_t> all;
    for (size_t output = 0; output < kOutputs; ++output) {
      if (has(output)) all.push_back(output);
    }
    return all;
  }

  static auto fields(auto& self) {
    return std::tie(self.centreFocus, self.frontWidth, self.surroundWeight, self.heightWeight,
                    self.sideSpeakers, self.backSpeakers, self.heightSpeakers);
  }
};

/// The covariance of left and right, in the form that Stokes gave it for light. For a single sound
/// the last three make a vector as long as `total`, which points to where the sound was panned.
/// Unrelated sounds shorten it.
struct Stokes {
  /// |L|² + |R|²
  Float4 total;
  /// |L|² − |R|²: positive on the left.
  Float4 leftward;
  /// 2·Re(L·R*): positive in phase, which is in front, and negative behind.
  Float4 forward;
  /// 2·Im(L·R*): the part that is 90° apart.
  Float4 quadrature;
};

inline Stokes stokesOf(Complex4 left, Complex4 right) noexcept {
  const Float4 leftPower = left.real * left.real + left.imaginary * left.imaginary;
  const Float4 rightPower = right.real * right.real + right.imaginary * right.imaginary;
  return {leftPower + rightPower, leftPower - rightPower,
          2 * (left.real * right.real + left.imaginary * right.imaginary),
          2 * (left.imaginary * right.real - left.real * right.imaginary)};
}

namespace detail {

/// Keeps a quotient finite in silence.
constexpr float kTiny = 1e-24F;

inline Float4 clipped(Float4 value) noexcept { return min4(max4(value, Float4{}), filled4(1)); }

/// 0 at `from`, 1 at `to`, and straight between them.
inline Float4 ramp(Float4 value, float from, float to) noexcept {
  return clipped((value - from) * (1 / (to - from)));
}

/// The strongest sound in a bin.
struct Dominant {
  /// A unit vector, as in Stokes.
  Float4 leftward;
  Float4 forward;
  Float4 quadrature;
  /// From 0 to 1: how far its phase can be believed, because it has held steady.
  Float4 trust;
  /// From 0 to 1: how diffuse the bin has been of late.
  Float4 diffuseness;
  /// The share of its power that is taken for ambience, since as much lies in other directions.
  Float4 ambient;
};

/// The direction comes from `recent`, which follows each note. Whether to believe it comes from
/// `lasting`, because over a moment even reverberation seems to have a direction.
inline Dominant dominantOf(const Stokes& recent, const Stokes& lasting) noexcept {
  const Float4 perLasting = 1 / (lasting.total + kTiny);
  const auto squared = [](Float4 value) { return value * value; };
  const Float4 coherence =
      clipped(sqrt4(squared(lasting.leftward * perLasting) + squared(lasting.forward * perLasting) +
                    squared(lasting.quadrature * perLasting)));
  const Float4 trust = ramp(coherence, 0.8F, 0.97F);

  const Float4 perRecent = 1 / (recent.total + kTiny);
  const Float4 leftward = recent.leftward * perRecent;
  // The nudge gives silence a direction.
  const Float4 forward = recent.forward * perRecent + 1e-9F;
  const Float4 quadrature = recent.quadrature * perRecent * trust;
  const Float4 length = sqrt4(squared(leftward) + squared(forward) + squared(quadrature) + kTiny);
  const Float4 perLength = 1 / length;

  // The ratio of the covariance's eigenvalues.
  const Float4 ratio = clipped((1 - length) / (1 + length));
  const Float4 ambient = ratio * sqrt4(ratio);
  // Neither an attack, nor a bin that has been leaning to the centre, is ambience.
  const Float4 steadiness = ramp(recent.total * perLasting, 3, 1.3F);
  const Float4 uncentred = ramp(lasting.forward * perLasting, 0.4F, 0.1F);
  return {.leftward = leftward * perLength,
          .forward = forward * perLength,
          .quadrature = quadrature * perLength,
          .trust = trust,
          .diffuseness = (1 - coherence) * steadiness * uncentred,
          .ambient = ambient + (1 - ambient) * ramp(coherence, 0.4F, 0)};
}

/// How the dominant sound's power is shared out. The four add up to 1.
struct DirectShares {
  Float4 centre;
  /// The left or the right front, whichever is nearer.
  Float4 nearerFront;
  /// Left and right front, as it came.
  Float4 unmoved;
  Float4 rear;
};

inline DirectShares directSharesOf(const Dominant& sound, const Settings& settings) noexcept {
  const Float4 offCentre = clipped(sound.leftward * sound.leftward);
  const Float4 phaseCosine = sound.forward / sqrt4(1 - offCentre + 1e-6F);
  const Float4 behind = ramp(phaseCosine, 0.3F, -0.4F);
  const Float4 steeredBehind = settings.has(kLs) ? behind * sound.trust : Float4{};
  // An encoder puts a side surround at 3 dB short of hard left or right, and out of phase.
  const Float4 rear = steeredBehind * clipped(2 * (1 - offCentre));

  const Float4 focused = settings.centreFocus * (1 - behind);
  const float width = settings.frontWidth * settings.frontWidth;
  const Float4 centre = focused * (1 - clipped(std::max(width, 1.F) * offCentre));
  const Float4 nearerFront = focused - centre + steeredBehind - rear;
  const Float4 unmoved = 1 - focused - steeredBehind;

  const float narrowing = std::max(1 - width, 0.F);
  return {centre + narrowing * (nearerFront + offCentre * unmoved), (1 - narrowing) * nearerFront,
          (1 - narrowing * offCentre) * unmoved, rear};
}

/// How the ambience's power on one side is shared out. The four add up to 1.
struct AmbienceShares {
  Float4 front;
  Float4 side;
  Float4 back;
  Float4 height;
};

/// What is left over beside a strong sound is mostly that sound's own spill, so it stays in front.
inline AmbienceShares ambienceSharesOf(const Dominant& sound, const Settings& settings) noexcept {
  const Float4 away = 0.9F * sound.diffuseness * sqrt4(sound.diffuseness);
  const float surround = settings.has(kLs) ? settings.surroundWeight : 0;
  const float height = settings.has(kLh) ? settings.heightWeight : 0;
  const float back = settings.has(kLb) ? surround / 2 : 0;
  const Float4 perSum = 1 / (1 - away + (surround + height) * away);
  const Float4 unit = away * perSum;
  return {(1 - away) * perSum, (surround - back) * unit, back * unit, height * unit};
}

inline Float4 gainFor(Float4 power) noexcept { return sqrt4(max4(power, Float4{})); }

}  // namespace detail

/// Gives `write` each output that the settings have, and its bins.
///
/// The input is split into its projection on the dominant sound's direction, and the rest. Those
/// two are uncorrelated, and each is shared out by power, so the total power is the input's. A
/// projection has no sign to choose, so nothing jumps as a sound circles the listener.
template <typename Write>
inline void steer(Complex4 left, Complex4 right, const Stokes& recent, const Stokes& lasting,
                  const Settings& settings, Write write) noexcept {
  using namespace detail;
  const Dominant sound = dominantOf(recent, lasting);
  const DirectShares direct = directSharesOf(sound, settings);
  const AmbienceShares ambience = ambienceSharesOf(sound, settings);
  const Float4 steered = 1 - sound.ambient;

  const Complex4 cross = {0.5F * sound.forward, 0.5F * sound.quadrature};
  const std::array<Float4, 2> onSide = {0.5F + 0.5F * sound.leftward, 0.5F - 0.5F * sound.leftward};
  const std::array<Complex4, 2> projected = {
      onSide[0] * left + cross * right,
      onSide[1] * right + Complex4{cross.real, -cross.imaginary} * left};
  // The sum of the two has (1 + forward) times the sound's power.
  write(kC, gainFor(steered * direct.centre / max4(1 + sound.forward, filled4(1e-3F))) *
                (projected[0] + projected[1]));

  const Float4 rearLeft = ramp(sound.leftward, -0.7F, 0.7F);
  const Float4 toBacks =
      settings.has(kLb) ? clipped(1 - 2 * sound.leftward * sound.leftward) : Float4{};
  // Where one speaker plays both of a pair, their steered sounds add in phase.
  const Float4 ifShared = 1 / (1 + 2 * gainFor(rearLeft * (1 - rearLeft)));

  for (size_t side = 0; side < 2; ++side) {
    const Complex4 own = projected[side];
    const Complex4 rest = (side == 0 ? left : right) - own;
    const Float4 perOwn = steered / max4(onSide[side], filled4(0.1F));
    const Float4 nearer = onSide[side] > 0.5F ? direct.nearerFront * perOwn : Float4{};
    const Float4 inFront = nearer + steered * direct.unmoved + sound.ambient * ambience.front;
    write(kL + side, gainFor(inFront) * own + gainFor(ambience.front) * rest);

    const Complex4 ambient = gainFor(sound.ambient) * own + rest;
    // A quarter turn each way brings a rear sound's two halves into phase, and lets each add to
    // the ambience by power.
    const Complex4 turned =
        side == 0 ? Complex4{own.imaginary, -own.real} : Complex4{-own.imaginary, own.real};
    const Float4 rear = direct.rear * perOwn * (side == 0 ? rearLeft : 1 - rearLeft);
    const auto surround = [&](Float4 share, size_t speakers, Float4 ambienceShare) {
      return gainFor(speakers == 1 ? rear * share * ifShared : rear * share) * turned +
             gainFor(ambienceShare) * ambient;
    };
    if (settings.has(kLs))
      write(kLs + side, surround(1 - toBacks, settings.sideSpeakers, ambience.side));
    if (settings.has(kLb))
      write(kLb + side, surround(toBacks, settings.backSpeakers, ambience.back));
    if (settings.has(kLh)) write(kLh + side, gainFor(ambience.height) * ambient);
  }
}

}  // namespace sweetspot::upmix
