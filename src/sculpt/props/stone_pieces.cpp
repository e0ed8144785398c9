// Rock and gold. Lengths are in metres, and y = 0 is the ground.
#include "sculpt/form/noise.hpp"
#include "sculpt/props/materials.hpp"

namespace froblins::sculpt::props {
namespace {

Density sparseBelow(float ground, float density) {
    return [=](vec3 point, vec3 normal) { return point.y < ground || normal.y < -0.85F ? 0.2F : density; };
}

Coat paintBoulder(vec3 point, vec3 normal) {
    Coat coat = rock(point);
    growMoss(coat, point, 0.62F * ramp(0.35F, 0.95F, normal.y) + 0.45F * ramp(0.45F, 0.0F, point.y));
    return coat;
}

/// Dark rock, through which gold runs in seams. `closeness` is about how many cross a metre.
Coat paintVeins(vec3 point, float closeness) {
    Coat coat = rock(point + 40.0F);
    coat.color *= vec3(0.84F, 0.8F, 0.8F);
    const vec3 bent = closeness * (point + 0.05F * drift(6.0F * point));
    const float width = (0.1F + 0.06F * noise(11.0F * point)) * ramp(-0.4F, 0.4F, noise(1.6F * bent + 7.0F)) + 1e-3F;
    const float across = std::abs(noise(vec3(bent.x + bent.y, 1.5F * bent.y - bent.x, bent.z) * 0.7F));
    coat.brush(0xC4BCAE, 0.3F * ramp(2.2F * width, 1.0F * width, across)); // Quartz
    const float vein = ramp(width, 0.7F * width, across);
    const Coat metal = gold(point);
    coat.height =
        std::lerp(coat.height, 0.5F * coat.height + 0.02F + 2.2F * metal.height + 0.012F * noise(13.0F * point), vein);
    coat.color = mix(coat.color, metal.color, vein);
    coat.roughness = std::lerp(coat.roughness, metal.roughness, vein);
    coat.occlusion = std::lerp(coat.occlusion, 1.0F, vein);
    coat.metalness = vein;
    return coat;
}

Coat paintMound(vec3 point, vec3 /*normal*/) {
    const Cell lump = cellAt(3.3F * (point + 0.03F * drift(6.0F * point)));
    const float proud = ramp(-0.03F, 0.4F, lump.border);
    Coat coat = gold(point + lump.random);
    coat.height += 0.11F * proud * (0.5F + 0.5F * lump.random) - 0.05F;
    coat.occlusion = ramp(-0.05F, 0.22F, lump.border);
    coat.brush(0x3C2008, ramp(0.12F, 0.0F, lump.border));
    return coat;
}

Coat paintFieldstone(vec3 point, vec3 normal) {
    Coat coat = rock(2.0F * point);
    coat.height *= 0.25F;
    coat.color *= 1.12F;
    growMoss(coat, 2.0F * point, 0.33F * normal.y);
    coat.height *= 0.6F;
    return coat;
}

/// Fades a coat into itself toward the far sides of a swatch, so that it repeats with no seam.
Brushwork repeating(vec2 size, const std::function<Coat(vec3)>& paint) {
    return [=](vec3 point, vec3) {
        const vec2 over(ramp(size.x - 0.25F, size.x, point.x), ramp(size.y - 0.25F, size.y, point.y));
        const auto along = [&](vec3 at) {
            const Coat own = paint(at);
            const Coat next = over.x > 0 ? paint(at - vec3(size.x, 0, 0)) : own;
            return own.height - over.x * 0.2F > next.height - (1 - over.x) * 0.2F ? own : next;
        };
        const Coat own = along(point);
        const Coat next = over.y > 0 ? along(point - vec3(0, size.y, 0)) : own;
        return own.height - over.y * 0.2F > next.height - (1 - over.y) * 0.2F ? own : next;
    };
}

Piece swatchOfWall(std::string name, vec2 size, float density, float mossiness) {
    return {.name = std::move(name),
            .swatchSize = size,
            .density = even(density),
            .paint = repeating(size, [=](vec3 point) {
                Coat coat = masonry(point, 0.42F);
                growMoss(coat, point, mossiness);
                return coat;
            })};
}

Piece fieldstone(std::string name, vec3 radii, std::uint32_t seed) {
    return {
        .name = std::move(name),
        .field = solid({{chippedLump(vec3(0), radii, seed, 0.05F)}}),
        .gridSpacing = 0.025F,
        .triangleCount = 44,
        .density = even(1.3F),
        .paint = [=](vec3 point, vec3 normal) { return paintFieldstone(point + static_cast<float>(seed), normal); }};
}

} // namespace

std::vector<Piece> stonePieces() {
    return {
        {.name = "boulder",
         .field = solid({{chippedLump({0, 0.45F, 0}, {1.62F, 1.6F, 1.45F}, 3, 0.14F)},
                         {chippedLump({0.75F, 0.1F, 0.55F}, {0.85F, 0.9F, 0.85F}, 4, 0.1F), 0.06F}}),
         .gridSpacing = 0.07F,
         .triangleCount = 560,
         .density = sparseBelow(-0.35F, 1.15F),
         .paint = paintBoulder},
        {.name = "crag",
         .field = solid({{chippedLump({-0.25F, 0.6F, -0.1F}, {1.25F, 1.75F, 1.4F}, 11, 0.08F)},
                         {chippedLump({0.6F, 0.25F, 0.1F}, {1.0F, 1.35F, 1.25F}, 12, 0.08F), 0.04F},
                         {chippedLump({-0.3F, 0.0F, 0.75F}, {1.1F, 0.8F, 0.8F}, 14, 0.08F), 0.04F}}),
         .gridSpacing = 0.07F,
         .triangleCount = 640,
         .density = sparseBelow(-0.35F, 1.15F),
         .paint = [](vec3 point, vec3 normal) { return paintBoulder(point + vec3(9, 0, 4), normal); }},
        {.name = "lode",
         .field = solid({{chippedLump({0, 0.7F, 0}, {1.2F, 1.65F, 1.15F}, 21, 0.08F)},
                         {chippedLump({0.35F, 0.1F, 0.35F}, {0.95F, 0.9F, 0.9F}, 22, 0.08F), 0.04F}}),
         .gridSpacing = 0.06F,
         .triangleCount = 480,
         .density = sparseBelow(-0.35F, 1.1F),
         .paint = [](vec3 point, vec3) { return paintVeins(point, 0.8F); }},
        {.name = "ore",
         .field = solid({{chippedLump({0, 0.2F, 0}, {0.66F, 0.8F, 0.62F}, 31, 0.04F)},
                         {chippedLump({0.24F, 0.0F, 0.2F}, {0.44F, 0.42F, 0.46F}, 32, 0.04F), 0.02F}}),
         .gridSpacing = 0.035F,
         .triangleCount = 220,
         .density = sparseBelow(-0.2F, 1.6F),
         .paint = [](vec3 point, vec3) { return paintVeins(point, 1.9F); }},
        fieldstone("stone", {0.32F, 0.22F, 0.24F}, 41),
        fieldstone("cobble", {0.26F, 0.24F, 0.23F}, 47),
        {.name = "nugget",
         .field = solid({{chippedLump(vec3(0), {0.21F, 0.15F, 0.165F}, 5)},
                         {chippedLump({0.075F, 0.08F, 0.02F}, {0.115F, 0.115F, 0.11F}, 6), 0.012F}}),
         .gridSpacing = 0.012F,
         .triangleCount = 36,
         .density = even(1.8F),
         .paint = [](vec3 point, vec3) { return gold(point); }},
        {.name = "mound",
         .field = solid({{warped(
             lathe(smoothed({{0, 2.2F}, {0.6F, 1.95F}, {1.6F, 0.9F}, {2.8F, 0}, {2.8F, -0.5F}, {0, -0.5F}}), 0.1F),
             [](vec3 point) { return 0.16F * drift(0.7F * point); }, 0.16F)}}),
         .gridSpacing = 0.1F,
         .triangleCount = 300,
         .density = sparseBelow(-0.15F, 0.4F),
         .paint = paintMound},
        swatchOfWall("wall face", {3.0F, 1.3F}, 1.0F, 0.2F),
        swatchOfWall("wall top", {3.0F, 3.0F}, 0.6F, 0.5F),
    };
}

} // namespace froblins::sculpt::props
