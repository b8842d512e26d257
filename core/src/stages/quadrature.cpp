#include "stages/quadrature.hpp"

namespace sweetspot {
namespace {

Filter allPassChain(const std::array<double, 6>& coefficients) {
  Filter chain;
  for (const double a : coefficients) chain.push_back({.b0 = a, .b2 = -1, .a2 = -a});
  return chain;
}

}  // namespace

Filter inPhaseFilter() { return allPassChain(kInPhaseCoefficients); }

Filter quadratureFilter() {
  Filter chain = allPassChain(kQuadratureCoefficients);
  chain.push_back({.b0 = 0, .b1 = 1});
  return chain;
}

LinearMap complexMap(const Matrix& real, const Matrix& imaginary) {
  return LinearMap(real, inPhaseFilter()).add(-1 * imaginary, quadratureFilter());
}

}  // namespace sweetspot
