#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "sweetspot/scene.hpp"

namespace sweetspot {

/// One control of a decoder or a `via` stage. The page builds its controls from these.
struct Parameter {
  /// In the order of ParameterValue's alternatives.
  enum class Kind { number, onOff, choice, numbers, speakers, matrix };

  struct Range {
    double min = 0;
    double max = 0;
    double step = 0;
    std::string unit;
    /// Whether 0 is allowed too, and turns the feature off.
    bool zeroIsOff = false;
  };

  struct Choice {
    std::string id;
    std::string label;
  };

  std::string id;
  /// Plain words.
  std::string label;
  /// The paper's symbol, if it has one.
  std::string symbol;
  std::string help;
  /// Its type gives the kind. Lists and matrices default to empty.
  ParameterValue defaultValue;
  Range range;
  std::vector<Choice> choices;
  /// The input formats on which it has an effect. Empty: all.
  std::vector<std::string> inputs;
  bool expert = false;
  bool required = false;

  [[nodiscard]] Kind kind() const { return Kind(defaultValue.index()); }
};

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

/// Throws SceneError, naming `what`, unless the value is finite and in the range.
void requireInRange(double value, const Parameter::Range& range, const std::string& what);

/// To three significant figures, for messages and labels.
std::string shortNumber(double value);

/// Such as "350 Hz" or "5 kHz".
std::string frequencyLabel(double frequencyHz);

}  // namespace sweetspot
