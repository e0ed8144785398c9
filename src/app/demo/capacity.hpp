#pragma once

#include "app/demo/peak_memory.hpp"
#include "app/options/drawing_options.hpp"

/// Refuses a run that is too large for its device, with an InputError that says what it needs and what would fit.
namespace froblins::app {

/// The sizes of images and buffers, which are known before a world is built.
void checkDeviceLimits(const gpu::Adapter& adapter, const DrawingOptions& options, std::uint32_t agents);

/// It halves the models' maps if that makes the run fit.
void fitDrawingMemory(const gpu::Device& device, const DrawingOptions& options, const content::World& world,
                      content::SceneModels& models, const DrawingPlan& plan);

/// `world` is what `request` has loaded. The agents are read back `readbacks` copies at a time.
void checkSimulationMemory(const gpu::Adapter& adapter, const gpu::DeviceOptions& options,
                           const content::WorldRequest& request, const content::World& world, std::uint64_t readbacks);

/// The device's memory in bytes, or --memory-limit if that is less.
std::uint64_t availableMemory(const gpu::Adapter& adapter, const gpu::DeviceOptions& options);

} // namespace froblins::app
