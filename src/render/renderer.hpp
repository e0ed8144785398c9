#pragma once

#include <array>
#include <functional>
#include <string_view>

#include "content/cast.hpp"
#include "render/effects/ghosts.hpp"
#include "render/frame/scene_targets.hpp"
#include "render/frame_counter.hpp"
#include "render/lighting/shadow_maps.hpp"
#include "render/lighting/sky.hpp"
#include "render/post/bloom.hpp"
#include "render/post/resample.hpp"
#include "render/prop_renderer.hpp"
#include "render/terrain/grass.hpp"
#include "render/terrain/terrain.hpp"
#include "render/tessellation/crack_view.hpp"

namespace froblins::render {

/// The names that a frame may give Commands::beginPass(). Each is a column of the timings file.
inline constexpr auto kPassNames =
    std::to_array<std::string_view>({"cull", "pose", "skin", "shadows", "props", "grass", "terrain", "hiz", "occlusion",
                                     "patches", "near", "meshes", "impostors", "sky", "resolve", "bloom", "post"});
/// More such names. A new one's column ends the file's rows, so that it moves no other.
inline constexpr auto kAppendedPassNames = std::to_array<std::string_view>({"shade", "contact", "water", "effects"});

/// Draws a world and its crowd. It must outlive the commands that it has recorded.
class Renderer {
public:
    /// Bakes the world's light and the characters' impostors, unless the cache has them. The world's groups say which
    /// character each agent is; see content::castCrowd().
    Renderer(gpu::Device& device, const content::World& world, const content::SceneModels& models);
    Renderer(const Renderer&) = delete;
    Renderer& operator=(const Renderer&) = delete;

    /// Takes up the props of the same world after content::addPlace(). Waits for the device.
    void updateWorld(const content::World& world);

    /// Records one frame of `size` pixels into output(). A change of size, quality or crowd waits for the device.
    /// Pipelines are compiled only in the first frame with new settings, wherever the camera goes after that.
    void record(gpu::Commands& commands, const Frame& frame, uvec2 size);

    /// In place of record(), for a frame that nobody will see. Later frames are then just as if it had been drawn.
    void skip(gpu::Commands& commands, const Frame& frame, uvec2 size);
    /// The next frame's LODs owe nothing to the frames before it.
    void forgetLods(gpu::Commands& commands) const;

    /// R8G8B8A8_UNORM, holding sRGB values.
    const gpu::Image& output() const { return targets_.output(); }

    /// The last frame's, at its render scale. It is reversed, and 0 where the sky shows.
    const gpu::Image& depth() const { return targets_.depth(); }

    /// Call it after record(): `receiver` gets that frame's counts when the commands have finished.
    void readCounts(gpu::Commands& commands, std::function<void(const FrameCounts&)> receiver) {
        counter_.read(commands, lastCrowd(), std::move(receiver));
    }

    const CharacterKind& kind(std::size_t character) const { return kinds_.at(character); }
    /// What the last frame's passes left on the GPU.
    const DrawnCrowd& lastCrowd() const { return lastCrowd_.value(); }

private:
    struct CulledView {
        PosedCrowd crowd;
        HiZPyramid pyramid;
    };

    CulledView drawView(gpu::Commands& commands, const FrameContext& context);
    void showFrozenCulling(gpu::Commands& commands, const Frame& frame, uvec2 size);

    void placeProps(const content::World& world);
    void resizeCrowdBuffers(std::uint32_t agentCount);
    FrameContext beginFrame(gpu::Commands& commands, const Frame& frame, uvec2 size);
    void compileAhead(const FrameContext& context, const PosedCrowd& crowd);

    void drawShadows(gpu::Commands& commands, const FrameContext& context, const LitProps& props,
                     const PosedCrowd& crowd);
    void drawVisibility(gpu::Commands& commands, const FrameContext& context, const LitProps& props,
                        const PosedCrowd& crowd, const CrowdPhase& phase) const;
    void finishCrowd(gpu::Commands& commands, const FrameContext& context, const PosedCrowd& crowd,
                     const LitProps& props, HiZPyramid pyramid);
    ListedFragments shadeVisibility(gpu::Commands& commands, const FrameContext& context, const PosedCrowd& crowd,
                                    const LitProps& props);
    const gpu::Image& finishScene(gpu::Commands& commands, const FrameContext& context, const TerrainView& terrain,
                                  const PosedCrowd& crowd) const;
    void showCracks(gpu::Commands& commands, const FrameContext& context);

    gpu::Device& device_;
    Ground ground_;
    PropSet props_;
    std::deque<CharacterKind> kinds_;
    content::Cast cast_;
    std::vector<vec3> lanterns_;
    std::vector<vec3> chimneys_;

    std::optional<PropRenderer> propRenderer_;
    std::optional<CrowdRenderer> crowdRenderer_;
    ShadowMaps shadows_;
    ContactMap contactMap_;
    HiZ hiZ_;
    FragmentLister fragments_;
    Terrain terrain_;
    Grass grass_;
    Sky sky_;
    Ghosts ghosts_;
    Bloom bloom_;
    CrackView crackView_;
    ScaledPicture inset_;
    SceneTargets targets_;

    FrameCounter counter_;
    std::optional<DrawnCrowd> lastCrowd_;
    std::optional<Settings> compiledFor_;
};

} // namespace froblins::render
