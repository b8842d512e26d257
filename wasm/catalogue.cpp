// The catalogue as data. web/src/scene/catalogue-types.ts describes it.
#include "codecs/catalogue.hpp"

#include <array>

#include "analysis/listening_area.hpp"
#include "binaural/room.hpp"
#include "chain/scene_limits.hpp"
#include "values.hpp"

namespace sweetspot::wasm {
namespace {

val parameterValue(const Parameter& parameter) {
  constexpr std::array kKinds = {"number", "switch", "choice", "numbers", "speakers", "matrix"};
  const Parameter::Range& range = parameter.range;
  val result = object({{"id", parameter.id},
                       {"kind", kKinds.at(size_t(parameter.kind()))},
                       {"label", parameter.label},
                       {"symbol", parameter.symbol},
                       {"help", parameter.help},
                       {"expert", parameter.expert},
                       {"inputs", arrayOf(parameter.inputs)}});
  const auto add = [&](std::initializer_list<Property> properties) {
    for (const auto& [key, value] : properties) result.set(key, value);
  };
  using enum Parameter::Kind;
  if (parameter.kind() <= choice) add({{"default", toValue(parameter.defaultValue)}});
  if (range.max > range.min) {
    add({{"unit", range.unit}, {"min", range.min}, {"max", range.max}, {"step", range.step}});
  }
  if (parameter.kind() == number)
    add({{"logarithmic", range.unit == "Hz"}, {"zeroIsOff", range.zeroIsOff}});
  if (parameter.kind() == matrix) add({{"required", parameter.required}});
  if (parameter.kind() == choice) {
    add({{"choices", arrayOf(parameter.choices, [](const Parameter::Choice& each) {
            return object({{"id", each.id}, {"label", each.label}});
          })}});
  }
  return result;
}

val presetValue(const EntryDescription::Preset& preset) {
  val values = val::object();
  for (const auto& [id, value] : preset.values) values.set(id, toValue(value));
  return object({{"name", preset.name}, {"values", values}});
}

val entryValue(const EntryDescription& about) {
  return object({{"id", about.id},
                 {"name", about.name},
                 {"summary", about.summary},
                 {"source", about.source},
                 {"inputs", arrayOf(about.inputs)},
                 {"needs", about.needs},
                 {"layout", about.layout},
                 {"steered", about.steered},
                 {"parameters", arrayOf(about.parameters, parameterValue)},
                 {"presets", arrayOf(about.presets, presetValue)}});
}

val formatValue(const Format& format) {
  std::vector<Channel> channels = format.channels;
  if (format.lfeIndex)
    channels.insert(channels.begin() + std::ptrdiff_t(*format.lfeIndex), {"LFE"});
  const auto channelValue = [](const Channel& channel) {
    val result = object({{"name", channel.name}});
    if (channel.azimuthDegrees) result.set("azimuth", *channel.azimuthDegrees);
    return result;
  };
  return object({{"id", format.id},
                 {"name", format.name},
                 {"channels", arrayOf(channels, channelValue)},
                 {"kind", std::string(format.kind == Format::Kind::feeds ? "feeds" : "field")},
                 {"rare", format.rare},
                 {"halfWidth", format.halfWidthDegrees()}});
}

val roomValue(const RoomPreset& preset) {
  return object({{"id", preset.id},
                 {"name", preset.name},
                 {"length", preset.room.lengthMetres},
                 {"width", preset.room.widthMetres},
                 {"height", preset.room.heightMetres},
                 {"decay", preset.room.decaySeconds}});
}

val catalogue() {
  const auto about = [](const auto& entry) { return entryValue(entry.about); };
  val limits = val::object();
  for (const auto& [name, range] : sceneLimits())
    limits.set(name, object({{"min", range.min}, {"max", range.max}}));
  return object({{"decoders", arrayOf(decoders(), about)},
                 {"via", arrayOf(encoders(), about)},
                 {"formats", arrayOf(formats(), formatValue)},
                 {"rooms", arrayOf(roomPresets(), roomValue)},
                 {"wallClearanceMetres", kWallClearanceMetres},
                 {"shiftLimitsDegrees", object({{"noticeable", kShiftLimitsDegrees[0]},
                                                {"objectionable", kShiftLimitsDegrees[1]}})},
                 {"limits", limits}});
}

}  // namespace

EMSCRIPTEN_BINDINGS(catalogue) { emscripten::function("catalogue", &catalogue); }

}  // namespace sweetspot::wasm
