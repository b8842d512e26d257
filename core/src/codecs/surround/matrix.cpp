#include "codecs/surround/matrix.hpp"

namespace sweetspot::steered {
namespace {

constexpr double kFilmBoost = kSqrt2 - 1;

/// The rows of the left-hand outputs, and of the centre. The right-hand ones are their mirror
/// image.
struct LeftHalf {
  Row front;
  Row centre;
  Row side;
  Row back;
};

/// Griesinger's LFBOOST: what a front element needs for a steered sound to gain 3 dB.
double frontBoost(Angle steered) noexcept {
  return kFilmBoost * steered.doubled().sin / (k45Degrees - steered).cos;
}

/// How far the steering has gone past a side surround, towards the rear.
Angle pastSide(Angle centreSurround) noexcept {
  return positivePart(-centreSurround - k22Point5Degrees);
}

LeftHalf passiveHalf(Mode mode) noexcept {
  const Angle side = mode == Mode::passive4 ? k45Degrees : k22Point5Degrees;
  return {{1, 0}, {kSqrtHalf, kSqrtHalf}, {side.cos, -side.sin}, {}};
}

/// The older kind of decoder, which cancels a steered sound by subtraction, and the music with it.
LeftHalf cancellingHalf(double film, Angle lr, Angle cs) noexcept {
  const auto cancellation = [](Angle steered) {
    const Angle rest = k45Degrees - positivePart(steered);
    return 1 - rest.sin / rest.cos;
  };
  const double left = cancellation(lr);
  const double right = cancellation(-lr);
  const double centre = cancellation(cs);
  const double rear = cancellation(-cs);
  const double boost = film * kFilmBoost;
  return {{1 - (centre + rear) / 2 + boost * left, (rear - centre) / 2},
          {kSqrtHalf * (1 - left + boost * centre), kSqrtHalf * (1 - right + boost * centre)},
          {kSqrtHalf * (1 - left), kSqrtHalf * (right - 1)},
          {}};
}

/// Each row turns away from the steered sound at unit length, so the music keeps its power.
LeftHalf griesingerHalf(const Options& options, Angle lr, Angle cs) noexcept {
  const Angle left = positivePart(lr);
  const Angle forward = positivePart(cs);
  const Angle back = positivePart(-cs);

  LeftHalf half;
  if (options.centre == Centre::phantom) {
    half.front = {back.cos + options.film * frontBoost(left + forward), back.sin};
  } else {
    half.front = {cs.cos + options.film * frontBoost(left), -cs.sin};
    const Angle pan = k45Degrees - lr;
    const double boost = kSqrtHalf * options.film * frontBoost(forward);
    half.centre = {pan.sin + boost, pan.cos + boost};
  }

  const Angle phi = left.doubled() + forward - std::min(std::max(lr, -lr), back);
  const Angle past = pastSide(cs);
  const double rearBoost = (1 - past.doubled().cos) / (k22Point5Degrees + past).cos;
  const double sideToBack = options.mode == Mode::seven ? past.doubled().sin : 0;
  half.side = {phi.cos + rearBoost - sideToBack, -phi.sin};
  half.back = {phi.cos + rearBoost + sideToBack / 2, -phi.sin};
  return half;
}

LeftHalf leftHalf(const Options& options, Angle lr, Angle cs) noexcept {
  LeftHalf half = options.mode >= Mode::five       ? griesingerHalf(options, lr, cs)
                  : options.mode == Mode::steered4 ? cancellingHalf(options.film, lr, cs)
                                                   : passiveHalf(options.mode);
  if (options.centre != Centre::on) {
    half.front.lt += kSqrtHalf * half.centre.lt;
    half.front.rt += kSqrtHalf * half.centre.rt;
    half.centre = {};
  }
  return half;
}

}  // namespace

size_t outputCount(Mode mode) noexcept {
  if (mode == Mode::seven) return 7;
  return mode == Mode::five || mode == Mode::passive5 ? 5 : 4;
}

std::vector<std::string> outputNames(Mode mode) {
  constexpr std::array<const char*, kMostOutputs> kNames = {"L", "R", "C", "Ls", "Rs", "Lb", "Rb"};
  std::vector<std::string> names(kNames.begin(), kNames.begin() + outputCount(mode));
  if (names.size() == 4) names[kLs] = "S";
  return names;
}

Rows rowsOf(const Options& options, const Steering& steering) noexcept {
  const LeftHalf left = leftHalf(options, steering.leftRight, steering.centreSurround);
  const LeftHalf right = leftHalf(options, -steering.leftRight, steering.centreSurround);
  const auto mirrored = [](Row row) { return Row{row.rt, row.lt}; };
  return {left.front, mirrored(right.front), left.centre, left.side, mirrored(right.side),
          left.back,  mirrored(right.back)};
}

Angle rearFlip(const Steering& steering) noexcept {
  // 180° in the first 11.25° past the side.
  const Angle quarter = pastSide(steering.centreSurround).doubled().doubled();
  return quarter < k45Degrees ? quarter.doubled().doubled() : Angle{-1, 0};
}

}  // namespace sweetspot::steered
