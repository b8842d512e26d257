// The tools module: all that a page asks of the core besides playing. It is fetched when first
// needed, and keeps nothing between calls. The core's headers say what each figure means.
#include "exports.hpp"
#include "sweetspot/hearing.hpp"
#include "sweetspot/unstable/comparison.hpp"
#include "sweetspot/unstable/description.hpp"
#include "sweetspot/unstable/layout_search.hpp"
#include "sweetspot/unstable/listening.hpp"
#include "sweetspot/unstable/measured_hrtf.hpp"

namespace sweetspot::wasm {

// clang-format off
template <> inline constexpr auto kShape<Vec3> = shape("Point",
    Field{"x", &Vec3::x}, Field{"y", &Vec3::y});

template <> inline constexpr auto kShape<Image> = shape("Image",
    Field{"pan", &Image::placedDegrees},
    Field{"rV", &Image::rV}, Field{"thetaV", &Image::thetaVDegrees},
    Field{"rE", &Image::rE}, Field{"thetaE", &Image::thetaEDegrees},
    Field{"phasiness", &Image::phasiness}, Field{"level", &Image::levelDb},
    Field{"shift", &Image::shiftDegrees}, Field{"centreImage", &Image::centreImage});

template <> inline constexpr auto kShape<VectorShares> = shape("VectorShares",
    Field{"velocity", &VectorShares::velocity}, Field{"energy", &VectorShares::energy});

template <> inline constexpr std::array kWords<Sweep::Axis> = {"pan", "azimuth"};
template <> inline constexpr auto kShape<Sweep> = shape("Sweep",
    Field{"axis", &Sweep::axis}, Field{"rows", &Sweep::images});

using Direction = SphereMap::Direction;
template <> inline constexpr auto kShape<Direction> = shape("SphereRow",
    Field{"azimuth", &Direction::azimuthDegrees}, Field{"elevation", &Direction::elevationDegrees},
    Field{"rE", &Direction::rE}, Field{"error", &Direction::errorDegrees},
    Field{"level", &Direction::levelDb});
template <> inline constexpr auto kShape<SphereMap> = shape("SphereMap",
    Field{"rows", &SphereMap::directions},
    Field{"lowest", &SphereMap::lowestDegrees}, Field{"highest", &SphereMap::highestDegrees},
    Field{"meanRE", &SphereMap::meanRE}, Field{"meanError", &SphereMap::meanErrorDegrees},
    Field{"levelRange", &SphereMap::levelRangeDb});

template <> inline constexpr auto kShape<ListeningMap::Contour> = shape("Contour",
    Field{"shift", &ListeningMap::Contour::shiftDegrees},
    Field{"area", &ListeningMap::Contour::areaSquareMetres});
template <> inline constexpr auto kShape<ListeningMap> = shape("ListeningMap",
    Field{"radius", &ListeningMap::radiusMetres}, Field{"size", &ListeningMap::size},
    Field{"shift", &ListeningMap::shiftDegrees}, Field{"rE", &ListeningMap::rE},
    Field{"level", &ListeningMap::levelDb}, Field{"contours", &ListeningMap::contours},
    Field{"leftward", &ListeningMap::leftwardDegrees},
    Field{"rightward", &ListeningMap::rightwardDegrees},
    Field{"width", &ListeningMap::stageWidthDegrees});

template <> inline constexpr std::array kWords<HearingModel> = {"sudden", "steady", "gerzon"};
template <> inline constexpr auto kShape<Hearing> = shape("Hearing",
    Field{"model", &Hearing::model}, Field{"frequency?", &Hearing::frequencyHz});
template <> inline constexpr auto kShape<Sound> = shape("Sound",
    Field{"placement", &Sound::placement}, Field{"speakerEnergies?", &Sound::speakerEnergies});
template <> inline constexpr auto kShape<HeardImage> = shape("HeardImage",
    Field{"pan", &HeardImage::placedDegrees}, Field{"heard", &HeardImage::heardDegrees},
    Field{"shift", &HeardImage::shiftDegrees}, Field{"centreImage", &HeardImage::centreImage});
template <> inline constexpr auto kShape<EarCues> = shape("EarCues",
    Field{"itd", [](const EarCues& it) { return 1e6 * it.timeSeconds; }},
    Field{"ild", &EarCues::levelDb});
template <> inline constexpr auto kShape<Steadiness> = shape("Steadiness",
    Field{"width", &Steadiness::widthDegrees}, Field{"shift", &Steadiness::shiftDegrees});
template <> inline constexpr auto kShape<MixturePart> = shape("MixturePart",
    Field{"speakerEnergies", &MixturePart::speakerEnergies}, Field{"leak", &MixturePart::leak},
    Field{"swingDb", &MixturePart::swingDb});

/// The two modules share no memory, so a head comes here as its packed set, or else is a sphere.
struct HeadData {
  std::vector<std::uint8_t> packed;
  double radiusMetres = kAverageHeadRadiusMetres;

  [[nodiscard]] std::shared_ptr<const Hrtf> load() const {
    constexpr double kRateHz = 44100;
    return packed.empty() ? sphericalHead(radiusMetres, kRateHz) : loadHrtf(packed, kRateHz);
  }
};
template <> inline constexpr auto kShape<HeadData> = shape("HeadData",
    Field{"packed?", &HeadData::packed, "Uint8Array"}, Field{"radius?", &HeadData::radiusMetres});

template <> inline constexpr auto kShape<Zone> = shape("Zone",
    Field{"speaker", &Zone::speaker},
    Field{"minX", &Zone::minX}, Field{"maxX", &Zone::maxX},
    Field{"minY", &Zone::minY}, Field{"maxY", &Zone::maxY});
template <> inline constexpr auto kShape<SearchRequest> = shape("SearchRequest",
    Field{"today", &SearchRequest::today}, Field{"seats", &SearchRequest::seats},
    Field{"zones", &SearchRequest::zones}, Field{"mayDelay", &SearchRequest::mayDelay});
template <> inline constexpr auto kShape<SeatShift> = shape("SeatShift",
    Field{"centre", &SeatShift::centreDegrees}, Field{"mean", &SeatShift::meanDegrees},
    Field{"worst", &SeatShift::worstDegrees}, Field{"width", &SeatShift::widthDegrees});
template <> inline constexpr auto kShape<Proposal> = shape("Proposal",
    Field{"speakers", [](const Proposal& it) { return it.scene.speakers; }},
    Field{"decoder", [](const Proposal& it) { return it.scene.decoder; }},
    Field{"compensate", [](const Proposal& it) { return it.scene.compensation; }},
    Field{"seats", &Proposal::seats}, Field{"stageChange", &Proposal::stageChangeDegrees},
    Field{"cost", &Proposal::cost});
template <> inline constexpr auto kShape<SearchStart> = shape("SearchStart",
    Field{"today", &SearchStart::today}, Field{"rounds", &SearchStart::rounds});

using Described = DecoderDescription;
template <> inline constexpr auto kShape<BandAngle> = shape("BandAngle",
    Field{"symbol", &BandAngle::symbol}, Field{"degrees", &BandAngle::degrees});
template <> inline constexpr auto kShape<Described::Table> = shape("BandTable",
    Field{"title", &Described::Table::title}, Field{"rows", &Described::Table::rowNames},
    Field{"matrix", &Described::Table::gains});
template <> inline constexpr auto kShape<Described::Band> = shape("DecoderBand",
    Field{"label", &Described::Band::label}, Field{"matrix", &Described::Band::gains},
    Field{"angles", &Described::Band::angles}, Field{"extra", &Described::Band::extra});
template <> inline constexpr auto kShape<Described::Custom> = shape("AsCustom",
    Field{"parameters", &Described::Custom::parameters});
template <> inline constexpr auto kShape<Described::NotCustom> = shape("NotCustom",
    Field{"why", &Described::NotCustom::why});
template <> inline constexpr auto kShape<Described> = shape("DecoderDescription",
    Field{"inputs", &Described::inputs}, Field{"bands", &Described::bands},
    Field{"custom", &Described::custom});

using Biquad = SignalPath::Biquad;
template <> inline constexpr auto kShape<Biquad> = shape("Section",
    Field{"b0", &Biquad::b0}, Field{"b1", &Biquad::b1}, Field{"b2", &Biquad::b2},
    Field{"a1", &Biquad::a1}, Field{"a2", &Biquad::a2});
template <> inline constexpr auto kShape<SignalPath::Term> = shape("Term",
    Field{"filter", &SignalPath::Term::filter}, Field{"gains", &SignalPath::Term::gains});
template <> inline constexpr auto kShape<SignalPath::Delay> = shape("Delay",
    Field{"frames", &SignalPath::Delay::frames}, Field{"allPass", &SignalPath::Delay::allPass});
template <> inline constexpr auto kShape<SignalPath::Step> = shape("Step",
    Field{"inputs", &SignalPath::Step::inputs}, Field{"outputs", &SignalPath::Step::outputs},
    Field{"terms", &SignalPath::Step::terms}, Field{"delays", &SignalPath::Step::delays});
template <> inline constexpr auto kShape<Headroom> = shape("Headroom",
    Field{"safeDb", &Headroom::safeDb}, Field{"tonesDb", &Headroom::tonesDb});
template <> inline constexpr auto kShape<SignalPath> = shape("SignalPath",
    Field{"steps", &SignalPath::steps, "[Step, ...Step[]]"}, Field{"trims", &SignalPath::trims},
    Field{"headroom", &SignalPath::headroom});
template <> inline constexpr auto kShape<NotLinear> = shape("NotLinear",
    Field{"whyNotLinear", &NotLinear::why});

template <> inline constexpr auto kShape<SteeredLevels::Output> = shape("SteeredOutput",
    Field{"name", &SteeredLevels::Output::name},
    Field{"levelsDb", &SteeredLevels::Output::levelsDb});
template <> inline constexpr auto kShape<SteeredLevels> = shape("SteeredLevels",
    Field{"directions", &SteeredLevels::directionsDegrees},
    Field{"outputs", &SteeredLevels::outputs});

template <> inline constexpr auto kShape<PreparedHrtf> = shape("PreparedHrtf",
    Field{"packed", &PreparedHrtf::packed}, Field{"warnings", &PreparedHrtf::warnings});

template <> inline constexpr std::array kWords<HeadphoneCheck::Task> = {"quietest", "hidden-tone"};
template <> inline constexpr auto kShape<HeadphoneCheck> = shape("HeadphoneCheck",
    Field{"task", &HeadphoneCheck::task}, Field{"target", &HeadphoneCheck::target},
    Field{"seed", &HeadphoneCheck::seed});
// clang-format on

/// The responses stay in JavaScript's memory, and the core fetches a pair at a time.
template <>
struct Js<MeasuredHrtf> {
  static MeasuredHrtf read(const val& set) {
    const auto numbers = [&](const char* name) { return Js<std::vector<double>>::read(set[name]); };
    const auto taps = set["taps"].as<size_t>();
    const auto pairAt = [all = set["responses"], taps](size_t index) {
      return Js<std::vector<float>>::read(
          all.call<val>("subarray", 2 * taps * index, 2 * taps * (index + 1)));
    };
    return {set["sampleRate"].as<double>(), taps,
            sourcePositions(numbers("directions"), numbers("distances")), pairAt,
            numbers("delays")};
  }

  static std::string type() {
    declaredTypes["MeasuredHrtf"] = R"(export interface MeasuredHrtf {
  sampleRate: number;
  taps: number;
  directions: Float64Array;
  distances: Float64Array;
  responses: Float32Array;
  delays: Float64Array;
})";
    return "MeasuredHrtf";
  }
};

namespace {

using Channels = std::vector<std::vector<float>>;

Channels lowPassAnchors(Channels channels, double edgeHz, double sampleRateHz) {
  for (std::vector<float>& each : channels) each = lowPassAnchor(each, edgeHz, sampleRateHz);
  return channels;
}

std::vector<EarCues> earCuesWith(const Scene& scene, const std::vector<Placement>& sources,
                                 const HeadData& head) {
  return earCues(scene, sources, *head.load());
}

std::vector<EarCues> earCueSweepWith(const Scene& scene, const HeadData& head) {
  return earCueSweep(scene, *head.load());
}

}  // namespace

EMSCRIPTEN_BINDINGS(tools) {
  offer<&sweep>(kTools, "sweep(scene, frequencyHz)");
  offer<&sphereMap>(kTools, "sphereMap(scene, frequencyHz)");
  offer<&localise>(kTools, "localise(scene, sources, frequencyHz)");
  offer<&hear>(kTools, "hear(scene, sounds, hearing)");
  offer<&hearSweep>(kTools, "hearSweep(scene, hearing)");
  offer<&heardMap>(kTools, "heardMap(scene, sounds, hearing, size)");
  offer<&earCuesWith>(kTools, "earCues(scene, sources, head)");
  offer<&earCueSweepWith>(kTools, "earCueSweep(scene, head)");
  offer<&steadiness>(kTools, "steadiness(scene, hearing)");
  offer<&steadinessOfPairs>(kTools, "steadinessOfPairs(scene, hearing, widthsDegrees)");
  offer<&pairOfSameWidth>(kTools, "pairOfSameWidth(scene, hearing)");
  offer<&mixtureParts>(kTools, "mixtureParts(scene, placements, signals, sampleRate)");
  offer<&speakerResponses>(kTools, "speakerResponses(scene, source, frequenciesHz)");
  offer<&vectorShares>(kTools, "vectorShares(scene, source, frequencyHz)");
  offer<&steeredLevels>(kTools, "steeredLevels(scene)");
  offer<&beginSearch>(kTools, "beginSearch(request)");
  offer<&searchRound>(kTools, "searchRound(request, round)");
  offer<&describe>(kTools, "describe(scene)");
  offer<&signalPath>(kTools, "signalPath(scene, sampleRate)");
  offer<&prepareHrtf>(kTools, "prepareHrtf(measured)");
  offer<&lowPassAnchors>(kTools, "lowPassAnchor(channels, edgeHz, sampleRate)");
  offer<&lagFrames>(kTools, "lagFrames(reference, samples, mostFrames)");
  offer<&headphoneCheck>(kTools, "headphoneCheck(round, sampleRate)");
}

}  // namespace sweetspot::wasm
