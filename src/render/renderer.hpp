#pragma once

#include <array>
#include <functional>
#include <string_view>

#include "content/character.hpp"
#include "content/world.hpp"
#include "render/effects/hazards.hpp"
#include "render/frame/scene_targets.hpp"
#include "render/frame_counter.hpp"
#include "render/impostors/point_splats.hpp"
#include "render/impostors/point_sprites.hpp"
#include "render/lighting/shadow_maps.hpp"
#include "render/lighting/sky.hpp"
#include "render/post/bloom.hpp"
#include "render/prop_renderer.hpp"
#include "render/raster/visibility_shading.hpp"
#include "render/terrain/grass.hpp"
#include "render/terrain/terrain.hpp"
#include "render/tessellation/crack_view.hpp"

namespace froblins::render {

/// The names that a frame may give Commands::beginPass(). Each is a column of the timings file.
inline constexpr auto kPassNames =
    std::to_array<std::string_view>({"cull", "pose", "skin", "shadows", "props", "grass", "terrain", "hiz", "occlusion",
                                     "patches", "near", "meshes", "impostors", "sky", "resolve", "bloom", "post"});
/// More such names. Their columns end the file's rows, so that a new one moves no other.
inline constexpr auto kAppendedPassNames = std::to_array<std::string_view>({"shade"});

/// Draws a world and its crowd. It must outlive the commands that it has recorded.
class Renderer {
public:
    /// Bakes the world's light and the character's impostors, unless the cache has them.
    Renderer(gpu::Device& device, const content::World& world, const content::Character& character);
    Renderer(const Renderer&) = delete;
    Renderer& operator=(const Renderer&) = delete;

    /// Takes up the props of the same world after content::addPlace(). Waits for the device.
    void updateWorld(const content::World& world);

    /// Records one frame of `size` pixels into output(). A change of size, quality or crowd waits for the device.
    /// Pipelines are compiled only in the first frame with new settings, wherever the camera goes after that.
    void record(gpu::Commands& commands, const Frame& frame, uvec2 size);

    /// R8G8B8A8_UNORM, holding sRGB values.
    const gpu::Image& output() const { return targets_.output(); }

    /// The last frame's, at its render scale. It is reversed, and 0 where the sky shows.
    const gpu::Image& depth() const { return targets_.depth(); }

    /// Call it after record(): `receiver` gets that frame's counts when the commands have finished.
    void readCounts(gpu::Commands& commands, std::function<void(const FrameCounts&)> receiver) {
        counter_.read(commands, kind_, lastCrowd(), std::move(receiver));
    }

    const CharacterKind& kind() const { return kind_; }
    /// What the last frame's passes left on the GPU.
    const DrawnCrowd& lastCrowd() const { return lastCrowd_.value(); }

private:
    void placeProps(const content::World& world);
    void resizeCrowdBuffers(std::uint32_t agentCount);
    FrameContext beginFrame(gpu::Commands& commands, const Frame& frame, uvec2 size);
    void compileAhead(const CharacterContext& context);

    void drawShadows(gpu::Commands& commands, const CharacterContext& context, const PropInstances& props,
                     const PosedCrowd& crowd);
    void drawVisibility(gpu::Commands& commands, const CharacterContext& context, const PropInstances& props,
                        const PosedCrowd& crowd, const std::optional<CrowdPhase>& phase) const;
    void finishCrowd(gpu::Commands& commands, const CharacterContext& context, const PosedCrowd& crowd,
                     HiZPyramid pyramid);
    const gpu::Image& finishScene(gpu::Commands& commands, const FrameContext& context,
                                  const TerrainView& terrain) const;
    void showCracks(gpu::Commands& commands, const CharacterContext& context);

    gpu::Device& device_;
    Ground ground_;
    PropSet props_;
    CharacterKind kind_;

    std::optional<PropRenderer> propRenderer_;
    std::optional<CrowdRenderer> crowdRenderer_;
    ShadowMaps shadows_;
    HiZ hiZ_;
    FragmentLister fragments_;
    PointSplats pointSplats_;
    PointSprites pointSprites_;
    Terrain terrain_;
    Grass grass_;
    Sky sky_;
    Hazards hazards_;
    Bloom bloom_;
    CrackView crackView_;
    SceneTargets targets_;
    /// Bound in place of the agents' texel view, where there are too many for one.
    gpu::Buffer noTexels_{device_, "no texels", 0, {.texelFormat = VK_FORMAT_R32G32B32A32_UINT}};

    FrameCounter counter_;
    std::optional<DrawnCrowd> lastCrowd_;
    std::optional<Settings> compiledFor_;
};

} // namespace froblins::render
