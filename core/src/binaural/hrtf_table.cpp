#include "binaural/hrtf_table.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "binaural/hrtf_grid.hpp"
#include "dsp/filter_resampler.hpp"
#include "dsp/simd.hpp"

namespace sweetspot {
namespace {

constexpr int kVersion = 0x5303;
constexpr int kVersionInPlainRows = 0x5302;
constexpr int kVersionWithoutSharedTime = 0x5301;
constexpr size_t kHeaderWords = 5;
constexpr int kRateSplit = 1000;
/// A response's peak, as a whole number. Its rounding noise is 55 dB down, and it compresses well.
constexpr double kPeakSteps = 2047;
constexpr double kScaleStepsPerDb = 100;

bool hasMirroredEars(const HrtfTable& table) {
  for (size_t i = 0; i < table.responses.size(); ++i) {
    const std::vector<float>& left = table.responses[i].taps[0];
    std::vector<float> difference = table.responses[hrtfGrid()[i].mirror].taps[1];
    addScaled(difference.data(), left.data(), -1, left.size());
    const auto energy = [](const std::vector<float>& taps) {
      return dotProduct(taps.data(), taps.data(), taps.size());
    };
    if (energy(difference) > 1e-6F * energy(left)) return false;
  }
  return true;
}

/// Reorders the words after the header so that gzip makes them 40% smaller, and loses nothing. Each
/// becomes its step from the grid point before, with the sign in its lowest bit. They go column by
/// column, and all the low bytes come before the high ones.
std::vector<std::uint8_t> shuffled(std::span<const std::uint8_t> bytes, bool isUndone) {
  std::vector<std::uint8_t> result(bytes.begin(), bytes.end());
  const size_t rows = hrtfGrid().size();
  const size_t words = bytes.size() / 2 - kHeaderWords;
  const auto move = [&](size_t low, size_t high, size_t toLow, size_t toHigh, auto change) {
    const std::uint16_t word = change(std::uint16_t(bytes[low] | bytes[high] << 8));
    result[toLow] = std::uint8_t(word & 0xFF);
    result[toHigh] = std::uint8_t(word >> 8);
  };
  for (size_t column = 0; column < words / rows; ++column) {
    std::uint16_t last = 0;
    for (size_t row = 0; row < rows; ++row) {
      const size_t plain = 2 * (kHeaderWords + row * (words / rows) + column);
      const size_t low = 2 * kHeaderWords + column * rows + row;
      if (isUndone) {
        move(low, low + words, plain, plain + 1,
             [&](std::uint16_t code) { return last += (code >> 1) ^ -(code & 1); });
      } else {
        move(plain, plain + 1, low, low + words, [&](std::uint16_t word) {
          const auto step = std::int16_t(word - std::exchange(last, word));
          return std::uint16_t(2 * step ^ (step >> 15));
        });
      }
    }
  }
  return result;
}

class TabulatedHrtf final : public Hrtf {
 public:
  TabulatedHrtf(HrtfTable table, double sampleRateHz)
      : Hrtf(sampleRateHz), responses_(std::move(table.responses)) {
    if (table.sampleRateHz != sampleRateHz) {
      const FilterResampler resampler(responses_.front().taps[0].size(), table.sampleRateHz,
                                      sampleRateHz);
      for (Hrir& hrir : responses_) {
        for (std::vector<float>& ear : hrir.taps) ear = resampler.convert(ear);
      }
    }
    calibrate();
  }

 private:
  [[nodiscard]] Hrir unscaled(Vec3 direction) const override {
    const size_t taps = responses_.front().taps[0].size();
    Hrir result = {{std::vector<float>(taps), std::vector<float>(taps)}};
    for (const auto& [index, weight] : gridWeights(direction)) {
      for (size_t ear = 0; ear < 2; ++ear) {
        addScaled(result.taps[ear].data(), responses_[index].taps[ear].data(), float(weight), taps);
      }
      result.interauralSeconds += weight * responses_[index].interauralSeconds;
      result.sharedSeconds += weight * responses_[index].sharedSeconds;
    }
    return result;
  }

  std::vector<Hrir> responses_;
};

}  // namespace

std::vector<std::uint8_t> packHrtf(const HrtfTable& table) {
  std::vector<std::uint8_t> bytes;
  const auto put = [&](double value) {
    const auto word = std::uint16_t(std::lround(std::clamp(value, -32767.0, 32767.0)));
    bytes.insert(bytes.end(), {std::uint8_t(word & 0xFF), std::uint8_t(word >> 8)});
  };
  const size_t ears = hasMirroredEars(table) ? 1 : 2;
  put(kVersion);
  put(std::floor(table.sampleRateHz / kRateSplit));
  put(std::fmod(table.sampleRateHz, kRateSplit));
  put(double(table.responses.front().taps[0].size()));
  put(double(ears));
  for (const Hrir& hrir : table.responses) {
    put(hrir.interauralSeconds * 1e6);
    put(hrir.sharedSeconds * 1e6);
    for (size_t ear = 0; ear < ears; ++ear) {
      double peak = 1e-9;
      for (const float tap : hrir.taps[ear]) peak = std::max<double>(peak, std::abs(tap));
      put(kScaleStepsPerDb * 20 * std::log10(peak));
      for (const float tap : hrir.taps[ear]) put(kPeakSteps * tap / peak);
    }
  }
  return shuffled(bytes, false);
}

HrtfTable unpackHrtf(std::span<const std::uint8_t> packed) {
  const auto require = [](bool isTrue) {
    if (!isTrue) throw std::runtime_error("the HRTF data is damaged or cut short");
  };
  size_t at = 0;
  const auto next = [&] {
    at += 2;
    return int(std::int16_t(packed[at - 2] | packed[at - 1] << 8));
  };
  require(packed.size() >= 2 * kHeaderWords);
  const int version = next();
  require(version == kVersion || version == kVersionInPlainRows ||
          version == kVersionWithoutSharedTime);
  const int times = version == kVersionWithoutSharedTime ? 1 : 2;
  HrtfTable table;
  table.sampleRateHz = double(next()) * kRateSplit;
  table.sampleRateHz += next();
  const int taps = next();
  const int ears = next();
  const std::vector<GridPoint>& grid = hrtfGrid();
  require(table.sampleRateHz >= 4000 && taps > 0 && (ears == 1 || ears == 2));
  require(packed.size() == 2 * (kHeaderWords + grid.size() * size_t(times + ears * (1 + taps))));
  std::vector<std::uint8_t> plain;
  if (version == kVersion) packed = plain = shuffled(packed, true);

  table.responses.resize(grid.size());
  for (Hrir& hrir : table.responses) {
    hrir.interauralSeconds =
        std::clamp(next() * 1e-6, -kLongestInterauralSeconds, kLongestInterauralSeconds);
    if (times == 2)
      hrir.sharedSeconds = std::clamp(next() * 1e-6, -kLongestSharedSeconds, kLongestSharedSeconds);
    for (int ear = 0; ear < ears; ++ear) {
      const double step = gainFromDb(next() / kScaleStepsPerDb) / kPeakSteps;
      hrir.taps[ear].resize(taps);
      for (float& tap : hrir.taps[ear]) tap = float(step * next());
    }
  }
  for (size_t i = 0; ears == 1 && i < grid.size(); ++i) {
    table.responses[i].taps[1] = table.responses[grid[i].mirror].taps[0];
  }
  return table;
}

std::shared_ptr<const Hrtf> loadHrtf(std::span<const std::uint8_t> packed, double sampleRateHz) {
  return std::make_shared<TabulatedHrtf>(unpackHrtf(packed), sampleRateHz);
}

}  // namespace sweetspot
