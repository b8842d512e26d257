// The scenes that the plug-in offers. LADSPA has no text parameters, so each file is a plug-in.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "sweetspot/scene.hpp"

namespace sweetspot::ladspa {

struct SavedScene {
  std::filesystem::path path;
  /// The file's name without ".json", and with a hyphen for each character that hosts mistake.
  std::string label;
  Scene scene;
};

/// Every scene that can play, in SWEETSPOT_SCENES or else in sweetspot/ under the user's
/// configuration folder. It says on standard error why any other cannot.
std::vector<SavedScene> readSavedScenes();

/// One line on standard error, which is all that LADSPA leaves a plug-in to say anything with.
void complain(const std::filesystem::path& path, const std::string& reason);

}  // namespace sweetspot::ladspa
