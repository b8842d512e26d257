#pragma once

#include <memory>
#include <string>
#include <vector>

#include "math/matrix.hpp"

namespace sweetspot::test {

/// A value in one of the files in tests/golden. This keeps the JSON library out of every test.
class Golden {
 public:
  /// Such as "gerzon.json".
  explicit Golden(const std::string& file);

  Golden operator[](const std::string& key) const;
  [[nodiscard]] bool has(const std::string& key) const;
  [[nodiscard]] std::vector<std::string> keys() const;
  [[nodiscard]] std::vector<Golden> items() const;

  /// A switch reads as 0 or 1.
  [[nodiscard]] double number() const;
  [[nodiscard]] std::string text() const;
  [[nodiscard]] std::vector<double> numbers() const;
  [[nodiscard]] Matrix matrix() const;

 private:
  struct Node;
  explicit Golden(std::shared_ptr<const Node> node) : node_(std::move(node)) {}

  std::shared_ptr<const Node> node_;
};

}  // namespace sweetspot::test
