// Test signals, and what a listening test needs besides its conditions: anchors, alignment and a
// headphone check.
// Not promised: this is here for Sweetspot's own bindings, and may change in any release.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

namespace sweetspot {

/// A few seconds of mono at −23 LUFS that loop without a seam. The kinds are "pink-noise",
/// "noise-bursts", "clicks", "tone" (500 Hz) and "calibration-noise" (pink, 500 Hz to 2 kHz).
/// Throws std::invalid_argument for any other.
std::vector<float> testSignal(std::string_view kind, double sampleRateHz);

/// A low-pass anchor of ITU-R BS.1534-3: flat up to `edgeHz`, and 60 dB down from 8/7 of it. It has
/// linear phase and no delay.
std::vector<float> lowPassAnchor(std::span<const float> samples, double edgeHz,
                                 double sampleRateHz);

/// How many frames later than `reference` the same sound comes in `samples`, within ±`mostFrames`.
/// Zero if the two are too unlike to tell.
int lagFrames(std::span<const float> reference, std::span<const float> samples, int mostFrames);

/// Left and right of three sounds of 1 s, which start 1.5 s apart.
using CheckRound = std::array<std::vector<float>, 2>;

/// Three tones of 200 Hz, of which the `target` (0 to 2) is 6 dB down. Another, chosen by the seed,
/// is in antiphase, and is the quietest wherever the channels mix. After Woods et al. (2017).
CheckRound quietestToneRound(int target, std::uint32_t seed, double sampleRateHz);

/// Three noises. In the `target` a narrow band at 600 Hz is in antiphase, which makes a faint tone
/// (Huggins pitch) that neither channel holds alone. After Milne et al. (2021).
CheckRound hiddenToneRound(int target, std::uint32_t seed, double sampleRateHz);

struct HeadphoneCheck {
  enum class Task { quietest, hiddenTone };

  Task task = Task::quietest;
  int target = 0;
  std::uint32_t seed = 0;
};

/// One or the other of those rounds.
CheckRound headphoneCheck(const HeadphoneCheck& round, double sampleRateHz);

}  // namespace sweetspot
