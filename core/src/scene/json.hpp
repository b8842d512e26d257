// JSON that people write, read with one-line messages that say where the fault is. The messages are
// those of the page's parser, web/src/scene/schema.ts.
#pragma once

#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sweetspot/unstable/scene_keys.hpp"

namespace sweetspot {

/// One value of a document, with its place there, such as `speakers[2].distance`. Each method that
/// gives the value as some type throws SceneError, naming the place, if it is anything else.
class JsonValue {
 public:
  /// Allows comments and trailing commas, but no key twice. Messages call the whole "the scene".
  static JsonValue parse(std::string_view text);

  [[nodiscard]] bool isObject() const;
  [[nodiscard]] bool isNumber() const;
  /// Whether it is text or a number, and so could be an id.
  [[nodiscard]] bool isWord() const;

  [[nodiscard]] bool flag() const;
  [[nodiscard]] double number() const;
  [[nodiscard]] double numberIn(Limit limit, bool zeroIsOff = false) const;
  [[nodiscard]] double wholeNumberIn(Limit limit) const;
  [[nodiscard]] std::string textUpTo(Limit length) const;
  [[nodiscard]] std::vector<JsonValue> listUpTo(Limit length) const;
  /// The index of its id, in any letter case. A number stands for its text, as in `"input": 5.1`.
  [[nodiscard]] std::size_t indexAmong(const std::vector<std::string>& ids) const;

  /// Requires an object with no other keys.
  void allowKeys(const std::vector<std::string>& keys) const;
  [[nodiscard]] std::optional<JsonValue> find(const std::string& key) const;
  /// Requires an object with this key.
  [[nodiscard]] JsonValue at(const std::string& key) const;

  /// Each throws SceneError. The second says "… must be `wanted`, not" and the value.
  [[noreturn]] void refuse(const std::string& complaint) const;
  [[noreturn]] void mustBe(const std::string& wanted) const;

  /// The value as a message shows it: short, and on one line.
  [[nodiscard]] std::string quoted() const;

 private:
  using Json = nlohmann::ordered_json;

  JsonValue(std::shared_ptr<const Json> json, std::string place);
  [[nodiscard]] std::string placeOf(const std::string& key) const;

  /// Keeps the whole document alive.
  std::shared_ptr<const Json> json_;
  std::string place_;
};

}  // namespace sweetspot
