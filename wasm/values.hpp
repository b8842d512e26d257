// How C++ values cross to JavaScript and back. `Js<T>` knows three things of a type: how to write
// it, how to read it, and what TypeScript calls it. Each is compiled only where it is used.
#pragma once

#include <emscripten/bind.h>
#include <emscripten/val.h>

#include <array>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <variant>
#include <vector>

namespace sweetspot::wasm {

using emscripten::val;

/// Numbers, switches and text. The specialisations are all the rest.
template <typename T>
struct Js {
  static val write(const T& value) { return val(value); }
  static T read(const val& value) { return value.as<T>(); }
  static std::string type() {
    static_assert(std::is_arithmetic_v<T> || std::is_same_v<T, std::string>, "give it a shape");
    return std::is_same_v<T, bool> ? "boolean" : std::is_arithmetic_v<T> ? "number" : "string";
  }
};

template <typename T>
val toJs(const T& value) {
  return Js<T>::write(value);
}

template <typename T>
std::string typeOf() {
  return Js<std::remove_cvref_t<T>>::type();
}

/// The TypeScript of each named type that `typeOf` has met.
inline std::map<std::string, std::string> declaredTypes;

template <>
struct Js<void> {
  static std::string type() { return "void"; }
};

template <>
struct Js<std::string_view> : Js<std::string> {};

template <typename T>
struct Js<std::optional<T>> {
  static val write(const std::optional<T>& value) {
    return value ? toJs(*value) : val::undefined();
  }
  static std::optional<T> read(const val& value) {
    return value.isUndefined() ? std::nullopt : std::optional(Js<T>::read(value));
  }
  static std::string type() { return typeOf<T>() + " | undefined"; }
};

template <typename First, typename... Others>
struct Js<std::variant<First, Others...>> {
  static val write(const std::variant<First, Others...>& value) {
    return std::visit([](const auto& each) { return toJs(each); }, value);
  }
  static std::string type() { return (typeOf<First>() + ... + (" | " + typeOf<Others>())); }
};

template <typename T>
struct Js<std::vector<T>> {
  static val write(const auto& items) {
    const val array = val::array();
    for (const T& item : items) array.call<void>("push", toJs(item));
    return array;
  }
  static std::vector<T> read(const val& array) {
    if constexpr (std::is_same_v<T, double>) {
      return emscripten::convertJSArrayToNumberVector<T>(array);
    } else {
      std::vector<T> items;
      const auto count = array["length"].as<size_t>();
      for (size_t i = 0; i < count; ++i) items.push_back(Js<T>::read(array[i]));
      return items;
    }
  }
  static std::string type() { return "Array<" + typeOf<T>() + ">"; }
};

template <typename T, size_t kSize>
struct Js<std::array<T, kSize>> : Js<std::vector<T>> {};

/// A view of the module's own memory, which empties when that grows.
template <typename Number>
struct Js<std::span<Number>> {
  static val write(std::span<Number> numbers) {
    return val(emscripten::typed_memory_view(numbers.size(), numbers.data()));
  }
  static std::string type() {
    using Plain = std::remove_const_t<Number>;
    return std::is_same_v<Plain, float>    ? "Float32Array"
           : std::is_same_v<Plain, double> ? "Float64Array"
                                           : "Uint8Array";
  }
  /// As a function's argument, it is a copy that lasts for the call.
  static auto read(const val& array) {
    return emscripten::convertJSArrayToNumberVector<std::remove_const_t<Number>>(array);
  }
};

/// A copy that JavaScript owns, and so can give away to another thread.
template <typename Number>
struct TypedArray : Js<std::span<const Number>> {
  using View = Js<std::span<const Number>>;
  static val write(const std::vector<Number>& numbers) {
    return View::write(numbers).template call<val>("slice");
  }
  static std::string type() { return View::type() + "<ArrayBuffer>"; }
};

template <>
struct Js<std::vector<float>> : TypedArray<float> {};
template <>
struct Js<std::vector<std::uint8_t>> : TypedArray<std::uint8_t> {};

/// An enumeration crosses as text. Specialise this with its words, in order.
template <typename Enumeration>
constexpr auto kWords = nullptr;

template <typename T>
  requires std::is_enum_v<T>
struct Js<T> {
  static val write(T value) { return val(kWords<T>.at(size_t(value))); }
  static T read(const val& value) {
    const size_t index = std::ranges::find(kWords<T>, value.as<std::string>()) - kWords<T>.begin();
    if (index == kWords<T>.size())
      throw std::invalid_argument("unknown: " + value.as<std::string>());
    return T(index);
  }
  static std::string type() {
    std::string words;
    for (const std::string word : kWords<T>) words += " | \"" + word + '"';
    return words.substr(3);
  }
};

/// One property of an object. `get` is a member, or for a result any function of the whole.
/// `Crossing` stands in for the value's own `Js`.
template <typename Get, typename Crossing = void>
struct Field {
  /// If it ends in "?", JavaScript may leave it out. So it may any std::optional.
  const char* name;
  Get get;
  /// A narrower TypeScript type than C++ can state.
  const char* type = nullptr;
};

template <typename Crossing, typename Get>
constexpr Field<Get, Crossing> fieldAs(const char* name, Get get) {
  return {name, get};
}

template <typename ForFields>
struct Shape {
  const char* name;
  ForFields forFields;
  bool isImported = false;
};

/// A struct crosses as an object. Specialise kShape with its TypeScript name and its fields. A
/// field with no name lends the fields of its own value.
constexpr auto shape(const char* name, auto... fields) {
  return Shape{name, [=](auto&& visit) { (visit(fields), ...); }};
}

/// For a type that TypeScript declares by hand.
constexpr auto imported(auto shape) {
  shape.isImported = true;
  return shape;
}

template <typename Record>
constexpr auto kShape = nullptr;

// These two are out of line, since every field of every shape calls one.
[[gnu::noinline]] inline void setProperty(val& object, const char* name, const val& value) {
  if (*name == 0) {
    val::global("Object").call<void>("assign", object, value);
  } else if (!value.isUndefined()) {
    object.set(name, value);
  }
}

[[gnu::noinline]] inline val propertyOf(const val& object, std::string_view name) {
  return object[std::string(name.substr(0, name.find('?')))];
}

template <typename T>
  requires requires { kShape<T>.name; }
struct Js<T> {
  template <typename Get, typename Crossing>
  static auto crossingOf(const Field<Get, Crossing>&) {
    using Value = std::remove_cvref_t<std::invoke_result_t<Get, const T&>>;
    return std::conditional_t<std::is_void_v<Crossing>, Js<Value>, Crossing>{};
  }

  static val write(const T& record) {
    val object = val::object();
    kShape<T>.forFields([&](const auto& field) {
      setProperty(object, field.name, crossingOf(field).write(std::invoke(field.get, record)));
    });
    return object;
  }

  static T read(const val& object) {
    T record{};
    kShape<T>.forFields([&](const auto& field) {
      if constexpr (std::is_member_object_pointer_v<decltype(field.get)>) {
        const val value = propertyOf(object, field.name);
        if (!value.isUndefined()) record.*field.get = crossingOf(field).read(value);
      }
    });
    return record;
  }

  static std::string type() {
    if (kShape<T>.isImported) return kShape<T>.name;
    std::string heading = std::string("export interface ") + kShape<T>.name;
    std::string body;
    kShape<T>.forFields([&](const auto& field) {
      std::string name = field.name;
      // Asking for the type also declares it, which a narrower one may rely on.
      std::string type = crossingOf(field).type();
      if (field.type) type = field.type;
      if (type.ends_with(" | undefined")) {
        name += '?';
        type.resize(type.rfind(" | "));
      }
      (name.empty() ? heading : body) +=
          name.empty() ? " extends " + type : "  " + name + ": " + type + ";\n";
    });
    declaredTypes[kShape<T>.name] = heading + " {\n" + body + "}";
    return kShape<T>.name;
  }
};

}  // namespace sweetspot::wasm
