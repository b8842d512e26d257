#include "codecs/catalogue.hpp"

namespace sweetspot {

// Each is defined in its own file, under decoders/ or encoders/.
Decoder directDecoder(), gerzonImproveDecoder(), gerzonPreserveDecoder(), bridgedCentreDecoder(),
    sumDifferenceDecoder(), gerzonMultiwayDecoder(), hierarchyDecoder(), ambisonicPairsDecoder(),
    ambisonicSamplingDecoder(), ambisonicOptimisedDecoder(), ambisonicFrontalDecoder(),
    passiveDecoder(), steered4Decoder(), griesingerDecoder(), customDecoder();
Encoder hierarchyEncoder(), transmitEncoder(), uhjEncoder(), passiveSurroundEncoder(),
    activeSurroundEncoder();

const std::vector<Decoder>& decoders() {
  static const std::vector<Decoder> kDecoders = {
      directDecoder(),
      gerzonImproveDecoder(),
      gerzonPreserveDecoder(),
      bridgedCentreDecoder(),
      sumDifferenceDecoder(),
      gerzonMultiwayDecoder(),
      hierarchyDecoder(),
      ambisonicPairsDecoder(),
      ambisonicSamplingDecoder(),
      ambisonicOptimisedDecoder(),
      ambisonicFrontalDecoder(),
      passiveDecoder(),
      steered4Decoder(),
      griesingerDecoder(),
      customDecoder(),
  };
  return kDecoders;
}

const std::vector<Encoder>& encoders() {
  static const std::vector<Encoder> kEncoders = {hierarchyEncoder(), transmitEncoder(),
                                                 uhjEncoder(), passiveSurroundEncoder(),
                                                 activeSurroundEncoder()};
  return kEncoders;
}

}  // namespace sweetspot
