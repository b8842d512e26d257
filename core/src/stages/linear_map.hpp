#pragma once

#include <vector>

#include "dsp/filter.hpp"
#include "math/matrix.hpp"

namespace sweetspot {

/// The one description of anything linear: a sum of terms, each a filter times a real matrix. The
/// engine, the binaural path, the plots and the exports all read it.
class LinearMap {
 public:
  struct Term {
    Filter filter;
    Matrix gains;
  };

  /// Silence.
  LinearMap(size_t outputs, size_t inputs) : outputs_(outputs), inputs_(inputs) {}
  explicit LinearMap(const Matrix& gains, Filter filter = {});

  [[nodiscard]] size_t outputs() const { return outputs_; }
  [[nodiscard]] size_t inputs() const { return inputs_; }
  /// No two have the same filter, and none is zero.
  [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }

  LinearMap& add(const Matrix& gains, Filter filter = {});
  LinearMap& add(const LinearMap& other);

  /// This map, and then `next`.
  [[nodiscard]] LinearMap then(const LinearMap& next) const;
  [[nodiscard]] LinearMap then(const Matrix& next) const { return then(LinearMap(next)); }

  /// The same with one more channel, the last, which passes through untouched.
  [[nodiscard]] LinearMap withBypass() const;

  /// The outputs for a tone with these amplitudes and phases on the inputs.
  [[nodiscard]] std::vector<Complex> respond(const std::vector<Complex>& input, double frequencyHz,
                                             double sampleRateHz) const;

  [[nodiscard]] size_t ringFrames() const;

 private:
  size_t outputs_;
  size_t inputs_;
  std::vector<Term> terms_;
};

/// A map in two steps. The first filters copies of the inputs, and mixes nothing.
struct FactoredMap {
  struct Signal {
    size_t input;
    Filter filter;

    friend bool operator==(const Signal&, const Signal&) = default;
  };

  std::vector<Signal> signals;
  /// From the signals to the outputs.
  LinearMap rest;

  /// The first step as a map.
  [[nodiscard]] LinearMap first(size_t inputs) const;
};

/// Puts the sections that ring for longer than `limitFrames` in the first step.
FactoredMap factored(const LinearMap& map, double limitFrames);

}  // namespace sweetspot
