#pragma once

#include <array>
#include <functional>
#include <string_view>

#include "content/character.hpp"
#include "content/world.hpp"
#include "render/characters/characters.hpp"

namespace froblins::render {

/// Every name that a frame may give Commands::beginPass().
inline constexpr std::array<std::string_view, 12> kPassNames = {
    "cull", "pose", "skin", "shadows", "terrain", "hiz", "occlusion", "patches", "near", "meshes", "impostors", "post"};

/// Draws a world and its crowd.
class Renderer {
public:
    Renderer(gpu::Device& device, const content::World& world, const content::Character& character);

    /// Records one frame of `size` pixels into output(). A change of size or samples waits for the device.
    void record(gpu::Commands& commands, const Frame& frame, uvec2 size);

    /// R8G8B8A8_UNORM, holding sRGB values.
    const gpu::Image& output() const { return output_; }

    /// Call it after record(): `receiver` gets that frame's counts when the commands have finished.
    void readCounts(gpu::Commands& commands, std::function<void(const FrameCounts&)> receiver) const {
        characters_.readCounts(commands, std::move(receiver));
    }

private:
    void fitTargets(uvec2 size, std::uint32_t samples);

    gpu::Device& device_;
    content::Sun sun_;
    Characters characters_;
    gpu::Pipeline toneMap_;
    gpu::Image samples_;
    gpu::Image depth_;
    gpu::Image light_;
    gpu::Image output_;
};

} // namespace froblins::render
