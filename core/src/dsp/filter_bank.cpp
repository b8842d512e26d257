#include "dsp/filter_bank.hpp"

#include <algorithm>
#include <numeric>

namespace sweetspot {

FilterBank::FilterBank(const std::vector<Filter>& filters) {
  // Filters of like length share a group, so that few lanes idle.
  std::vector<size_t> order(filters.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](size_t a, size_t b) { return filters[a].size() > filters[b].size(); });

  for (const size_t signal : order) {
    const Filter& filter = filters[signal];
    if (filter.empty()) break;
    if (groups_.empty() || groups_.back().signals.size() == 4) {
      groups_.emplace_back().sections.resize(filter.size());
    }
    Group& group = groups_.back();
    const size_t lane = group.signals.size();
    group.signals.push_back(signal);
    for (size_t i = 0; i < filter.size(); ++i) {
      SectionPair& pair = group.sections[i][lane / 2];
      pair.b0[lane % 2] = filter[i].b0;
      pair.b1[lane % 2] = filter[i].b1;
      pair.b2[lane % 2] = filter[i].b2;
      pair.a1[lane % 2] = filter[i].a1;
      pair.a2[lane % 2] = filter[i].a2;
    }
  }
}

void FilterBank::reset() noexcept {
  for (Group& group : groups_) {
    for (auto& pairs : group.sections) {
      for (SectionPair& pair : pairs) pair.first = pair.second = Double2{};
    }
  }
}

double FilterBank::blockMicroseconds() const noexcept {
  double sum = 0;
  for (const Group& group : groups_) sum += 0.3 + 0.35 * double(group.sections.size());
  return sum;
}

inline Double2 FilterBank::SectionPair::step(Double2 input) noexcept {
  const Double2 output = b0 * input + first;
  first = b1 * input + second - a1 * output;
  second = b2 * input - a2 * output;
  return output;
}

inline void FilterBank::SectionPair::flush() noexcept {
  first = Double2{flushed(first[0]), flushed(first[1])};
  second = Double2{flushed(second[0]), flushed(second[1])};
}

void FilterBank::process(std::span<Block> signals, size_t frames) noexcept {
  for (Group& group : groups_) {
    Block idle = {};
    std::array<float*, 4> lanes = {idle.data(), idle.data(), idle.data(), idle.data()};
    for (size_t lane = 0; lane < group.signals.size(); ++lane) {
      lanes[lane] = signals[group.signals[lane]].data();
    }

    std::array<Double2, 2 * kBlockFrames> work;
    for (size_t i = 0; i < frames; ++i) {
      work[2 * i] = Double2{lanes[0][i], lanes[1][i]};
      work[2 * i + 1] = Double2{lanes[2][i], lanes[3][i]};
    }
    for (auto& stored : group.sections) {
      // Copies, which the compiler can keep in registers.
      auto [low, high] = stored;
      for (size_t i = 0; i < frames; ++i) {
        work[2 * i] = low.step(work[2 * i]);
        work[2 * i + 1] = high.step(work[2 * i + 1]);
      }
      low.flush();
      high.flush();
      stored = {low, high};
    }
    for (size_t i = 0; i < frames; ++i) {
      lanes[0][i] = float(work[2 * i][0]);
      lanes[1][i] = float(work[2 * i][1]);
      lanes[2][i] = float(work[2 * i + 1][0]);
      lanes[3][i] = float(work[2 * i + 1][1]);
    }
  }
}

}  // namespace sweetspot
