#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "scene/limits.hpp"
#include "sweetspot/catalogue.hpp"

namespace sweetspot {

/// The values that a scene gives, checked against a list of parameters and backed by its defaults.
class Parameters {
 public:
  /// Keeps references to both. Throws SceneError for an unknown key or a bad value.
  Parameters(const std::vector<Parameter>& known, const StageChoice& given);

  template <typename Value>
  [[nodiscard]] const Value& get(std::string_view id) const {
    return std::get<Value>(value(id));
  }
  [[nodiscard]] double number(std::string_view id) const { return get<double>(id); }
  [[nodiscard]] bool isOn(std::string_view id) const { return get<bool>(id); }
  [[nodiscard]] const std::string& choice(std::string_view id) const {
    return get<std::string>(id);
  }

 private:
  [[nodiscard]] const Parameter& parameter(std::string_view id) const;
  [[nodiscard]] const ParameterValue& value(std::string_view id) const;

  const std::vector<Parameter>& known_;
  const StageChoice& given_;
};

/// Such as "350 Hz" or "5 kHz".
std::string frequencyLabel(double frequencyHz);

}  // namespace sweetspot
