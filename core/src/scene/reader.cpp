#include "scene/reader.hpp"

#include <algorithm>
#include <cmath>

#include "scene/json.hpp"
#include "scene/layout.hpp"
#include "sweetspot/hrtf.hpp"

namespace sweetspot {
namespace {

using Names = std::vector<std::string>;

template <typename Item>
Names idsOf(const std::vector<Item>& items, Names before = {}) {
  for (const Item& item : items) before.push_back(item.id);
  return before;
}

template <typename Item>
const Item& itemNamed(const JsonValue& id, const std::vector<Item>& items) {
  return items[id.indexAmong(idsOf(items))];
}

template <typename Read>
auto listOf(const JsonValue& json, Limit length, Read read) {
  std::vector<decltype(read(json))> items;
  for (const JsonValue& item : json.listUpTo(length)) items.push_back(read(item));
  return items;
}

/// Visits keys, and adds their names to a list.
auto namesInto(Names& names) {
  return [&](const auto& key) { names.emplace_back(key.name); };
}

/// Visits a record's keys, and sets those that an object gives.
template <typename Record>
struct KeyReader {
  const JsonValue& object;
  Record& record;

  template <typename Value>
  void operator()(const Key<Record, Value>& key) const {
    const auto json = key.required ? object.at(key.name) : object.find(key.name);
    if (json) read(*json, key.limit, record.*key.member);
  }

  void operator()(PolarityKey key) const {
    const auto json = object.find(key.name);
    if (!json) return;
    if (!json->isNumber() || std::abs(json->number()) != 1) json->mustBe("1 or -1");
    record.inverted = json->number() < 0;
  }

  static void read(const JsonValue& json, Limit /*none*/, bool& to) { to = json.flag(); }
  static void read(const JsonValue& json, Limit limit, double& to) { to = json.numberIn(limit); }
  static void read(const JsonValue& json, Limit limit, std::string& to) {
    to = json.textUpTo(limit);
  }
  static void read(const JsonValue& json, Limit limit, std::optional<size_t>& to) {
    to = size_t(json.wholeNumberIn(limit));
  }
};

ParameterValue readParameter(const JsonValue& json, const Parameter& parameter) {
  const Parameter::Range& range = parameter.range;
  const auto number = [&](const JsonValue& each) {
    return each.numberIn({range.min, range.max}, range.zeroIsOff);
  };
  const auto numbers = [&](const JsonValue& row) { return listOf(row, kLimits.channel, number); };
  const auto name = [](const JsonValue& each) { return each.textUpTo(kLimits.nameLength); };
  switch (parameter.kind()) {
    case Parameter::Kind::number:
      return range.isWhole() ? json.wholeNumberIn({range.min, range.max}) : number(json);
    case Parameter::Kind::onOff:
      return json.flag();
    case Parameter::Kind::choice:
      return itemNamed(json, parameter.choices).id;
    case Parameter::Kind::numbers:
      return numbers(json);
    case Parameter::Kind::speakers:
      return listOf(json, kLimits.speakers, name);
    case Parameter::Kind::matrix:
      break;
  }
  return listOf(json, kLimits.speakers, numbers);
}

StageChoice readChoice(const JsonValue& json, const std::vector<CatalogueEntry>& entries) {
  const CatalogueEntry& entry = itemNamed(json.at("id"), entries);
  json.allowKeys(idsOf(entry.parameters, {"id"}));
  StageChoice choice{entry.id};
  for (const Parameter& parameter : entry.parameters) {
    const auto value = parameter.required ? json.at(parameter.id) : json.find(parameter.id);
    if (value) choice.parameters.emplace_back(parameter.id, readParameter(*value, parameter));
  }
  return choice;
}

Speaker readSpeaker(const JsonValue& json) {
  Names keys;
  forSpeakerKeys(namesInto(keys));
  json.allowKeys(keys);
  Speaker speaker;
  forSpeakerKeys(KeyReader<Speaker>{json, speaker});
  return speaker;
}

std::vector<Speaker> readSpeakers(const JsonValue& json, const std::vector<LayoutPreset>& presets) {
  if (json.isWord()) return itemNamed(json, presets).speakers;
  std::vector<Speaker> speakers = listOf(json, kLimits.speakers, readSpeaker);
  if (speakers.empty()) json.refuse("must hold at least one speaker");
  for (size_t i = 0; i < speakers.size(); ++i) speakers[i].name = nameOf(speakers, i);
  return speakers;
}

Listener readListener(const JsonValue& json) {
  Names keys;
  forListenerKeys(namesInto(keys));
  json.allowKeys(keys);
  Listener listener;
  forListenerKeys(KeyReader<Listener>{json, listener});
  return listener;
}

std::optional<Room> readRoom(const JsonValue& json, const std::vector<RoomPreset>& presets) {
  if (!json.isObject()) {
    const Names ids = idsOf(presets, {"none"});
    return presetRoom(ids[json.indexAmong(ids)]);
  }
  Names keys = {"preset"};
  forRoomKeys(namesInto(keys));
  json.allowKeys(keys);
  const auto preset = json.find("preset");
  Room room = preset ? itemNamed(*preset, presets).room : *presetRoom(kDefaultRoomId);
  forRoomKeys(KeyReader<Room>{json, room});
  return room;
}

std::optional<double> readSphereRadius(const JsonValue& hrtf) {
  if (hrtf.isObject()) {
    hrtf.allowKeys({"id", "radius"});
    std::ignore = hrtf.at("id").indexAmong({"sphere"});
  } else if (hrtf.indexAmong({"kemar", "sphere"}) == 0) {
    return std::nullopt;
  }
  const auto radius = hrtf.find("radius");
  return radius ? radius->numberIn(kLimits.headRadius) : kAverageHeadRadiusMetres;
}

}  // namespace

Scene readScene(std::string_view json, const Catalogue& known) {
  const JsonValue whole = JsonValue::parse(json);
  // A later version may have keys that this one does not know, so it is refused before they are.
  const std::string ours = std::to_string(kSceneVersion);
  if (const auto given = whole.find("version");
      given && given->isNumber() && given->number() > kSceneVersion) {
    whole.refuse("has version " + given->quoted() +
                 ", from a later Sweetspot; this one reads version " + ours);
  }
  whole.allowKeys({"version", "input", "via", "decoder", "speakers", "compensate", "bassCrossover",
                   "listener", "room", "hrtf", "directivity", "$schema"});
  const JsonValue version = whole.at("version");
  if (!version.isNumber() || version.number() != kSceneVersion) version.mustBe(ours);

  Scene scene;
  scene.input = itemNamed(whole.at("input"), known.formats).id;
  if (const auto via = whole.find("via")) {
    scene.via = listOf(*via, kLimits.viaStages,
                       [&](const JsonValue& stage) { return readChoice(stage, known.via); });
  }
  scene.decoder = readChoice(whole.at("decoder"), known.decoders);
  scene.speakers = readSpeakers(whole.at("speakers"), known.layouts);
  if (const auto id = whole.find("compensate")) {
    scene.compensation =
        Compensation(id->indexAmong(Names(kCompensationIds.begin(), kCompensationIds.end())));
  }
  if (const auto hertz = whole.find("bassCrossover"))
    scene.bassCrossoverHz = hertz->numberIn(kLimits.bassCrossoverHz);
  if (const auto listener = whole.find("listener")) scene.listener = readListener(*listener);
  if (const auto room = whole.find("room")) scene.room = readRoom(*room, known.rooms);
  if (const auto hrtf = whole.find("hrtf")) scene.sphereRadiusMetres = readSphereRadius(*hrtf);
  if (const auto id = whole.find("directivity")) {
    scene.directivity =
        Directivity(id->indexAmong(Names(kDirectivityIds.begin(), kDirectivityIds.end())));
  }
  return scene;
}

}  // namespace sweetspot
