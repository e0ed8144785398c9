#pragma once

#include <cstdint>
#include <span>

#include "crowd/images.hpp"
#include "shaders/crowd/mind.h"

namespace froblins::crowd {

/// An agent at the start of a run.
struct Newcomer {
    vec2 position{};
    vec2 direction{0.0F, 1.0F}; ///< That it faces
    float pace = 0.0F;          ///< Its speed just now
    float speed = 0.0F;
    float radius = 0.0F;
    float odometer = 0.0F;
    std::uint32_t state = shared::kStateIdle;
    std::uint32_t flags = 0; ///< From shaders/crowd/mind.h
    std::uint32_t route = 0;
    std::uint32_t otherRoute = 0;
    bool onCorners = false;
    float secondsOfWork = 0.0F;
    float secondsToHunger = 0.0F;
    float secondsToSleep = 0.0F;
};

/// Every agent's state on the GPU: the crowd's own, in the layout of shaders/crowd/mind.h, and the renderer's copy.
class Walkers {
public:
    Walkers(gpu::Device& device, std::uint32_t count);

    /// Sets the current state. An agent's id is its index.
    void place(std::span<const Newcomer> newcomers);

    const gpu::Image& image() const { return image_; }
    const gpu::Buffer& agents() const { return agents_; }

    static std::uint64_t bytesNeeded(std::uint32_t count);

private:
    gpu::Image image_;
    gpu::Buffer agents_;
};

} // namespace froblins::crowd
