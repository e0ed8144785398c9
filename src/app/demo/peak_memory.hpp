#pragma once

#include <vector>

#include "content/cast.hpp"
#include "content/world.hpp"
#include "gpu/device.hpp"
#include "render/frame/settings.hpp"

/// The most device memory that a run holds at one time, in bytes, worked out before it allocates any.
namespace froblins::app {

/// What a run that draws will hold beside its world and its character.
struct DrawingPlan {
    std::vector<render::Settings> renderers; ///< One for the demo, two for a comparison
    uvec2 size{};
    bool readsPicture = false;
    std::uint64_t otherBytes = 0;                  ///< That the caller holds while it draws
    const content::World* replacedWorld = nullptr; ///< Its crowd lives until the new one is placed
};

std::uint64_t peakDrawingBytes(const gpu::Device& device, const content::World& world,
                               const content::SceneModels& models, const DrawingPlan& plan);

/// `readbacks` is the number of copies of the agents that may be on their way to the CPU.
std::uint64_t peakSimulationBytes(const content::World& world, std::uint64_t readbacks);

} // namespace froblins::app
