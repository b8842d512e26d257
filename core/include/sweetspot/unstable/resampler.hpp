// Not promised: this is here for Sweetspot's own bindings, and may change in any release.
#pragma once

#include <memory>
#include <span>
#include <vector>

namespace sweetspot {

/// Converts one channel's sample rate, in pieces of any length, keeping its timing. It is flat to
/// 0.9 of the lower rate's limit, and rejects aliases by 90 dB. Not for the audio thread.
class Resampler {
 public:
  Resampler(double fromRateHz, double toRateHz);
  ~Resampler();

  std::vector<float> process(std::span<const float> input);

  /// The output that is still owed, which brings the total to the input's duration.
  std::vector<float> flush();

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace sweetspot
