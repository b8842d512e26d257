// The plug-in, called as a host calls it. tests/web/apps/cli/plugin.test.ts runs the real hosts.
#if __has_include(<ladspa.h>)
#include <ladspa.h>

#include <catch2/catch_test_macros.hpp>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <random>

#include "support/allocations.hpp"
#include "support/audio.hpp"

using namespace sweetspot;
using namespace sweetspot::test;

TEST_CASE("the plug-in reports its latency, and allocates nothing as it runs", "[ladspa]") {
  namespace fs = std::filesystem;
  const fs::path folder =
      fs::temp_directory_path() / ("sweetspot-" + std::to_string(std::random_device()()));
  fs::create_directory(folder);
  std::ofstream(folder / "My room.json")
      << R"({"version": 1, "input": "stereo", "decoder": {"id": "multiband"}, "speakers": "5.0",
             "room": "living-room"})";
  setenv("SWEETSPOT_SCENES", folder.c_str(), 1);
  const std::array plugins = {ladspa_descriptor(0), ladspa_descriptor(1)};
  fs::remove_all(folder);
  REQUIRE(plugins[1] != nullptr);
  CHECK(std::string(plugins[0]->Label) == "My-room");
  CHECK(std::string(plugins[1]->Label) == "My-room.binaural");

  for (const LADSPA_Descriptor* plugin : plugins) {
    Audio ports(plugin->PortCount, noise(1000, 1));
    // With the same noise in both inputs, the last speaker would rightly be silent.
    ports[1] = noise(1000, 2);
    LADSPA_Handle instance = plugin->instantiate(plugin, 48000);
    for (size_t i = 0; i < ports.size(); ++i) plugin->connect_port(instance, i, ports[i].data());
    CHECK(heapCallsDuring([&] {
            plugin->activate(instance);
            for (const unsigned long frames : {1000UL, 1UL, 999UL, 1000UL, 1000UL})
              plugin->run(instance, frames);
          }) == 0);
    CHECK(peak(ports[plugin->PortCount - 2]) > 0);
    CHECK(ports.back()[0] == 2304);
    plugin->cleanup(instance);
  }
}
#endif
