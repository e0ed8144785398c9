#include "render/terrain/cover.hpp"

#include <algorithm>

namespace froblins::render {
namespace {

/// Raises one channel within a disc: to `strength` inside `inner` metres, and to nothing at `outer`.
void stampDisc(Cover& cover, const content::Heightfield& terrain, int channel, vec2 centre, vec2 innerAndOuter,
               float strength) {
    terrain.forSamplesAround(centre, innerAndOuter.y, [&](ivec2 sample, vec2 ground) {
        const float value =
            255.0F * strength * glm::smoothstep(innerAndOuter.y, innerAndOuter.x, glm::distance(ground, centre));
        std::uint8_t& own = cover(sample.x, sample.y)[channel];
        own = std::max(own, static_cast<std::uint8_t>(value));
    });
}

} // namespace

Cover coverOf(const content::World& world, const content::Heightfield& terrain) {
    constexpr int kWear = 0;
    constexpr int kShade = 1;
    constexpr int kWoods = 2;
    constexpr int kFarShadow = 3;
    Cover cover(terrain.heights.width(), terrain.heights.height(), content::Rgba8(0));
    for (const auto& [channel, map] : {std::pair{kWear, &world.wear}, {kWoods, &world.woods}}) {
        for (std::size_t index = 0; map->size() == cover.size() && index < cover.cells().size(); ++index) {
            cover.cells()[index][channel] = map->cells()[index];
        }
    }
    for (const content::Pond& pond : world.ponds) {
        terrain.forSamplesAround(pond.position, pond.radius, [&](ivec2 sample, vec2 ground) {
            const float mud = glm::smoothstep(0.2F, 0.0F, terrain.heights(sample.x, sample.y) - pond.level);
            if (content::Rgba8& own = cover(sample.x, sample.y); glm::distance(ground, pond.position) < pond.radius) {
                own = glm::max(own, content::Rgba8(255.0F * mud, 190.0F * mud * mud, 255.0F * mud, 0));
            }
        });
    }

    const vec2 away = -content::directionOf(glm::radians(world.sun.azimuthDegrees)) /
                      std::tan(glm::radians(std::clamp(world.sun.elevationDegrees, 18.0F, 89.0F)));
    for (const content::Prop& prop : world.props) {
        if (prop.kind == content::PropKind::Lilies) {
            continue;
        }
        if (prop.kind == content::PropKind::Mine) { // No grass grows in the tunnel
            stampDisc(cover, terrain, kWear, prop.position, prop.radius * vec2(0.8F, 1.1F), 1.0F);
        }
        const content::PropExtent extent = content::extentOf(prop);
        const bool isOverhead = extent.radius > 2.0F * prop.radius;
        const float foot = isOverhead && prop.kind != content::PropKind::Mushroom ? 0.4F * prop.radius : prop.radius;
        stampDisc(cover, terrain, kShade, prop.position, {0.3F * extent.radius, 1.15F * extent.radius + 0.5F}, 0.55F);
        stampDisc(cover, terrain, kShade, prop.position, {0.8F * foot, foot + 0.7F}, 1.0F);
        if (prop.position != glm::clamp(prop.position, vec2(-kShadowedMargin), world.size + kShadowedMargin)) {
            for (const float high : {0.25F, 0.6F}) {
                stampDisc(cover, terrain, kFarShadow, prop.position + high * extent.height * away,
                          extent.radius * vec2(0.4F, 1.25F), 0.85F);
            }
        }
    }
    return cover;
}

} // namespace froblins::render
