#include "stages/crossover.hpp"

namespace sweetspot {

LinearMap crossover(CrossoverForm form, double cornerHz, double sampleRateHz, const Matrix& low,
                    const Matrix& high) {
  if (form == CrossoverForm::linkwitzRiley) {
    return LinearMap(low, Filter(2, butterworthLowPass(cornerHz, sampleRateHz)))
        .add(high, Filter(2, butterworthHighPass(cornerHz, sampleRateHz)));
  }
  const Section lowPass = firstOrderLowPass(cornerHz, sampleRateHz);
  if (form == CrossoverForm::phaseMatched) {
    return LinearMap(low, Filter(2, lowPass))
        .add(-1 * high, Filter(2, firstOrderHighPass(cornerHz, sampleRateHz)));
  }
  // HP is 1 − LP, so what the bands share needs no filter at all.
  return LinearMap(high).add(low - high, {lowPass});
}

}  // namespace sweetspot
