// A module that never ships. The build asks it for the catalogue and the bindings' types, and
// writes them out for the page (scripts/lib/generate.js). Tests reach the core's JSON reader
// through it.
#include "exports.hpp"
#include "sweetspot/analysis.hpp"
#include "sweetspot/catalogue.hpp"
#include "sweetspot/limiter.hpp"
#include "sweetspot/unstable/bands.hpp"

namespace sweetspot::wasm {

/// Which properties a parameter has depends on its kind.
template <>
struct Js<Parameter> {
  static val write(const Parameter& parameter) {
    using enum Parameter::Kind;
    constexpr std::array kKinds = {"number", "switch", "choice", "numbers", "speakers", "matrix"};
    const Parameter::Kind kind = parameter.kind();
    const Parameter::Range& range = parameter.range;
    val object = val::object();
    const auto set = [&](const char* name, const auto& value) { object.set(name, toJs(value)); };
    set("id", parameter.id);
    set("kind", kKinds.at(size_t(kind)));
    set("label", parameter.label);
    set("symbol", parameter.symbol);
    set("help", parameter.help);
    set("expert", parameter.expert);
    set("inputs", parameter.inputs);
    if (kind <= choice) set("default", parameter.defaultValue);
    if (kind == number || kind == numbers || kind == matrix) {
      set("unit", range.unit);
      set("min", range.min);
      set("max", range.max);
      set("step", range.step);
    }
    if (kind == number) {
      set("logarithmic", range.unit == "Hz");
      set("zeroIsOff", range.zeroIsOff);
      set("whole", range.isWhole());
    }
    if (kind == choice) object.set("choices", choicesOf(parameter));
    if (kind == matrix) set("required", parameter.required);
    return object;
  }

  static val choicesOf(const Parameter& parameter);

  static std::string type() {
    declaredTypes["Parameter"] =
        R"(type Range = { unit: string; min: number; max: number; step: number };

export type Parameter =
  { id: string; label: string; symbol: string; help: string; expert: boolean; inputs: string[] } & (
  | ({ kind: "number"; default: number; logarithmic: boolean; zeroIsOff: boolean; whole: boolean } & Range)
  | { kind: "switch"; default: boolean }
  | { kind: "choice"; default: string; choices: { id: string; label: string }[] }
  | ({ kind: "numbers" } & Range)
  | { kind: "speakers" }
  | ({ kind: "matrix"; required: boolean } & Range));)";
    return "Parameter";
  }
};

/// A switch that is off crosses as nothing, since every widget downloads the catalogue.
struct OnlyIfOn {
  static val write(bool isOn) { return isOn ? val(true) : val::undefined(); }
  static std::string type() { return "true | undefined"; }
};

/// What a scene means by the keys that it leaves out, and figures that the page states.
struct Defaults {};
struct ShiftLimits {};

/// A field's `get` for a value that is always the same.
constexpr auto always(auto value) {
  return [=](const auto& /*record*/) { return value; };
}

using Entry = CatalogueEntry;
using ShapeAngle = LayoutPreset::ShapeAngle;

// clang-format off
template <> inline constexpr auto kShape<Parameter::Choice> = shape("Choice",
    Field{"id", &Parameter::Choice::id}, Field{"label", &Parameter::Choice::label});
template <> inline constexpr auto kShape<Entry::Preset> = shape("ParameterPreset",
    Field{"name", &Entry::Preset::name}, Field{"values", &Entry::Preset::values});
template <> inline constexpr std::array kWords<Entry::Role> = {"none", "plain", "custom", "converter"};
template <> inline constexpr auto kShape<Entry> = shape("CatalogueEntry",
    Field{"id", &Entry::id}, Field{"name", &Entry::name}, Field{"summary", &Entry::summary},
    fieldAs<TextIfAny>("advice", &Entry::advice),
    Field{"source", &Entry::source}, Field{"inputs", &Entry::inputs},
    fieldAs<TextIfAny>("output", &Entry::output),
    Field{"needs", &Entry::needs}, Field{"layout", &Entry::layout}, Field{"role", &Entry::role},
    fieldAs<OnlyIfOn>("needsOppositePairs", &Entry::needsOppositePairs),
    fieldAs<OnlyIfOn>("matrixSurround", &Entry::matrixSurround),
    fieldAs<OnlyIfOn>("steersInBands", &Entry::steersInBands),
    Field{"steered", &Entry::steered}, fieldAs<TextIfAny>("unsteered", &Entry::unsteered),
    Field{"parameters", &Entry::parameters}, Field{"presets", &Entry::presets});

template <> inline constexpr auto kShape<Channel> = shape("FormatChannel",
    Field{"name", &Channel::name}, Field{"azimuth", &Channel::azimuthDegrees});
template <> inline constexpr std::array kWords<SourceFormat::Kind> = {"feeds", "field"};
template <> inline constexpr auto kShape<SourceFormat> = shape("Format",
    Field{"id", &SourceFormat::id}, Field{"name", &SourceFormat::name},
    Field{"channels", &SourceFormat::channels}, Field{"kind", &SourceFormat::kind},
    Field{"rare", &SourceFormat::rare}, Field{"halfWidth", &SourceFormat::halfWidthDegrees},
    Field{"order", &SourceFormat::order}, Field{"hasHeight", &SourceFormat::hasHeight});

template <> inline constexpr auto kShape<ShapeAngle> = shape("ShapeAngle",
    Field{"label", &ShapeAngle::label}, Field{"symbol", &ShapeAngle::symbol},
    Field{"min", &ShapeAngle::minDegrees}, Field{"max", &ShapeAngle::maxDegrees},
    Field{"default", &ShapeAngle::defaultDegrees},
    Field{"azimuthSlopes", &ShapeAngle::azimuthSlopes},
    Field{"elevationSlopes", &ShapeAngle::elevationSlopes});
template <> inline constexpr auto kShape<LayoutPreset> = shape("Layout",
    Field{"id", &LayoutPreset::id}, Field{"name", &LayoutPreset::name},
    Field{"group", &LayoutPreset::group}, Field{"summary", &LayoutPreset::summary},
    Field{"shape", [](const LayoutPreset& it) {
      return it.shape.empty() ? std::nullopt : std::optional(it.shape);
    }},
    Field{"speakers", &LayoutPreset::speakers}, Field{"decoder", &LayoutPreset::decoder},
    Field{"listener", &LayoutPreset::listener});

template <> inline constexpr auto kShape<Room> = shape("RoomSize",
    Field{"length", &Room::lengthMetres}, Field{"width", &Room::widthMetres},
    Field{"height", &Room::heightMetres}, Field{"decay", &Room::decaySeconds});
template <> inline constexpr auto kShape<RoomPreset> = shape("RoomPreset",
    Field{"id", &RoomPreset::id, "Exclude<RoomName, \"none\">"}, Field{"name", &RoomPreset::name},
    Field{"", &RoomPreset::room});

template <> inline constexpr auto kShape<Limit> = shape("Limit",
    Field{"min", &Limit::min}, Field{"max", &Limit::max});
template <> inline constexpr auto kShape<Limits> = shape("Limits",
    Field{"sampleRate", &Limits::sampleRate}, Field{"speakers", &Limits::speakers},
    Field{"channel", &Limits::channel}, Field{"viaStages", &Limits::viaStages},
    Field{"placements", &Limits::placements}, Field{"nameLength", &Limits::nameLength},
    Field{"azimuth", &Limits::azimuth}, Field{"elevation", &Limits::elevation},
    Field{"distance", &Limits::distance}, Field{"trimDb", &Limits::trimDb},
    Field{"delayMs", &Limits::delayMs}, Field{"aim", &Limits::aim}, Field{"tilt", &Limits::tilt},
    Field{"seat", &Limits::seat}, Field{"bassCrossoverHz", &Limits::bassCrossoverHz},
    Field{"roomSize", &Limits::roomSize}, Field{"roomDecay", &Limits::roomDecay},
    Field{"roomAmount", &Limits::roomAmount}, Field{"headRadius", &Limits::headRadius});

template <> inline constexpr auto kShape<Defaults> = shape("Defaults",
    Field{"version", always(kSceneVersion), "FullScene[\"version\"]"},
    Field{"elevation", [](Defaults) { return Speaker{}.elevationDegrees; }},
    Field{"distance", [](Defaults) { return Speaker{}.distanceMetres; }},
    Field{"compensate", [](Defaults) { return Scene{}.compensation; }},
    Field{"bassCrossover", [](Defaults) { return Scene{}.bassCrossoverHz; }},
    Field{"x", always(Listener{}.xMetres)}, Field{"y", always(Listener{}.yMetres)},
    Field{"yaw", always(Listener{}.yawDegrees)},
    Field{"roomPreset", [](Defaults) { return std::string(kDefaultRoomId); }, "RoomPreset[\"id\"]"},
    Field{"roomAmount", always(Room{}.amount)},
    Field{"headRadius", always(kAverageHeadRadiusMetres)});
template <> inline constexpr auto kShape<ShiftLimits> = shape("ShiftLimits",
    Field{"noticeable", always(kShiftLimitsDegrees[0])},
    Field{"objectionable", always(kShiftLimitsDegrees[1])});

template <> inline constexpr auto kShape<Catalogue> = shape("Catalogue",
    Field{"decoders", &Catalogue::decoders}, Field{"via", &Catalogue::via},
    Field{"formats", &Catalogue::formats}, Field{"layouts", &Catalogue::layouts},
    Field{"rooms", &Catalogue::rooms},
    Field{"compensations", [](const Catalogue&) {
      return std::vector<std::string>(kCompensationIds.begin(), kCompensationIds.end());
    }, "Defaults[\"compensate\"][]"},
    Field{"directivities", [](const Catalogue&) {
      return std::vector{Directivity::omni, Directivity::bookshelf, Directivity::horn};
    }},
    Field{"limits", always(kLimits)}, Field{"defaults", always(Defaults{})},
    Field{"shiftLimitsDegrees", always(ShiftLimits{})},
    Field{"shownBandsHz", [](const Catalogue&) {
      std::vector<double> centres(kShownBands);
      for (size_t band = 0; band < kShownBands; ++band) centres[band] = shownBandHz(double(band));
      return centres;
    }},
    Field{"limiterLatencySeconds", always(Limiter::kLookAheadSeconds)});

template <> inline constexpr auto kShape<Declaration> = shape("Declaration",
    Field{"owner", &Declaration::owner}, Field{"signature", &Declaration::signature},
    Field{"parameterTypes", &Declaration::parameterTypes},
    Field{"resultType", &Declaration::resultType}, Field{"isGuarded", &Declaration::isGuarded},
    Field{"isConstructor", &Declaration::isConstructor});
// clang-format on

val Js<Parameter>::choicesOf(const Parameter& parameter) { return toJs(parameter.choices); }

namespace {

Catalogue wholeCatalogue() noexcept { return catalogue(); }

std::vector<Declaration> allDeclarations() noexcept { return declarations; }

std::vector<std::string> allTypes() noexcept {
  typeOf<Catalogue>();
  std::vector<std::string> types;
  for (const auto& [name, text] : declaredTypes) types.push_back(text);
  return types;
}

val readSceneText(const std::string& text) {
  return guarded([&] {
    const Scene scene = readScene(text);
    val object = toJs(scene);
    setProperty(object, "sphereRadius", toJs(scene.sphereRadiusMetres));
    return object;
  });
}

}  // namespace

EMSCRIPTEN_BINDINGS(generator) {
  offer<&wholeCatalogue>("", "catalogue");
  offer<&allDeclarations>("", "declarations");
  offer<&allTypes>("", "types");
  emscripten::function("readScene", &readSceneText);
}

}  // namespace sweetspot::wasm
