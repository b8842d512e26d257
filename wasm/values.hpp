// Conversions between JavaScript values and the core's types.
#pragma once

#include <emscripten/bind.h>
#include <emscripten/val.h>

#include <initializer_list>
#include <span>
#include <utility>
#include <vector>

#include "math/matrix.hpp"
#include "sweetspot/design.hpp"

namespace sweetspot::wasm {

using emscripten::val;

struct Property {
  template <typename Value>
  Property(const char* name, const Value& content) : key(name), value(content) {}

  const char* key;
  val value;
};

val object(std::initializer_list<Property> properties);

template <typename Items, typename Convert>
val arrayOf(const Items& items, Convert convert) {
  val array = val::array();
  for (const auto& item : items) array.call<void>("push", convert(item));
  return array;
}

template <typename Items>
val arrayOf(const Items& items) {
  return arrayOf(items, [](const typename Items::value_type& item) { return val(item); });
}

template <typename Convert>
auto vectorOf(const val& array, Convert convert) {
  std::vector<decltype(convert(array))> items;
  const auto count = array.isUndefined() ? 0 : array["length"].as<size_t>();
  for (size_t i = 0; i < count; ++i) items.push_back(convert(array[i]));
  return items;
}

/// A copy that JavaScript owns.
template <typename Number>
val typedArrayOf(const std::vector<Number>& numbers) {
  return val(emscripten::typed_memory_view(numbers.size(), numbers.data())).call<val>("slice");
}

template <typename Number>
std::vector<Number> numbersOf(const val& array) {
  return emscripten::convertJSArrayToNumberVector<Number>(array);
}

double numberOr(const val& value, double fallback);

val toValue(const Matrix& matrix);
val toValue(const ParameterValue& value);
val toValue(const Problem& problem);
val toValue(const SceneReport& report);

/// From a scene that `parseScene` has checked.
Scene sceneOf(const val& scene);
std::vector<Placement> placementsOf(const val& placements);

/// `{ value }`, `{ problem }` or `{ error }`. An exception that reached JavaScript would leak
/// stack.
template <typename Function>
val guarded(Function function) {
  try {
    return object({{"value", function()}});
  } catch (const SceneError& error) {
    return object({{"problem", toValue(error.problem())}});
  } catch (const std::exception& error) {
    return object({{"error", std::string(error.what())}});
  }
}

}  // namespace sweetspot::wasm
