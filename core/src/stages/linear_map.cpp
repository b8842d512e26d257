#include "stages/linear_map.hpp"

#include <algorithm>
#include <cassert>
#include <utility>

namespace sweetspot {
namespace {

/// Rounding leaves about this much where the maths gives zero.
constexpr double kZeroGain = 1e-12;

bool isZero(const Matrix& gains) { return gains.norm() == 0; }

}  // namespace

LinearMap::LinearMap(const Matrix& gains, Filter filter)
    : LinearMap(gains.rows(), gains.columns()) {
  add(gains, std::move(filter));
}

LinearMap& LinearMap::add(const Matrix& gains, Filter filter) {
  assert(gains.rows() == outputs_ && gains.columns() == inputs_);
  // Sections commute, so one order for all lets equal filters be recognised.
  std::sort(filter.begin(), filter.end());
  auto term = std::find_if(terms_.begin(), terms_.end(),
                           [&](const Term& each) { return each.filter == filter; });
  if (term == terms_.end()) {
    term = terms_.insert(term, {std::move(filter), gains});
  } else {
    term->gains = term->gains + gains;
  }
  for (double& gain : term->gains.values()) {
    if (std::abs(gain) < kZeroGain) gain = 0;
  }
  if (isZero(term->gains)) terms_.erase(term);
  return *this;
}

LinearMap& LinearMap::add(const LinearMap& other) {
  for (const Term& term : other.terms_) add(term.gains, term.filter);
  return *this;
}

LinearMap LinearMap::then(const LinearMap& next) const {
  LinearMap result(next.outputs_, inputs_);
  for (const Term& earlier : terms_) {
    for (const Term& later : next.terms_) {
      Filter both = earlier.filter;
      both.insert(both.end(), later.filter.begin(), later.filter.end());
      result.add(later.gains * earlier.gains, std::move(both));
    }
  }
  return result;
}

LinearMap LinearMap::withBypass() const {
  LinearMap result(outputs_ + 1, inputs_ + 1);
  for (const Term& term : terms_) {
    result.add(term.gains.resized(outputs_ + 1, inputs_ + 1), term.filter);
  }
  Matrix bypass(outputs_ + 1, inputs_ + 1);
  bypass(outputs_, inputs_) = 1;
  return result.add(bypass);
}

std::vector<Complex> LinearMap::respond(const std::vector<Complex>& input, double frequencyHz,
                                        double sampleRateHz) const {
  std::vector<Complex> output(outputs_);
  for (const Term& term : terms_) {
    const Complex filterGain = response(term.filter, frequencyHz, sampleRateHz);
    for (size_t row = 0; row < outputs_; ++row) {
      Complex sum = 0;
      for (size_t column = 0; column < inputs_; ++column) {
        sum += term.gains(row, column) * input[column];
      }
      output[row] += filterGain * sum;
    }
  }
  return output;
}

size_t LinearMap::ringFrames() const {
  size_t longest = 0;
  for (const Term& term : terms_) longest = std::max(longest, sweetspot::ringFrames(term.filter));
  return longest;
}

LinearMap FactoredMap::first(size_t inputs) const {
  LinearMap result(signals.size(), inputs);
  for (size_t i = 0; i < signals.size(); ++i) {
    Matrix pick(signals.size(), inputs);
    pick(i, signals[i].input) = 1;
    result.add(pick, signals[i].filter);
  }
  return result;
}

FactoredMap factored(const LinearMap& map, double limitFrames) {
  struct Use {
    const LinearMap::Term* term;
    Filter fast;
    /// Which signal stands for each input that the term reads.
    std::vector<std::pair<size_t, size_t>> signalOfInput;
  };
  std::vector<FactoredMap::Signal> signals;
  std::vector<Use> uses;

  for (const LinearMap::Term& term : map.terms()) {
    Use use{&term};
    Filter slow;
    for (const Section& section : term.filter) {
      (ringFrames(section) > limitFrames ? slow : use.fast).push_back(section);
    }
    const Matrix byInput = term.gains.transposed();
    for (size_t input = 0; input < map.inputs(); ++input) {
      if (isZero(byInput.row(input))) continue;
      const FactoredMap::Signal signal{input, slow};
      const size_t index = std::find(signals.begin(), signals.end(), signal) - signals.begin();
      if (index == signals.size()) signals.push_back(signal);
      use.signalOfInput.emplace_back(input, index);
    }
    uses.push_back(std::move(use));
  }

  // Terms that are left with the same filter become one.
  LinearMap rest(map.outputs(), signals.size());
  while (!uses.empty()) {
    const Filter fast = uses.front().fast;
    Matrix gains(map.outputs(), signals.size());
    std::erase_if(uses, [&](const Use& use) {
      if (use.fast != fast) return false;
      for (const auto& [input, signal] : use.signalOfInput) {
        for (size_t row = 0; row < map.outputs(); ++row) {
          gains(row, signal) += use.term->gains(row, input);
        }
      }
      return true;
    });
    rest.add(gains, fast);
  }
  return {std::move(signals), std::move(rest)};
}

}  // namespace sweetspot
