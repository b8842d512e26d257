// Not promised: this is here for Sweetspot's own bindings, and may change in any release.
#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <vector>

namespace sweetspot {

/// A filter of Robert Bristow-Johnson's Audio EQ Cookbook. A shelf has half its gain at its
/// frequency.
struct EqualiserBand {
  enum class Shape { lowShelf, peak, highShelf };

  Shape shape = Shape::peak;
  double frequencyHz = 1000;
  double gainDb = 0;
  double q = 1;
};

struct Equalisation {
  double preampDb = 0;
  std::vector<EqualiserBand> bands;
};

/// Corrects headphones, with the same filters on both ears. It is flat at first.
class Equaliser {
 public:
  explicit Equaliser(double sampleRateHz);
  Equaliser(Equaliser&&) noexcept;
  Equaliser& operator=(Equaliser&&) noexcept;
  ~Equaliser();

  /// Fades to other filters, once any fade before has finished. It allocates.
  void set(const Equalisation& equalisation);

  /// Takes any number of frames, and may work in place. Only the first two channels are touched.
  void process(std::span<const float* const> inputs, std::span<float* const> outputs,
               std::size_t frames) noexcept;

 private:
  class Implementation;
  std::unique_ptr<Implementation> implementation_;
};

}  // namespace sweetspot
