// The shapes that several files share. The TypeScript types of a scene and a problem are released,
// and so are written by hand in web/src/scene. A scene that comes in has been through `parseScene`.
#pragma once

#include "sweetspot/design.hpp"
#include "sweetspot/unstable/scene_keys.hpp"
#include "values.hpp"

namespace sweetspot::wasm {

template <>
inline constexpr auto kWords<Compensation> = kCompensationIds;
template <>
inline constexpr auto kWords<Directivity> = kDirectivityIds;
template <>
inline constexpr std::array kWords<Problem::Subject> = {"input", "layout", "value"};

/// Empty text crosses as nothing.
struct TextIfAny {
  static val write(const std::string& text) { return text.empty() ? val::undefined() : val(text); }
  static std::string type() { return "string | undefined"; }
};

template <>
inline constexpr auto kShape<Problem> = imported(shape(
    "Problem", Field{"message", &Problem::message}, Field{"subject", &Problem::subject},
    Field{"speaker", &Problem::speaker}, fieldAs<TextIfAny>("alternative", &Problem::alternative)));

using ParameterList = std::vector<std::pair<std::string, ParameterValue>>;

template <>
struct Js<ParameterList> {
  static val write(const auto& parameters) {
    val object = val::object();
    for (const auto& [id, value] : parameters) object.set(id, toJs(value));
    return object;
  }
  static std::string type() { return "Record<string, ParameterValue>"; }
};

template <>
struct Js<StageChoice> {
  static val write(const StageChoice& choice) {
    val object = val::object();
    object.set("id", choice.id);
    setProperty(object, "", Js<ParameterList>::write(choice.parameters));
    return object;
  }

  static StageChoice read(const val& object) {
    StageChoice choice{object["id"].as<std::string>()};
    const val keys = val::global("Object").call<val>("keys", object);
    for (const std::string& key : Js<std::vector<std::string>>::read(keys)) {
      const val value = object[key];
      // An empty list has no type, and means what leaving it out means.
      const bool isEmpty = value.isArray() && value[0].isUndefined();
      if (key != "id" && !isEmpty) choice.parameters.emplace_back(key, readParameter(value));
    }
    return choice;
  }

  static ParameterValue readParameter(const val& value) {
    if (value.isNumber()) return value.as<double>();
    if (value.isString()) return value.as<std::string>();
    if (!value.isArray()) return value.as<bool>();
    if (value[0].isString()) return Js<std::vector<std::string>>::read(value);
    if (value[0].isArray()) return Js<std::vector<std::vector<double>>>::read(value);
    return Js<std::vector<double>>::read(value);
  }

  static std::string type() { return "StageChoice"; }
};

/// Visits a record's keys, and sets those that an object gives.
template <typename Record>
struct KeyReader {
  const val& object;
  Record& record;

  template <typename Value>
  void operator()(const Key<Record, Value>& key) const {
    const val value = object[key.name];
    if (!value.isUndefined()) record.*key.member = Js<Value>::read(value);
  }
  void operator()(PolarityKey key) const {
    record.inverted = object[key.name].strictlyEquals(val(-1));
  }
};

/// Visits a record's keys, and writes those that a scene could not leave out.
template <typename Record>
struct KeyWriter {
  const Record& record;
  val object = val::object();

  template <typename Value>
  void operator()(const Key<Record, Value>& key) {
    if (key.required || record.*key.member != Record{}.*key.member)
      object.set(key.name, toJs(record.*key.member));
  }
  void operator()(PolarityKey key) {
    if (record.inverted) object.set(key.name, -1);
  }
};

template <>
struct Js<Speaker> {
  static val write(const Speaker& speaker) {
    KeyWriter<Speaker> writer{speaker};
    forSpeakerKeys(writer);
    return writer.object;
  }
  static Speaker read(const val& object) {
    Speaker speaker;
    forSpeakerKeys(KeyReader<Speaker>{object, speaker});
    return speaker;
  }
  static std::string type() { return "Speaker"; }
};

template <>
struct Js<Listener> {
  static val write(const Listener& listener) {
    KeyWriter<Listener> writer{listener};
    forListenerKeys(writer);
    return writer.object;
  }
  static Listener read(const val& object) {
    Listener listener;
    forListenerKeys(KeyReader<Listener>{object, listener});
    return listener;
  }
  static std::string type() { return "Partial<Listener>"; }
};

template <>
struct Js<std::optional<Room>> {
  static val write(const std::optional<Room>& room) {
    if (!room) return val("none");
    KeyWriter<Room> writer{*room};
    forRoomKeys(writer);
    return writer.object;
  }
  static std::optional<Room> read(const val& value) {
    const val preset = value.isString() ? value : value["preset"];
    std::optional<Room> room =
        presetRoom(preset.isString() ? preset.as<std::string>() : kDefaultRoomId);
    if (room && !value.isString()) forRoomKeys(KeyReader<Room>{value, *room});
    return room;
  }
  static std::string type() { return "FullScene[\"room\"]"; }
};

/// The bindings are handed a head, so a scene's `hrtf` never comes in.
template <>
inline constexpr auto kShape<Scene> = imported(
    shape("FullScene", Field{"input", &Scene::input}, Field{"via", &Scene::via},
          Field{"decoder", &Scene::decoder}, Field{"speakers", &Scene::speakers},
          Field{"compensate", &Scene::compensation},
          Field{"bassCrossover", &Scene::bassCrossoverHz}, Field{"listener", &Scene::listener},
          Field{"room", &Scene::room}, Field{"directivity", &Scene::directivity}));

template <>
inline constexpr auto kShape<Placement> =
    shape("Placement", Field{"azimuth", &Placement::azimuthDegrees},
          Field{"elevation?", &Placement::elevationDegrees});

template <>
inline constexpr auto kShape<Plan> =
    shape("PlanNumbers", fieldAs<TypedArray<double>>("numbers", &Plan::numbers),
          Field{"spectra", &Plan::spectra});

/// `{ value }`, `{ problem }` or `{ error }`. An exception that reached JavaScript would leak
/// stack.
inline val guarded(const std::function<val()>& work) {
  val result = val::object();
  try {
    result.set("value", work());
  } catch (const SceneError& error) {
    result.set("problem", toJs(error.problem()));
  } catch (const std::exception& error) {
    result.set("error", std::string(error.what()));
  }
  return result;
}

}  // namespace sweetspot::wasm
