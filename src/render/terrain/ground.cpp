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

using Cover = Grid<glm::u8vec2>;

Cover coverOf(const content::World& world, const content::Heightfield& terrain) {
    Cover cover(terrain.heights.width(), terrain.heights.height(), glm::u8vec2(0));
    if (world.wear.size() == cover.size()) {
        std::ranges::transform(world.wear.cells(), cover.cells().begin(),
                               [](std::uint8_t wear) { return glm::u8vec2(wear, 0); });
    }
    for (const content::Prop& prop : world.props) {
        const float reach = content::extentOf(prop).radius + 1.0F;
        const ivec2 first = glm::max(ivec2(terrain.sampleOf(prop.position - reach)), 0);
        const ivec2 last = glm::min(ivec2(terrain.sampleOf(prop.position + reach)) + 1, cover.size() - 1);
        for (int y = first.y; y <= last.y; ++y) {
            for (int x = first.x; x <= last.x; ++x) {
                const float distance = glm::distance(terrain.groundOf(vec2(x, y)), prop.position);
                const float shade = 255.0F * glm::smoothstep(reach, 0.6F * prop.radius, distance);
                cover(x, y).y = std::max(cover(x, y).y, static_cast<std::uint8_t>(shade));
            }
        }
    }
    return cover;
}

gpu::Image upload(gpu::Device& device, const Cover& cover) {
    return gpu::uploadImage(device, "ground cover", {.format = VK_FORMAT_R8G8_UNORM, .size = cover.size()},
                            gpu::bytesOf(cover.cells()));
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

Ground::Ground(gpu::Device& device, const content::World& world, const shared::Atmosphere& air)
    : device_(device), terrain_(drawableTerrain(world)), uniforms_(worldUniforms(world, terrain_, air)),
      outdoors_(world.backdrop == content::Backdrop::Landscape), cover_(coverOf(world, terrain_)),
      uniformBuffer_(gpu::uploadBuffer(device, "world uniforms", gpu::bytesOf(uniforms_))),
      heights_(gpu::uploadImage(device, "heights", {.format = VK_FORMAT_R32_SFLOAT, .size = terrain_.heights.size()},
                                gpu::bytesOf(terrain_.heights.cells()))),
      litMap_(paintedMap(device, "lit ground", heights_.size())),
      shadeMap_(paintedMap(device, "ground shade", heights_.size())),
      soil_(paintedMap(device, "soil", outdoors_ ? kTileSize : uvec2(1))),
      rock_(paintedMap(device, "rock", soil_.size())), clouds_(paintedMap(device, "clouds", soil_.size())) {
    const gpu::Image cover = upload(device, cover_);
    const Texels all{.end = cover_.size()};
    gpu::Image painted;
    const auto colors = [&]() -> const gpu::Image& {
        if (painted.handle() == VK_NULL_HANDLE) {
            painted = paintColors(cover, all);
        }
        return painted;
    };
    std::uint64_t key = 0;
    const auto extendKey = [&](auto... bytes) { ((key = cache::hashBytes(key, bytes)), ...); };
    extendKey(gpu::bytesOf(uniforms_), gpu::bytesOf(terrain_.heights.cells()), gpu::bytesOf(world.wear.cells()),
              outdoors_ ? bytesOfCode(shaders::render::ground_color_comp) : gpu::bytesOf(kStudioFloor));
    lightMap_ = bakeLightMap(device, uniformBuffer_, heights_, colors, key);

    // The light map is slow, and outlives a change of props or program; the maps that follow from it do not.
    extendKey(gpu::bytesOf(cover_.cells()), gpu::bytesOf(cache::programKey()));
    loadOrBake(key, {&soil_, &rock_, &clouds_, &litMap_, &shadeMap_}, sizeof(content::Rgba8), [&] {
        paintTiles();
        light(cover, colors(), all);
    });
}

void Ground::paintTiles() const {
    if (outdoors_) {
        paint(shaders::render::detail_maps_comp, {}, {&soil_, &rock_, &clouds_}, {.end = kTileSize});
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
        const gpu::Image cover = upload(device_, cover_);
        light(cover, paintColors(cover, changed), changed);
    }
}

gpu::Image Ground::paintColors(const gpu::Image& cover, Texels texels) const {
    gpu::Image colors(device_, "ground colours", {.size = heights_.size(), .usage = litMap_.spec().usage});
    if (outdoors_) {
        paint(shaders::render::ground_color_comp, {gpu::sampled(cover)}, {&colors}, texels);
    } else {
        fill(colors, kStudioFloor);
    }
    return colors;
}

void Ground::light(const gpu::Image& cover, const gpu::Image& colors, Texels texels) const {
    paint(shaders::render::ground_light_comp,
          {gpu::sampled(cover), gpu::sampled(colors), gpu::sampled(lightMap_, gpu::Filter::Bilinear)},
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
