#include "scene_folder.hpp"

#include <algorithm>
#include <cctype>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <iterator>

#include "sweetspot/design.hpp"

namespace sweetspot::ladspa {
namespace {

namespace fs = std::filesystem;

fs::path variable(const char* name) {
  const char* value = std::getenv(name);
  return value == nullptr ? "" : value;
}

fs::path sceneFolder() {
  if (fs::path chosen = variable("SWEETSPOT_SCENES"); !chosen.empty()) return chosen;
  const fs::path configuration = variable("XDG_CONFIG_HOME");
  return (configuration.empty() ? variable("HOME") / ".config" : configuration) / "sweetspot";
}

bool isJson(const fs::path& path) {
  std::string extension = path.extension().string();
  for (char& letter : extension) letter = char(std::tolower(static_cast<unsigned char>(letter)));
  return extension == ".json";
}

std::string labelOf(const fs::path& path) {
  std::string label = path.stem().string();
  const auto isMistaken = [](char each) {
    return std::string_view(" \t\"'\\:;,=|[]").find(each) != std::string_view::npos;
  };
  std::replace_if(label.begin(), label.end(), isMistaken, '-');
  return label;
}

Scene playableScene(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  if (!file) throw std::runtime_error("it cannot be opened");
  Scene scene = readScene(std::string(std::istreambuf_iterator<char>(file), {}));
  check(scene);
  return scene;
}

}  // namespace

void complain(const fs::path& path, const std::string& reason) {
  std::fprintf(stderr, "sweetspot: %s: %s\n", path.c_str(), reason.c_str());
}

std::vector<SavedScene> readSavedScenes() {
  const fs::path folder = sceneFolder();
  std::error_code error;
  std::vector<fs::path> paths(fs::directory_iterator(folder, error), {});
  std::erase_if(paths, [](const fs::path& path) { return !isJson(path); });
  std::sort(paths.begin(), paths.end());
  if (paths.empty()) complain(folder, error ? error.message() : "there is no .json scene in it");

  std::vector<SavedScene> scenes;
  for (const fs::path& path : paths) {
    const std::string label = labelOf(path);
    try {
      if (std::ranges::count(scenes, label, &SavedScene::label) > 0)
        throw std::runtime_error("another scene already has the label " + label);
      scenes.push_back({path, label, playableScene(path)});
    } catch (const std::exception& fault) {
      complain(path, fault.what());
    }
  }
  return scenes;
}

}  // namespace sweetspot::ladspa
