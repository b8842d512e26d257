#include "codecs/near_field.hpp"

#include <utility>

#include "formats/harmonics.hpp"

namespace sweetspot {
namespace {

/// A speaker r metres away lifts the velocity below c/2πr. Gerzon rounds c/2π to 53.
constexpr double kNearFieldHzMetres = 53;

/// Of the reverse Bessel polynomial, by the method of Durand and Kerner.
std::vector<Complex> besselRoots(size_t degree) {
  const auto valueAt = [&](Complex x) {
    Complex before = 1;
    Complex value = x + 1.0;
    for (size_t n = 2; n <= degree; ++n)
      before = std::exchange(value, double(2 * n - 1) * value + x * x * before);
    return value;
  };
  std::vector<Complex> roots;
  for (size_t i = 0; i < degree; ++i) roots.push_back(std::polar(double(degree), 0.4 + double(i)));
  for (int round = 0; round < 60; ++round) {
    for (Complex& root : roots) {
      Complex others = 1;
      for (const Complex& other : roots) others *= &other == &root ? 1 : root - other;
      root -= valueAt(root) / others;
    }
  }
  return roots;
}

/// A high-pass with those roots, times the corner, as its poles.
Filter highPass(const std::vector<Complex>& roots, double cornerHz, double sampleRateHz) {
  if (roots.size() == 1) return {firstOrderHighPass(cornerHz, sampleRateHz)};
  constexpr double kRounding = 1e-6;
  Filter filter;
  for (const Complex root : roots) {
    const Complex analogue = prewarped(cornerHz, sampleRateHz) * root;
    const Complex pole = (1.0 + analogue) / (1.0 - analogue);
    const double gain = 1 / std::abs(1.0 - analogue);
    if (std::abs(root.imag()) < kRounding) {
      filter.push_back({gain, -gain, 0, -pole.real(), 0});
    } else if (root.imag() > 0) {
      filter.push_back(
          {gain * gain, -2 * gain * gain, gain * gain, -2 * pole.real(), std::norm(pole)});
    }
  }
  return filter;
}

/// Keeps one order of a format's signals, from the first up.
Matrix partOfOrder(const Format& format, size_t order) {
  if (format.order == 0)
    return fromBSignals(format) * Matrix::diagonal({0, 1, 1, 1, 0, 0}) * toBSignals(format);
  std::vector<double> isKept;
  for (const auto& [acn, gain] : format.harmonics) isKept.push_back(orderOfChannel(acn) == order);
  return Matrix::diagonal(isKept);
}

}  // namespace

LinearMap withNearField(const LinearMap& map, const Request& request) {
  Matrix unfiltered = Matrix::identity(map.inputs());
  for (size_t order = 1; order <= std::max<size_t>(request.input.order, 1); ++order)
    unfiltered = unfiltered - partOfOrder(request.input, order);
  LinearMap result = LinearMap(unfiltered).then(map);

  for (size_t order = 1; order <= std::max<size_t>(request.input.order, 1); ++order) {
    const std::vector<Complex> roots = besselRoots(order);
    for (const auto& [filter, gains] : map.terms()) {
      const Matrix ofOrder = gains * partOfOrder(request.input, order);
      for (size_t speaker = 0; speaker < map.outputs(); ++speaker) {
        const double cornerHz = kNearFieldHzMetres / request.layout[speaker].distanceMetres;
        Filter both = highPass(roots, cornerHz, request.sampleRateHz);
        both.insert(both.end(), filter.begin(), filter.end());
        const Matrix row = Matrix::selection({speaker}, map.outputs());
        result.add(row.transposed() * (row * ofOrder), std::move(both));
      }
    }
  }
  return result;
}

}  // namespace sweetspot
