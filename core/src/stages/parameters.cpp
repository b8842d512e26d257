#include "stages/parameters.hpp"

#include <algorithm>

namespace sweetspot {
namespace {

void check(const Parameter& parameter, const ParameterValue& value, const std::string& what) {
  if (value.index() != parameter.defaultValue.index()) {
    throw SceneError({.message = what + " has the wrong type"});
  }
  const auto checkAll = [&](const std::vector<double>& numbers) {
    const Parameter::Range& range = parameter.range;
    for (const double number : numbers) {
      if (number != 0 || !range.zeroIsOff) requireInRange(number, {range.min, range.max}, what);
    }
  };
  if (const auto* number = std::get_if<double>(&value)) checkAll({*number});
  if (const auto* numbers = std::get_if<std::vector<double>>(&value)) checkAll(*numbers);
  if (const auto* rows = std::get_if<std::vector<std::vector<double>>>(&value)) {
    std::for_each(rows->begin(), rows->end(), checkAll);
  }
  if (const auto* id = std::get_if<std::string>(&value)) {
    const auto isIt = [&](const Parameter::Choice& choice) { return choice.id == *id; };
    if (std::none_of(parameter.choices.begin(), parameter.choices.end(), isIt)) {
      throw SceneError({.message = what + " cannot be \"" + *id + "\""});
    }
  }
}

}  // namespace

Parameters::Parameters(const std::vector<Parameter>& known, const StageChoice& given)
    : known_(known), given_(given) {
  for (const auto& [id, each] : given.parameters) check(parameter(id), each, given.id + ": " + id);
}

const Parameter& Parameters::parameter(std::string_view id) const {
  for (const Parameter& each : known_) {
    if (each.id == id) return each;
  }
  throw SceneError({.message = given_.id + " has no parameter \"" + std::string(id) + "\""});
}

const ParameterValue& Parameters::value(std::string_view id) const {
  for (const auto& [key, each] : given_.parameters) {
    if (key == id) return each;
  }
  return parameter(id).defaultValue;
}

std::string frequencyLabel(double frequencyHz) {
  return frequencyHz < 1000 ? shortNumber(frequencyHz) + " Hz"
                            : shortNumber(frequencyHz / 1000) + " kHz";
}

}  // namespace sweetspot
