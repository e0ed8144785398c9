#pragma once

#include "content/cast.hpp"
#include "content/character.hpp"
#include "content/world.hpp"
#include "gpu/device.hpp"
#include "render/frame/settings.hpp"

namespace froblins::render {

/// The device memory of one Renderer, in bytes.
struct MemoryNeed {
    std::uint64_t builtBytes = 0;    ///< Once it is constructed
    std::uint64_t buildingBytes = 0; ///< The most while it is constructed, with staging and the scratch of its bakes
    std::uint64_t drawingBytes = 0;  ///< Once it has recorded a frame
};

/// Works it out without allocating anything. The driver is asked for each image's size, since padding varies.
/// It follows what the passes allocate, and tests/app/memory_test.cpp fails when the two drift apart.
MemoryNeed memoryNeed(const gpu::Device& device, const content::World& world, const content::SceneModels& models,
                      const Settings& settings, uvec2 size);

} // namespace froblins::render
