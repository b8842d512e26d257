#include "dsp/filter.hpp"

#include <algorithm>

#include "dsp/block.hpp"
#include "math/direction.hpp"

namespace sweetspot {
namespace {

Section butterworth(double k, double b0, double b1) {
  const double scale = 1 / (1 + kSqrt2 * k + k * k);
  return {b0 * scale, b1 * scale, b0 * scale, 2 * (k * k - 1) * scale,
          (1 - kSqrt2 * k + k * k) * scale};
}

}  // namespace

double prewarped(double cornerHz, double sampleRateHz) {
  return std::tan(kPi * std::min(cornerHz / sampleRateHz, 0.45));
}

Section firstOrderLowPass(double cornerHz, double sampleRateHz) {
  const double k = prewarped(cornerHz, sampleRateHz);
  return {.b0 = k / (k + 1), .b1 = k / (k + 1), .a1 = (k - 1) / (k + 1)};
}

Section firstOrderHighPass(double cornerHz, double sampleRateHz) {
  const double k = prewarped(cornerHz, sampleRateHz);
  return {.b0 = 1 / (k + 1), .b1 = -1 / (k + 1), .a1 = (k - 1) / (k + 1)};
}

Section butterworthLowPass(double cornerHz, double sampleRateHz) {
  const double k = prewarped(cornerHz, sampleRateHz);
  return butterworth(k, k * k, 2 * k * k);
}

Section butterworthHighPass(double cornerHz, double sampleRateHz) {
  return butterworth(prewarped(cornerHz, sampleRateHz), 1, -2);
}

Filter inFewestSections(const Filter& filter) {
  const auto isFirstOrder = [](const Section& s) { return s.b2 == 0 && s.a2 == 0; };
  Filter result;
  for (const Section& s : filter) {
    const auto other = std::find_if(result.begin(), result.end(), isFirstOrder);
    if (!isFirstOrder(s) || other == result.end()) {
      result.push_back(s);
      continue;
    }
    const Section t = *other;
    *other = {s.b0 * t.b0, s.b0 * t.b1 + s.b1 * t.b0, s.b1 * t.b1, s.a1 + t.a1, s.a1 * t.a1};
  }
  return result;
}

Complex response(const Filter& filter, double frequencyHz, double sampleRateHz) {
  const Complex delay = std::polar(1.0, -2 * kPi * frequencyHz / sampleRateHz);
  Complex result = 1;
  for (const Section& s : filter) {
    result *= (s.b0 + delay * (s.b1 + delay * s.b2)) / (1.0 + delay * (s.a1 + delay * s.a2));
  }
  return result;
}

double ringFrames(const Section& section) {
  const double discriminant = section.a1 * section.a1 - 4 * section.a2;
  const double poleRadius = discriminant < 0 ? std::sqrt(section.a2)
                                             : (std::abs(section.a1) + std::sqrt(discriminant)) / 2;
  return 2 + (poleRadius > 0 ? std::log(1e-4) / std::log(poleRadius) : 0);
}

size_t ringFrames(const Filter& filter) {
  // The slowest section sets the decay. Each of the others stretches it a little.
  double slowest = 0;
  double sum = 0;
  for (const Section& section : filter) {
    slowest = std::max(slowest, ringFrames(section));
    sum += ringFrames(section);
  }
  return static_cast<size_t>(std::ceil(slowest + 0.3 * (sum - slowest)));
}

void applyFilter(const Filter& filter, std::span<float> samples) {
  for (const Section& s : filter) {
    double first = 0;
    double second = 0;
    for (size_t start = 0; start < samples.size(); start += 32) {
      for (float& sample : samples.subspan(start, std::min<size_t>(32, samples.size() - start))) {
        const double output = s.b0 * sample + first;
        first = s.b1 * sample + second - s.a1 * output;
        second = s.b2 * sample - s.a2 * output;
        sample = float(output);
      }
      first = flushed(first);
      second = flushed(second);
    }
  }
}

FractionalDelay fractionalDelay(double frames) {
  // Nearer than this to a whole delay, a first-order all-pass would ring on at half the rate.
  constexpr double kWholeEnoughFrames = 0.005;
  const double nearest = std::round(frames);
  if (std::abs(frames - nearest) < kWholeEnoughFrames) return {static_cast<size_t>(nearest), {}};
  if (frames < 1.5) {
    const double a = (1 - frames) / (1 + frames);
    return {0, {{.b0 = a, .b1 = 1, .a1 = a}}};
  }
  const double rest = frames - nearest + 2;
  const double a1 = -2 * (rest - 2) / (rest + 1);
  const double a2 = (rest - 1) * (rest - 2) / ((rest + 1) * (rest + 2));
  return {static_cast<size_t>(nearest) - 2, {{a2, a1, 1, a1, a2}}};
}

}  // namespace sweetspot
