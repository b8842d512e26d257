// Plays saved scenes in any LADSPA host. docs/live.md says how to use it.
#include <ladspa.h>

#include <cstdint>
#include <deque>

#include "scene_folder.hpp"
#include "sweetspot/engine.hpp"

namespace sweetspot::ladspa {
namespace {

constexpr double kUsualRateHz = 48000;
/// LADSPA keeps the ids from 1 to 1000 for plug-ins that have none registered.
constexpr unsigned long kUnregisteredIds = 1000;

constexpr std::uint8_t kKemar[] = {
// NOLINT(modernize-avoid-c-arrays): the build gives its size.
#include "kemar_bytes.inc"
};

enum class Output { speakers, headphones };

/// One scene, for one kind of output. Its ports are the inputs, the outputs, and then `latency`.
class Plugin {
 public:
  Plugin(SavedScene saved, Output output, unsigned long id);
  Plugin(const Plugin&) = delete;
  Plugin& operator=(const Plugin&) = delete;

  [[nodiscard]] const LADSPA_Descriptor& descriptor() const { return descriptor_; }
  [[nodiscard]] const std::filesystem::path& path() const { return saved_.path; }

  [[nodiscard]] Design designAt(double sampleRateHz) const {
    const auto& radius = saved_.scene.sphereRadiusMetres;
    DesignOptions options = {.sampleRateHz = sampleRateHz};
    if (output_ == Output::headphones)
      options.head = radius ? sphericalHead(*radius, sampleRateHz) : loadHrtf(kKemar, sampleRateHz);
    return design(saved_.scene, options);
  }

 private:
  void addPorts(const std::string& prefix, size_t count, LADSPA_PortDescriptor direction) {
    for (size_t i = 1; i <= count; ++i) {
      portNames_.push_back(prefix + std::to_string(i));
      portKinds_.push_back(direction | LADSPA_PORT_AUDIO);
    }
  }

  SavedScene saved_;
  Output output_;
  std::string name_;
  std::vector<std::string> portNames_;
  std::vector<const char*> portNamePointers_;
  std::vector<LADSPA_PortDescriptor> portKinds_;
  std::vector<LADSPA_PortRangeHint> portHints_;
  LADSPA_Descriptor descriptor_ = {};
};

/// A plug-in that is running. Only its constructor allocates.
class Instance {
 public:
  Instance(Design planned, double sampleRateHz)
      : engine_(sampleRateHz), inputs_(planned.inputChannels), outputs_(planned.outputChannels) {
    engine_.submit(std::move(planned.plan));
  }

  void connect(size_t port, float* location) noexcept {
    if (port < inputs_.size()) {
      inputs_[port] = location;
    } else if (port - inputs_.size() < outputs_.size()) {
      outputs_[port - inputs_.size()] = location;
    } else {
      latency_ = location;
    }
  }

  void activate() noexcept {
    engine_.reset();
    reportLatency();
  }

  void run(size_t frames) noexcept {
    engine_.process(inputs_, outputs_, frames);
    reportLatency();
  }

 private:
  void reportLatency() noexcept {
    if (latency_ != nullptr) *latency_ = float(engine_.latencyFrames());
  }

  Engine engine_;
  std::vector<const float*> inputs_;
  std::vector<float*> outputs_;
  float* latency_ = nullptr;
};

Instance& instanceOf(LADSPA_Handle handle) { return *static_cast<Instance*>(handle); }

LADSPA_Handle instantiate(const LADSPA_Descriptor* descriptor, unsigned long sampleRateHz) {
  const auto& plugin = *static_cast<const Plugin*>(descriptor->ImplementationData);
  try {
    Design planned = plugin.designAt(double(sampleRateHz));
    for (const Problem& note : planned.report.notes) complain(plugin.path(), note.message);
    return new Instance(std::move(planned), double(sampleRateHz));
  } catch (const std::exception& fault) {
    complain(plugin.path(), fault.what());
    return nullptr;
  }
}

Plugin::Plugin(SavedScene saved, Output output, unsigned long id)
    : saved_(std::move(saved)), output_(output) {
  const Design shape = design(saved_.scene, {.sampleRateHz = kUsualRateHz});
  if (output == Output::headphones) saved_.label += ".binaural";
  name_ = "Sweetspot: " + saved_.label;
  addPorts("input_", shape.inputChannels, LADSPA_PORT_INPUT);
  addPorts("output_", output == Output::headphones ? 2 : shape.outputChannels, LADSPA_PORT_OUTPUT);
  portNames_.emplace_back("latency");
  portKinds_.push_back(LADSPA_PORT_OUTPUT | LADSPA_PORT_CONTROL);
  for (const std::string& name : portNames_) portNamePointers_.push_back(name.c_str());
  portHints_.resize(portNames_.size());

  descriptor_ = {
      .UniqueID = id,
      .Label = saved_.label.c_str(),
      .Properties = LADSPA_PROPERTY_HARD_RT_CAPABLE,
      .Name = name_.c_str(),
      .Maker = "Sweetspot",
      .Copyright = "MIT",
      .PortCount = portNames_.size(),
      .PortDescriptors = portKinds_.data(),
      .PortNames = portNamePointers_.data(),
      .PortRangeHints = portHints_.data(),
      .ImplementationData = this,
      .instantiate = instantiate,
      .connect_port = [](LADSPA_Handle handle, unsigned long port,
                         float* location) { instanceOf(handle).connect(port, location); },
      .activate = [](LADSPA_Handle handle) { instanceOf(handle).activate(); },
      .run = [](LADSPA_Handle handle, unsigned long frames) { instanceOf(handle).run(frames); },
      .cleanup = [](LADSPA_Handle handle) { delete &instanceOf(handle); }};
}

std::deque<Plugin> allPlugins() {
  std::deque<Plugin> plugins;
  for (const SavedScene& saved : readSavedScenes()) {
    for (const Output output : {Output::speakers, Output::headphones})
      plugins.emplace_back(saved, output, plugins.size() % kUnregisteredIds + 1);
  }
  return plugins;
}

}  // namespace
}  // namespace sweetspot::ladspa

const LADSPA_Descriptor* ladspa_descriptor(unsigned long index) {
  using namespace sweetspot::ladspa;
  try {
    static const std::deque<Plugin> kPlugins = allPlugins();
    return index < kPlugins.size() ? &kPlugins[index].descriptor() : nullptr;
  } catch (const std::exception& fault) {
    complain("the plug-in", fault.what());
    return nullptr;
  }
}
