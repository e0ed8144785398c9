#include "render/terrain/ground.hpp"

#include <algorithm>
#include <utility>

#include "content/image.hpp"
#include "content/land/landform.hpp"
#include "core/cache.hpp"
#include "gpu/blocking.hpp"
#include "render/frame/baked_images.hpp"
#include "render/lighting/atmosphere.hpp"
#include "render/lighting/light_map.hpp"
#include "render_shaders.hpp"

namespace froblins::render {
namespace {

constexpr vec4 kStudioFloor{0.36F, 0.365F, 0.36F, 0.5F}; ///< As the colour map holds it

gpu::Image upload(gpu::Device& device, const Cover& cover) {
    return gpu::uploadImage(device, "ground cover", {.size = cover.size()}, gpu::bytesOf(cover.cells()));
}

gpu::Image paintedMap(gpu::Device& device, std::string_view name, uvec2 size) {
    return {device,
            name,
            {.size = size,
             .usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_STORAGE_BIT,
             .levels = gpu::fullLevelCount(size)}};
}

/// A world that was never given a terrain stands on level ground.
content::Heightfield drawableTerrain(const content::World& world) {
    return world.terrain.heights.width() > shared::kPatchCells ? world.terrain : content::levelGround(world.size);
}

} // namespace

Ground::Ground(gpu::Device& device, const content::World& world, const shared::Atmosphere& air, bool hasSmallMaps)
    : device_(device), terrain_(drawableTerrain(world)), uniforms_(worldUniforms(world, terrain_, air)),
      outdoors_(world.backdrop == content::Backdrop::Landscape), ponds_(world.ponds), cover_(coverOf(world, terrain_)),
      uniformBuffer_(gpu::uploadBuffer(device, "world uniforms", gpu::bytesOf(uniforms_))),
      heights_(gpu::uploadImage(device, "heights", {.format = VK_FORMAT_R32_SFLOAT, .size = terrain_.heights.size()},
                                gpu::bytesOf(terrain_.heights.cells()))),
      litMap_(paintedMap(device, "lit ground", mapSizeFor(heights_.size(), outdoors_, hasSmallMaps))),
      shadeMap_(paintedMap(device, "ground shade", litMap_.size())),
      soil_(paintedMap(device, "soil", tileSizeFor(outdoors_, hasSmallMaps))),
      rock_(paintedMap(device, "rock", soil_.size())), clouds_(paintedMap(device, "clouds", soil_.size())) {
    const gpu::Image cover = upload(device, cover_);
    const Texels all{.end = litMap_.size()};
    std::optional<Unlit> painted;
    const auto unlit = [&]() -> const Unlit& { return painted ? *painted : painted.emplace(paintColors(cover, all)); };
    const auto colors = [&]() -> const gpu::Image& { return unlit().colors; };

    // The tiles depend only on the sun's bearing, so most worlds share them.
    const std::uint64_t tilesKey = cache::hashBytes(cache::keyOf(uniforms_.sunRight, soil_.size()),
                                                    bytesOfCode(shaders::render::detail_maps_comp));
    loadOrBake(tilesKey, {&soil_, &rock_, &clouds_}, sizeof(content::Rgba8), [&] { paintTiles(); });

    std::uint64_t key = cache::keyOf(litMap_.size());
    const auto extendKey = [&](auto... bytes) { ((key = cache::hashBytes(key, bytes)), ...); };
    extendKey(gpu::bytesOf(uniforms_), gpu::bytesOf(terrain_.heights.cells()), gpu::bytesOf(world.wear.cells()),
              gpu::bytesOf(world.woods.cells()),
              outdoors_ ? bytesOfCode(shaders::render::ground_color_comp) : gpu::bytesOf(kStudioFloor));
    lightMap_ = bakeLightMap(device, uniformBuffer_, heights_, colors, key);

    // The light map is slow, and outlives a change of props or program; the maps that follow from it do not.
    extendKey(gpu::bytesOf(cover_.cells()), gpu::bytesOf(cache::programKey()));
    loadOrBake(key, {&litMap_, &shadeMap_}, sizeof(content::Rgba8), [&] { light(cover, unlit(), all); });
}

uvec2 Ground::mapSizeFor(uvec2 samples, bool outdoors, bool isSmall) {
    constexpr float kAffordableTexels = 1860.0F * 1860.0F;
    const float finer = std::clamp(std::sqrt(kAffordableTexels / static_cast<float>(samples.x * samples.y)), 1.0F,
                                   outdoors && !isSmall ? 2.0F : 1.0F);
    return glm::min(uvec2(finer * vec2(samples)), glm::max(samples, 4096U));
}

float Ground::wearAt(vec2 ground) const {
    const ivec2 sample(glm::round(terrain_.sampleOf(ground)));
    return static_cast<float>(cover_.clamped(sample.x, sample.y).r) / 255.0F;
}

bool Ground::isFlooded(vec2 ground) const {
    return std::ranges::any_of(ponds_, [&](const content::Pond& pond) {
        return glm::distance(pond.position, ground) < pond.radius && terrain_.heightAt(ground) < pond.level;
    });
}

void Ground::paintTiles() const {
    if (outdoors_) {
        paint(shaders::render::detail_maps_comp, {}, {&soil_, &rock_, &clouds_}, {.end = soil_.size()});
    } else {
        for (const gpu::Image* tile : {&soil_, &rock_, &clouds_}) {
            fill(*tile, vec4(0.5F));
        }
    }
}

void Ground::shadeUnderProps(const content::World& world) {
    const Cover before = std::exchange(cover_, coverOf(world, terrain_));
    Texels changed{.first = cover_.size()};
    for (int y = 0; y < cover_.height(); ++y) {
        for (int x = 0; x < cover_.width(); ++x) {
            if (cover_(x, y) != before(x, y)) {
                changed = {glm::min(changed.first, ivec2(x, y)), glm::max(changed.end, ivec2(x, y) + 1)};
            }
        }
    }
    if (changed.end.x > 0) {
        // A texel reads the samples around it.
        const vec2 finer = vec2(litMap_.size()) / vec2(cover_.size());
        changed = {glm::max(ivec2(finer * vec2(changed.first - 2)), 0),
                   glm::min(ivec2(finer * vec2(changed.end + 2)), ivec2(litMap_.size()))};
        const gpu::Image cover = upload(device_, cover_);
        light(cover, paintColors(cover, changed), changed);
    }
}

Ground::Unlit Ground::paintColors(const gpu::Image& cover, Texels texels) const {
    const gpu::ImageSpec spec{.size = litMap_.size(), .usage = litMap_.spec().usage};
    Unlit unlit{{device_, "ground colours", spec}, {device_, "ground relief", spec}};
    if (outdoors_) {
        paint(shaders::render::ground_color_comp, {gpu::sampled(cover, gpu::Filter::Bilinear)},
              {&unlit.colors, &unlit.relief}, texels);
    } else {
        fill(unlit.colors, kStudioFloor);
        fill(unlit.relief, {0.5F, 0.5F, 1.0F, 0.0F});
    }
    return unlit;
}

void Ground::light(const gpu::Image& cover, const Unlit& unlit, Texels texels) const {
    paint(shaders::render::ground_light_comp,
          {gpu::sampled(cover, gpu::Filter::Bilinear), gpu::sampled(unlit.colors), gpu::sampled(unlit.relief),
           gpu::sampled(lightMap_, gpu::Filter::Bilinear)},
          {&litMap_, &shadeMap_}, texels);
}

void Ground::fill(const gpu::Image& map, vec4 value) const {
    gpu::runNow(device_, [&](gpu::Commands& commands) {
        commands.clear(map, value);
        commands.transition(map, gpu::kShaderRead);
    });
}

void Ground::paint(const gpu::Shader& shader, gpu::Bindings sources, const std::vector<const gpu::Image*>& targets,
                   Texels texels) const {
    const gpu::Pipeline pipeline(device_, shader);
    gpu::runNow(device_, [&](gpu::Commands& commands) {
        for (const gpu::Image* target : targets) {
            commands.transition(*target, gpu::kCompute);
            sources.push_back(gpu::storage(*target));
        }
        commands.bind(pipeline, sources, {uniformBuffer_, gpu::sampled(heights_)});
        const uvec2 size(texels.end - texels.first);
        commands.push(texels);
        commands.dispatch(size.x, size.y);
        for (const gpu::Image* target : targets) {
            commands.generateMips(*target);
            commands.transition(*target, gpu::kShaderRead);
        }
    });
}

// Anisotropic filtering is nearly free on a GPU, and many times a bilinear fetch on a CPU. Without it, a map's mips
// would blur all ground that is seen at a slant.
gpu::Binding Ground::sampledMap(const gpu::Image& map) const {
    return device_.adapter().isCpu() ? gpu::sampled(map, gpu::Filter::Bilinear, gpu::Wrap::Clamp, 0)
                                     : gpu::sampled(map, gpu::Filter::Anisotropic);
}

gpu::Binding Ground::sampledTile(const gpu::Image& tile) const {
    return gpu::sampled(tile, device_.adapter().isCpu() ? gpu::Filter::Bilinear : gpu::Filter::Anisotropic,
                        gpu::Wrap::Repeat);
}

} // namespace froblins::render
