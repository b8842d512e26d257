#include "scene/json.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <nlohmann/json.hpp>
#include <numeric>
#include <set>

namespace sweetspot {
namespace {

using Json = nlohmann::ordered_json;

/// The library's time grows with the square of the number of objects and keys. The largest scene
/// has under two thousand, nested four deep.
constexpr size_t kMostObjectsAndKeys = 10000;
constexpr int kMostDepth = 64;
constexpr const char* kSpace = " \t\r\n";

[[noreturn]] void fail(const std::string& message) { throw SceneError({.message = message}); }

/// Turns trailing commas into spaces, since the library has no option for them.
std::string withoutTrailingCommas(std::string text) {
  const auto endOf = [&](std::string_view closer, size_t from) {
    return std::min(text.find(closer, from), text.size()) + closer.size() - 1;
  };
  // The places of the last two characters that were neither space nor comment.
  size_t last = 0;
  size_t beforeLast = 0;
  for (size_t i = 0; i < text.size(); ++i) {
    if (text.compare(i, 2, "//") == 0) {
      i = text.find_first_of("\r\n", i);
      if (i == std::string::npos) break;
    } else if (text.compare(i, 2, "/*") == 0) {
      i = endOf("*/", i + 2);
    } else if (std::string_view(kSpace).find(text[i]) == std::string_view::npos) {
      const bool followsValue = text[beforeLast] != '[' && text[beforeLast] != '{';
      if ((text[i] == ']' || text[i] == '}') && text[last] == ',' && followsValue) text[last] = ' ';
      beforeLast = std::exchange(last, i);
      if (text[i] != '"') continue;
      ++i;
      while (i < text.size() && text[i] != '"') i += text[i] == '\\' ? 2 : 1;
    }
  }
  return text;
}

/// The shortest text that reads back as the same number.
std::string numberText(double value) {
  const bool isPlain = std::abs(value) >= 1e-6 && std::abs(value) < 1e21;
  if (value == 0) return "0";
  std::array<char, 64> text = {};
  std::to_chars(text.data(), &text.back(), value,
                isPlain ? std::chars_format::fixed : std::chars_format::scientific);
  return text.data();
}

bool startsCharacter(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80; }

size_t utf16Length(std::string_view text) {
  const auto needsPair = [](char byte) { return static_cast<unsigned char>(byte) >= 0xF0; };
  return std::ranges::count_if(text, startsCharacter) + std::ranges::count_if(text, needsPair);
}

std::string quotedText(const std::string& text) {
  constexpr size_t kLongest = 60;
  std::string whole = Json(text).dump();
  if (utf16Length(whole) <= kLongest) return whole;
  size_t end = 0;
  while (utf16Length({whole.data(), end + 1}) < kLongest) ++end;
  return whole.substr(0, end) + "…";
}

std::string lowered(std::string text) {
  for (char& each : text) each = each >= 'A' && each <= 'Z' ? char(each - 'A' + 'a') : each;
  return text;
}

/// Without the spaces at its ends, the non-breaking ones of pasted text among them.
std::string trimmed(std::string_view text) {
  for (size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view space : {" ", "\t", "\r", "\n", "\u00A0"}) {
      if (text.starts_with(space)) text.remove_prefix(space.size());
      if (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return std::string(text);
}

/// Levenshtein's distance: the fewest insertions, deletions and changes between two words.
size_t editDistance(const std::string& from, const std::string& to) {
  std::vector<size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    // The later bytes of a character in UTF-8 are no letters of their own.
    if ((letter & 0xC0) == 0x80) continue;
    size_t diagonal = row[0]++;
    for (size_t i = 1; i < row.size(); ++i) {
      const size_t changed = diagonal + (letter == to[i - 1] ? 0 : 1);
      diagonal = std::exchange(row[i], std::min({changed, row[i] + 1, row[i - 1] + 1}));
    }
  }
  return row.back();
}

std::string nearest(const std::string& given, const std::vector<std::string>& known) {
  const std::string start = lowered(given.substr(0, 100));
  const auto distance = [&](const std::string& each) { return editDistance(start, lowered(each)); };
  return "; the nearest known one is " + quotedText(*std::ranges::min_element(known, {}, distance));
}

}  // namespace

JsonValue::JsonValue(std::shared_ptr<const Json> json, std::string place)
    : json_(std::move(json)), place_(std::move(place)) {}

JsonValue JsonValue::parse(std::string_view text) {
  if (trimmed(text).empty()) fail("the file is empty");
  if (text.find('\0') != std::string_view::npos) fail("it is not UTF-8 text");
  std::vector<std::set<std::string>> keysOfOpenObjects;
  size_t count = 0;
  const auto watch = [&](int depth, Json::parse_event_t event, const Json& parsed) {
    using enum Json::parse_event_t;
    if (depth > kMostDepth) fail("it is nested too deeply for a scene");
    if ((event == object_start || event == key) && ++count > kMostObjectsAndKeys)
      fail("it is too large for a scene");
    if (event == object_start) keysOfOpenObjects.emplace_back();
    if (event == object_end) keysOfOpenObjects.pop_back();
    if (event == key && !keysOfOpenObjects.back().insert(parsed.get<std::string>()).second)
      fail("the key " + quotedText(parsed.get<std::string>()) + " is given twice");
    return true;
  };
  try {
    const std::string strict = withoutTrailingCommas(std::string(text));
    return {std::make_shared<const Json>(Json::parse(strict, watch, true, true)), ""};
  } catch (const Json::exception& error) {
    // The message has the line and column between the library's own code and, at times, a quotation
    // of any length.
    std::string message = error.what();
    message.erase(0, message.find("] ") + 2);
    fail("not valid JSON: " +
         message.substr(0, std::min<size_t>(message.find("; last read"), 200)));
  }
}

bool JsonValue::isObject() const { return json_->is_object(); }
bool JsonValue::isNumber() const { return json_->is_number(); }
bool JsonValue::isWord() const { return json_->is_string() || isNumber(); }

bool JsonValue::flag() const {
  if (!json_->is_boolean()) mustBe("true or false");
  return json_->get<bool>();
}

double JsonValue::number() const {
  if (!isNumber()) mustBe("a number");
  return json_->get<double>();
}

double JsonValue::numberIn(Limit limit, bool zeroIsOff) const {
  const double value = number();
  if ((value >= limit.min && value <= limit.max) || (zeroIsOff && value == 0)) return value;
  mustBe((zeroIsOff ? "0, or from " : "from ") + numberText(limit.min) + " to " +
         numberText(limit.max));
}

double JsonValue::wholeNumberIn(Limit limit) const {
  const double value = numberIn(limit);
  if (value != std::floor(value)) mustBe("a whole number");
  return value;
}

std::string JsonValue::textUpTo(Limit length) const {
  if (!json_->is_string()) mustBe("text");
  auto text = json_->get<std::string>();
  if (double(utf16Length(text)) > length.max)
    refuse("is over " + numberText(length.max) + " characters long");
  return text;
}

std::vector<JsonValue> JsonValue::listUpTo(Limit length) const {
  if (!json_->is_array()) mustBe("a list");
  if (double(json_->size()) > length.max) {
    refuse("has " + std::to_string(json_->size()) + " entries, and the limit is " +
           numberText(length.max));
  }
  std::vector<JsonValue> items;
  for (const Json& item : *json_)
    items.push_back({{json_, &item}, place_ + "[" + std::to_string(items.size()) + "]"});
  return items;
}

size_t JsonValue::indexAmong(const std::vector<std::string>& ids) const {
  const std::string given = json_->is_string() ? json_->get<std::string>() : quoted();
  const auto found = std::ranges::find(ids, lowered(trimmed(given)), lowered);
  if (isWord() && found != ids.end()) return found - ids.begin();
  refuse("has the unknown value " + quoted() + nearest(given, ids));
}

void JsonValue::allowKeys(const std::vector<std::string>& keys) const {
  if (!isObject()) mustBe("an object");
  for (const auto& item : json_->items()) {
    if (std::ranges::find(keys, item.key()) == keys.end())
      refuse("has the unknown key " + quotedText(item.key()) + nearest(item.key(), keys));
  }
}

std::optional<JsonValue> JsonValue::find(const std::string& key) const {
  if (!json_->contains(key)) return std::nullopt;
  return JsonValue({json_, &json_->at(key)}, placeOf(key));
}

JsonValue JsonValue::at(const std::string& key) const {
  if (!isObject()) mustBe("an object");
  if (const std::optional<JsonValue> found = find(key)) return *found;
  fail(placeOf(key) + " is missing");
}

void JsonValue::refuse(const std::string& complaint) const {
  fail((place_.empty() ? "the scene" : place_) + " " + complaint);
}

void JsonValue::mustBe(const std::string& wanted) const {
  refuse("must be " + wanted + ", not " + quoted());
}

std::string JsonValue::quoted() const {
  if (json_->is_array()) return "a list";
  if (isObject()) return "an object";
  if (isNumber()) return numberText(json_->get<double>());
  return json_->is_string() ? quotedText(json_->get<std::string>()) : json_->dump();
}

std::string JsonValue::placeOf(const std::string& key) const {
  return place_.empty() ? key : place_ + "." + key;
}

}  // namespace sweetspot
