#include "stages/filter_network.hpp"

#include <algorithm>
#include <utility>

namespace sweetspot {
namespace {

/// Where an item stands in a list. It is added if it is new.
template <typename Item>
size_t placeOf(std::vector<Item>& items, const Item& item) {
  const size_t place = std::find(items.begin(), items.end(), item) - items.begin();
  if (place == items.size()) items.push_back(item);
  return place;
}

/// Calls `visit(output, input, gain)` for each gain that is not zero.
template <typename Visit>
void forEachGain(const Matrix& gains, Visit visit) {
  for (size_t output = 0; output < gains.rows(); ++output) {
    for (size_t input = 0; input < gains.columns(); ++input) {
      if (gains(output, input) != 0) visit(output, input, float(gains(output, input)));
    }
  }
}

/// The sections that reach fewer outputs than they read inputs, and so cost less after the mixing.
Filter busSections(const LinearMap& map) {
  Filter sections;
  std::vector<std::vector<size_t>> inputs;
  std::vector<std::vector<size_t>> outputs;
  for (const LinearMap::Term& term : map.terms()) {
    for (const Section& section : term.filter) {
      const size_t place = placeOf(sections, section);
      inputs.resize(sections.size());
      outputs.resize(sections.size());
      forEachGain(term.gains, [&](size_t output, size_t input, float) {
        placeOf(inputs[place], input);
        placeOf(outputs[place], output);
      });
    }
  }
  Filter result;
  for (size_t i = 0; i < sections.size(); ++i) {
    if (outputs[i].size() < inputs[i].size()) result.push_back(sections[i]);
  }
  return result;
}

}  // namespace

FilterNetwork networkFor(const LinearMap& map) {
  // A filter on one input or on one output.
  using Place = std::pair<size_t, Filter>;
  std::vector<Place> filteredInputs;
  std::vector<Place> buses;
  FilterNetwork network;
  network.outputs.resize(map.outputs());

  const Filter onBuses = busSections(map);
  for (const LinearMap::Term& term : map.terms()) {
    Filter before;
    Filter after;
    for (const Section& section : term.filter) {
      const bool isOnBus = std::find(onBuses.begin(), onBuses.end(), section) != onBuses.end();
      (isOnBus ? after : before).push_back(section);
    }
    forEachGain(term.gains, [&](size_t output, size_t input, float gain) {
      const Route route = {
          before.empty() ? input : map.inputs() + placeOf(filteredInputs, {input, before}), gain};
      if (after.empty()) {
        network.outputs[output].push_back(route);
        return;
      }
      const size_t bus = placeOf(buses, {output, after});
      network.buses.resize(buses.size());
      network.buses[bus].routes.push_back(route);
    });
  }

  for (const auto& [input, filter] : filteredInputs) {
    network.filteredInputs.push_back({{{input, 1}}, inFewestSections(filter)});
  }
  for (size_t bus = 0; bus < buses.size(); ++bus) {
    const auto& [output, filter] = buses[bus];
    network.buses[bus].filter = inFewestSections(filter);
    network.outputs[output].push_back({map.inputs() + filteredInputs.size() + bus, 1});
  }
  return network;
}

}  // namespace sweetspot
