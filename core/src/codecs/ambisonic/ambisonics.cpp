#include "codecs/ambisonic/ambisonics.hpp"

#include <algorithm>

#include "codecs/bands.hpp"
#include "codecs/stereo/sound_stage.hpp"
#include "formats/uhj.hpp"
#include "stages/quadrature.hpp"

namespace sweetspot {
namespace {

Matrix shelf(double pressure, double velocity) {
  return Matrix::diagonal({pressure, velocity, velocity, velocity});
}

Matrix horizontalShelf() { return shelf(std::sqrt(1.5), std::sqrt(0.75)); }

/// Turns one signal's axis towards another's.
Matrix turn(BSignal from, BSignal to, double angleDegrees) {
  Matrix result = Matrix::identity(kFieldSignals);
  result(from, from) = result(to, to) = cosDegrees(angleDegrees);
  result(to, from) = sinDegrees(angleDegrees);
  result(from, to) = -result(to, from);
  return result;
}

/// US patent 5,594,800, equation 25.
Matrix dominance(double frontDb) {
  const double front = gainFromDb(frontDb);
  const double difference = (front - 1 / front) / 2;
  Matrix result = Matrix::identity(kFieldSignals);
  result(kW, kW) = result(kX, kX) = (front + 1 / front) / 2;
  result(kW, kX) = difference / kSqrt2;
  result(kX, kW) = difference * kSqrt2;
  return result;
}

ComplexGains product(const ComplexGains& a, const ComplexGains& b) {
  return {a.real * b.real - a.imaginary * b.imaginary, a.real * b.imaginary + a.imaginary * b.real};
}

/// The same as meanEnergy, for horizontal sounds that have been through two-channel UHJ.
double meanEnergyFromUhj(const Matrix& gains) {
  const auto [real, imaginary] = product(uhjDecoding(), uhjEncoding());
  return meanEnergy(gains * real.resized(kFieldSignals, kFieldSignals), {}) +
         meanEnergy(gains * imaginary.resized(kFieldSignals, kFieldSignals), {});
}

/// Why `custom` cannot do what comes before the two bands, or nothing if it can.
const char* whyNoMatrices(const Request& request, bool nearField) {
  if (request.input.kind == Format::Kind::uhj) return "UHJ needs a 90° phase shift";
  if (request.parameters.number("bias") != 0) return "directional bias needs a 90° phase shift";
  if (nearField && request.parameters.number("dominance") != 0) {
    return "its near-field filters come after the dominance";
  }
  return nullptr;
}

Parameter rotation(const char* id, const char* label, const char* help) {
  return {.id = id,
          .label = label,
          .help = help,
          .defaultValue = 0.0,
          .range = {-180, 180, 1, "°"},
          .expert = std::string_view(id) != "yaw"};
}

}  // namespace

Matrix sceneTransform(const Parameters& parameters) {
  return dominance(parameters.number("dominance")) * turn(kX, kY, parameters.number("yaw")) *
         turn(kX, kZ, parameters.number("pitch")) * turn(kY, kZ, parameters.number("roll"));
}

void requireThreeSpeakers(const Layout& layout) {
  if (layout.size() >= 3) return;
  throw SceneError({.subject = Problem::Subject::layout,
                    .message = "this decoder needs at least 3 speakers, and the layout has " +
                               std::to_string(layout.size()) +
                               "; add more, or use ambisonic-sampling",
                    .alternative = "ambisonic-sampling"});
}

bool isHorizontal(const Layout& layout) {
  return std::all_of(layout.begin(), layout.end(), [](const LayoutSpeaker& speaker) {
    return std::abs(speaker.direction.z) <= sinDegrees(2);
  });
}

FieldDecoder withShelves(const Matrix& low, bool horizontal) {
  if (horizontal) return {low, low * horizontalShelf(), {0, 0}};
  return {low, low * shelf(kSqrt2, std::sqrt(2.0 / 3)), {-1, 1}};
}

double meanEnergy(const Matrix& gains, const Coverage& coverage) {
  // On a sphere, equal steps in z have equal areas.
  const auto [lowest, highest] = coverage;
  const double meanZ = (lowest + highest) / 2;
  const double meanSquareZ = (lowest * lowest + lowest * highest + highest * highest) / 3;
  double sum = 0;
  for (size_t i = 0; i < gains.rows(); ++i) {
    const double w = gains(i, kW);
    const double z = kSqrt2 * gains(i, kZ);
    const double level = gains(i, kX) * gains(i, kX) + gains(i, kY) * gains(i, kY);
    sum += w * w + 2 * w * z * meanZ + z * z * meanSquareZ + level * (1 - meanSquareZ);
  }
  return sum;
}

Decoding fieldDecoding(const TwoBandMatrices& matrices, const Request& request) {
  // The two bands work on the input's own channels, or on FuMa's once UHJ is decoded.
  const bool isUhj = request.input.kind == Format::Kind::uhj;
  const Format& field = isUhj ? formatById("fuma") : request.input;
  const Matrix toSignals = toBSignals(field).resized(kFieldSignals, kFieldSignals);
  const Matrix toChannels = fromBSignals(field).resized(kFieldSignals, kFieldSignals);
  Decoding result = twoBandDecoding(
      {matrices.low * toSignals, matrices.high * toSignals, matrices.crossoverHz, matrices.form,
       matrices.nearField},
      {field, request.parameters, request.layout, request.allSpeakers, request.sampleRateHz,
       request.notes, request.placeInChain, request.isOnlyChecked});

  const Matrix transform = sceneTransform(request.parameters);
  const Matrix onChannels = toChannels * transform * toSignals;
  for (Band& band : result.bands) band.gains = band.gains * onChannels;
  result.bandInputs = field.channels;
  result.matrices->low = result.matrices->low * onChannels;
  result.matrices->high = result.matrices->high * onChannels;
  if (const char* why = whyNoMatrices(request, matrices.nearField)) {
    result.matrices.reset();
    result.whyNoMatrices = why;
  }

  Matrix bias(kFieldSignals, kFieldSignals);
  bias(kY, kW) = -request.parameters.number("bias");
  ComplexGains input = {toSignals, Matrix(kFieldSignals, kFieldSignals)};
  if (isUhj) {
    const auto [real, imaginary] = uhjDecoding();
    input = {real.resized(kFieldSignals, 2), imaginary.resized(kFieldSignals, 2)};
  }
  const auto [real, imaginary] =
      product({toChannels * transform, toChannels * bias * transform}, input);
  result.stages.insert(result.stages.begin(),
                       imaginary.norm() > 0 ? complexMap(real, imaginary) : LinearMap(real));
  return result;
}

Decoding surroundDecoding(const FieldDecoder& decoder, const Request& request) {
  const Parameters& parameters = request.parameters;
  const bool isUhj = request.input.kind == Format::Kind::uhj;
  auto [low, high, coverage] = decoder;
  if (!parameters.isOn("shelf")) {
    high = low;
  } else if (isUhj) {
    // Two channels keep only about half of the velocity. These shelves restore it in the low band
    // at the same mean level, and leave the high band flat. docs/ambisonics.md has the checks.
    low = low * shelf(0.646, 1.263);
    high = high * inverse(horizontalShelf());
  }
  const double scale = 1 / std::sqrt(isUhj ? meanEnergyFromUhj(high) : meanEnergy(high, coverage));
  return fieldDecoding({scale * low, scale * high, parameters.number("crossover"),
                        CrossoverForm::phaseMatched, parameters.isOn("nearField")},
                       request);
}

std::vector<Parameter> fieldParameters() {
  return {{.id = "dominance",
           .label = "Forward dominance",
           .symbol = "λ",
           .help = "Raises the front by this much and lowers the back, and draws sounds forward.",
           .defaultValue = 0.0,
           .range = {-12, 12, 0.1, "dB"}},
          rotation("yaw", "Turn the scene", "Positive turns it to the left."),
          rotation("pitch", "Tilt the scene", "Positive lifts the front."),
          rotation("roll", "Roll the scene", "Positive lifts the left."),
          {.id = "bias",
           .label = "Directional bias",
           .help = "Takes W, shifted by 90°, from Y. With UHJ, a positive bias moves phasiness "
                   "from the front to the back.",
           .defaultValue = 0.0,
           .range = {-1, 1, 0.01},
           .inputs = ambisonicInputs(),
           .expert = true}};
}

std::vector<Parameter> surroundParameters() {
  std::vector<Parameter> list = fieldParameters();
  list.insert(list.end(),
              {{.id = "shelf",
                .label = "Shelf filters",
                .help = "Gives the high band gains of its own, which gather the energy towards "
                        "each sound. Without them the low band's gains serve throughout.",
                .defaultValue = true},
               crossoverParameter(350, "The middle of the change from the low band to the high."),
               {.id = "nearField",
                .label = "Near-field filters",
                .help = "Undoes the bass lift that a speaker's nearness gives X, Y and Z.",
                .defaultValue = true,
                .inputs = ambisonicInputs(),
                .expert = true}});
  return list;
}

std::optional<Problem> openSide(const Layout& layout) {
  constexpr double kWidestGapDegrees = 170;
  // The azimuth of a speaker that is nearly overhead says little.
  const auto isAround = [](const LayoutSpeaker& each) { return std::abs(each.direction.z) < 0.98; };
  const auto isBehind = [](const LayoutSpeaker& each) { return each.direction.x < -0.01; };

  if (std::none_of(layout.begin(), layout.end(), isBehind)) {
    Problem problem = {Problem::Subject::layout,
                       "no speaker is behind the listener, so no sound can come from there; move "
                       "one behind"};
    const size_t inFront = frontSpeakers(layout).size();
    if (inFront >= 3 && inFront <= kMaxStageSpeakers) {
      problem.alternative = "ambisonic-frontal";
      problem.message += ", or use " + problem.alternative;
    }
    return problem;
  }
  for (const LayoutSpeaker& speaker : layout) {
    if (!isAround(speaker)) continue;
    double gapDegrees = 360;
    for (const LayoutSpeaker& other : layout) {
      const double leftwards = std::fmod(other.azimuthDegrees - speaker.azimuthDegrees + 360, 360);
      if (isAround(other) && leftwards > 0) gapDegrees = std::min(gapDegrees, leftwards);
    }
    if (gapDegrees < kWidestGapDegrees) continue;
    return Problem{Problem::Subject::layout,
                   "there is no speaker for " + shortNumber(gapDegrees) +
                       "° anticlockwise from speaker " + speaker.name +
                       ", so no sound can come from there; move one to " +
                       shortNumber(wrapDegrees(speaker.azimuthDegrees + gapDegrees / 2)) + "°",
                   speaker.sceneIndex};
  }
  return std::nullopt;
}

}  // namespace sweetspot
