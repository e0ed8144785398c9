#pragma once

#include <array>
#include <functional>
#include <string_view>

#include "content/character.hpp"
#include "content/world.hpp"
#include "render/characters/characters.hpp"
#include "render/post.hpp"
#include "render/props/hazards.hpp"
#include "render/props/props.hpp"
#include "render/scene_targets.hpp"
#include "render/shadow_maps.hpp"
#include "render/world/sky.hpp"
#include "render/world/terrain.hpp"
#include "render/world/turf.hpp"

namespace froblins::render {

/// Every name that a frame may give Commands::beginPass().
inline constexpr std::array<std::string_view, 17> kPassNames = {
    "cull",    "pose", "skin",   "shadows",   "props", "grass",   "terrain", "hiz", "occlusion",
    "patches", "near", "meshes", "impostors", "sky",   "resolve", "bloom",   "post"};

/// Draws a world and its crowd.
class Renderer {
public:
    /// Bakes the world's light, unless the cache has it.
    Renderer(gpu::Device& device, const content::World& world, const content::Character& character);
    Renderer(const Renderer&) = delete;
    Renderer& operator=(const Renderer&) = delete;

    /// Takes up the props of the same world after content::addPlace(). Waits for the device.
    void updateWorld(const content::World& world);

    /// Records one frame of `size` pixels into output(). A change of size or quality waits for the device.
    void record(gpu::Commands& commands, const Frame& frame, uvec2 size);

    /// R8G8B8A8_UNORM, holding sRGB values.
    const gpu::Image& output() const { return targets_.output(); }

    /// The last frame's, at its render scale. It is reversed, and 0 where the sky shows.
    const gpu::Image& depth() const { return targets_.depth(); }

    const Characters& characters() const { return characters_; }

    /// Call it after record(): `receiver` gets that frame's counts when the commands have finished.
    void readCounts(gpu::Commands& commands, std::function<void(const FrameCounts&)> receiver) const {
        characters_.readCounts(commands, std::move(receiver));
    }

private:
    PassContext beginFrame(gpu::Commands& commands, const Frame& frame, uvec2 size);
    void drawShadows(gpu::Commands& commands, const PassContext& context);
    void drawOccluders(gpu::Commands& commands, const PassContext& context, const Horizon& horizon);
    void drawCrowdAndBackground(gpu::Commands& commands, const PassContext& context, const Horizon& horizon);

    gpu::Device& device_;
    Ground ground_;
    Terrain terrain_;
    Turf turf_;
    Props props_;
    Hazards hazards_;
    Sky sky_;
    ShadowMaps shadows_;
    Characters characters_;
    SceneTargets targets_;
    Post post_;
};

} // namespace froblins::render
