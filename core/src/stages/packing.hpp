// Turns typed values into a list of numbers and back, so that they can be compared, and posted to
// another thread. A value is a number, an enum, a vector or an optional of values, or a struct that
// lists its members:
//
//   static auto fields(auto& self) { return std::tie(self.gain, self.mode); }
#pragma once

#include <cstddef>
#include <tuple>
#include <type_traits>
#include <vector>

namespace sweetspot {

template <typename Value>
void pack(std::vector<double>& numbers, const Value& value) {
  if constexpr (std::is_arithmetic_v<Value> || std::is_enum_v<Value>) {
    numbers.push_back(double(value));
  } else if constexpr (requires { value.has_value(); }) {
    pack(numbers, value.has_value());
    if (value) pack(numbers, *value);
  } else if constexpr (requires { value.begin(); }) {
    pack(numbers, value.size());
    for (const auto& item : value) pack(numbers, item);
  } else {
    std::apply([&](const auto&... field) { (pack(numbers, field), ...); }, Value::fields(value));
  }
}

/// A place in a list of packed numbers.
struct PackedReader {
  const std::vector<double>& numbers;
  std::size_t next = 0;

  /// Throws std::out_of_range past the end.
  double read() { return numbers.at(next++); }
};

template <typename Value>
void unpack(PackedReader& reader, Value& value) {
  if constexpr (std::is_arithmetic_v<Value>) {
    value = Value(reader.read());
  } else if constexpr (std::is_enum_v<Value>) {
    value = Value(int(reader.read()));
  } else if constexpr (requires { value.has_value(); }) {
    if (reader.read() != 0) unpack(reader, value.emplace());
  } else if constexpr (requires { value.begin(); }) {
    value.resize(std::size_t(reader.read()));
    for (auto& item : value) unpack(reader, item);
  } else {
    std::apply([&](auto&... field) { (unpack(reader, field), ...); }, Value::fields(value));
  }
}

template <typename Value>
Value unpacked(const std::vector<double>& numbers) {
  PackedReader reader{numbers};
  Value value;
  unpack(reader, value);
  return value;
}

}  // namespace sweetspot
