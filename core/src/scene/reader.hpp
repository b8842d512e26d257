#pragma once

#include <string_view>

#include "sweetspot/catalogue.hpp"

namespace sweetspot {

/// As the public `readScene`, with the ids and parameters that `known` lists. It keeps the rules of
/// web/src/scene/parse.ts, and tests/web/scene/reader.test.ts holds the two together.
Scene readScene(std::string_view json, const Catalogue& known);

}  // namespace sweetspot
