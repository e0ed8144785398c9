// What huts and mines are built from. Lengths are in metres. A piece that hangs on a wall or a roof lies in the XY
// plane and faces +Z.
#include "core/random.hpp"
#include "sculpt/form/noise.hpp"
#include "sculpt/props/materials.hpp"

namespace froblins::sculpt::props {
namespace {

constexpr std::uint32_t kOak = 0x94693F;
constexpr std::uint32_t kDarkOak = 0x4E321E;

Density sparseBehind(float density) {
    return [=](vec3, vec3 normal) { return normal.z < -0.6F ? 0.25F : density; };
}

Shape handmade(Shape shape, float unevenness, float size) {
    return warped(
        std::move(shape), [=](vec3 point) { return unevenness * drift(point / size); }, unevenness);
}

/// A ring about Z.
Shape hoop(vec3 centre, float radius, vec2 halfSection, float rounding) {
    const vec2 half = halfSection - rounding;
    return placed(lathe({{radius - half.x, -half.y},
                         {radius + half.x, -half.y},
                         {radius + half.x, half.y},
                         {radius - half.x, half.y}},
                        rounding),
                  {centre, turn(90)});
}

Coat paintPlaster(vec3 point, float seed) {
    const vec3 p = point + seed;
    const float fallen = ramp(0.3F, 0.34F, 0.75F * fractalNoise(1.1F * p) + 0.42F * ramp(0.9F, 0.0F, point.y));
    const Cell plate = cellAt(1.7F * (p + 0.05F * drift(7.0F * p)));
    const float crack = ramp(0.022F, 0.0F, plate.border) * ramp(-0.1F, 0.4F, noise(1.2F * p + 5.0F));
    const float trowel = cellAt(p * vec3(4.0F, 6.0F, 4.0F) + drift(3.0F * p) * 0.4F).centre;
    const float sand = noise(60.0F * p);
    Coat coat{.height = 0.012F * fractalNoise(2.5F * p) + 0.007F * trowel - 0.006F * crack + 0.0005F * sand,
              .color = rgb(0xD6C6A4) * (1 + 0.04F * sand - 0.05F * trowel),
              .occlusion = 1 - 0.5F * crack};
    coat.brush(0xA88E64, 0.5F * ramp(-0.1F, 0.8F, noise(p * vec3(6.0F, 0.7F, 6.0F))) * ramp(0.6F, 2.0F, point.y));
    coat.brush(0x7E7C4C, 0.55F * ramp(0.8F, 0.1F, point.y + 0.25F * noise(4.0F * p)));
    coat.brush(0x5A4830, 0.7F * crack);
    const Coat stones = masonry(p, 0.26F);
    coat.height = std::lerp(coat.height, stones.height - 0.022F, fallen);
    coat.color = mix(coat.color, stones.color, fallen);
    coat.occlusion = std::lerp(coat.occlusion, 0.85F * stones.occlusion, fallen);
    return coat;
}

Piece bay(std::string name, float seed) {
    return {.name = std::move(name),
            .field = solid({{handmade(roundedBox({0, 0.9F, -0.14F}, {0.86F, 1.35F, 0.14F}, 0.06F), 0.02F, 0.7F)}}),
            .gridSpacing = 0.05F,
            .triangleCount = 150,
            .density = sparseBehind(1.1F),
            .paint = [=](vec3 point, vec3) { return paintPlaster(point, seed); }};
}

/// Straws run down the sheaf, which hangs from y = 0, and lie in three ragged courses.
Coat paintThatch(vec3 point, float seed) {
    const vec3 p = point + seed;
    const float across = p.x + 0.035F * noise(p * vec3(2.0F, 2.2F, 2.0F));
    const float lock = noise({9 * across, 0.7F * p.y, seed});
    const float straw =
        noise({62 * across, 1.6F * p.y, std::lerp(9.0F, 55.0F, ramp(-1.2F, -1.35F, point.y)) * point.z});
    const float course =
        glm::fract(-2.4F * point.y + 0.3F * noise({7 * across, 0, seed}) + 0.16F * noise({55 * across, 0, 3}));
    const float layer = course * ramp(1.0F, 0.93F, course);
    Coat coat{.height = 0.02F * lock + 0.007F * straw + 0.04F * (layer - 0.5F),
              .color = mix(rgb(0x9A7234), rgb(0xE6C474), ramp(-1.0F, 0.9F, 0.9F * straw + 0.4F * lock)),
              .occlusion = (0.55F + 0.45F * ramp(0.0F, 0.35F, layer)) * (0.85F + 0.15F * straw),
              .roughness = 0.7F};
    coat.brush(0x5E4626, 0.6F * ramp(0.3F, 0.0F, layer));
    coat.brush(0x8C8466, 0.35F * ramp(0.0F, 0.6F, noise(1.7F * p)));
    return coat;
}

Piece sheaf(std::string name, std::uint32_t seed) {
    constexpr int kLocks = 5;
    Random random(seed);
    std::vector<Form> locks;
    for (int lock = 0; lock < kLocks; ++lock) {
        const float x = 0.27F * (static_cast<float>(lock) - std::floor(0.5F * kLocks));
        const float drop = random.uniform(1.2F, 1.42F);
        locks.push_back(
            {blade({{{0.85F * x, 0, -0.03F}, 0.17F}, {{x, -0.7F, 0.05F}, 0.22F}, {{1.05F * x, -drop, 0.1F}, 0.15F}},
                   kForward, 0.6F),
             0.07F});
    }
    return {.name = std::move(name),
            .field = solid(std::move(locks)),
            .gridSpacing = 0.03F,
            .triangleCount = 130,
            .density = [](vec3 point, vec3 normal) { return normal.z < -0.6F && point.y > -0.7F ? 0.8F : 1.6F; },
            .paint = [=](vec3 point, vec3) { return paintThatch(point, static_cast<float>(seed)); }};
}

/// Rows of wooden shingles with round ends, pale so that a roof can be of any colour.
Coat paintShingles(vec3 point, vec3 /*normal*/) {
    constexpr vec2 kSize{0.2F, 0.24F};
    float row = std::ceil(-point.y / kSize.y) - 1;
    vec2 within{};
    std::uint32_t bits = 0;
    float inside = 0;
    // The row above overlaps, except between its round ends.
    for (int attempt = 0; attempt < 2 && inside <= 0; ++attempt, row += 1) {
        const float column = point.x / kSize.x + 0.5F * row + 40;
        bits = hash32(static_cast<std::uint32_t>(column) + 97U * static_cast<std::uint32_t>(row + 9));
        within = {2 * glm::fract(column) - 1, -point.y / kSize.y - row};
        inside = 1 - 0.14F * unitFloat(bits) - 0.34F * squared(within.x) * std::abs(within.x) - within.y;
    }
    const float gap = ramp(0.88F, 1.0F, std::abs(within.x));
    const float own = unitFloat(hash32(bits));
    Coat coat = timber(point + 3 * own, 0xE8E0D4, 0xB0A498);
    coat.height =
        0.5F * coat.height + (0.034F + 0.012F * own) * within.y * ramp(0.0F, 0.05F, inside) - 0.014F * gap - 0.015F;
    coat.occlusion *= (0.45F + 0.55F * ramp(-0.3F, 0.35F, within.y)) * (1 - 0.6F * gap);
    coat.color *= (0.78F + 0.22F * own) * (0.6F + 0.4F * ramp(-0.3F, 0.3F, within.y)) * (1 - 0.55F * gap);
    coat.roughness = 0.6F;
    return coat;
}

/// Upright boards `width` wide, with gaps between.
Coat boards(vec3 point, float across, float width, std::uint32_t light, std::uint32_t dark) {
    const float gap = ramp(0.88F, 1.0F, std::abs(2 * glm::fract(across / width) - 1));
    Coat coat = timber(point + vec3(0, 3.7F * std::floor(across / width), 0), light, dark);
    coat.height -= 0.012F * gap;
    coat.occlusion *= 1 - 0.6F * gap;
    coat.color *= 1 - 0.65F * gap;
    return coat;
}

void addIronwork(Coat& coat, vec3 point, float share, float rise) {
    const Coat iron = wroughtIron(point);
    coat.height = std::lerp(coat.height, iron.height + rise, share);
    coat.color = mix(coat.color, iron.color, share);
    coat.roughness = std::lerp(coat.roughness, iron.roughness, share);
    coat.metalness = std::max(coat.metalness, share);
}

Coat paintDoor(vec3 point, vec3 /*normal*/) {
    Coat coat = boards(point, point.x + 2.0F, 0.19F, 0xE4DCCC, 0xA89C88);
    const vec2 fromHinge(point.x + 0.5F, std::abs(point.y - 0.68F) - 0.33F);
    const float strap = ramp(0.006F, 0.0F, std::abs(fromHinge.y) - 0.05F * (1 - fromHinge.x / 0.68F));
    const float rivet = ramp(0.02F, 0.008F, length(vec2(glm::mod(fromHinge.x, 0.15F) - 0.075F, fromHinge.y)));
    addIronwork(coat, point, strap, 0.012F + 0.01F * rivet);
    const float ring = std::abs(distance(vec2(point), vec2(0.28F, 0.64F)) - 0.075F);
    addIronwork(coat, point, ramp(0.02F, 0.014F, ring), 0.03F - 30 * squared(ring));
    return coat;
}

Coat paintWindow(vec3 point, vec3 /*normal*/) {
    const float out = length(vec2(point));
    const float bar = std::min(std::abs(point.x), std::abs(point.y));
    const float glass = ramp(0.27F, 0.26F, out) * ramp(0.018F, 0.026F, bar);
    Coat coat = timber(out > 0.26F ? vec3(out, 0.3F * std::atan2(point.x, point.y), point.z) : point, kOak, kDarkOak);
    coat.height += 0.03F * ramp(0.27F, 0.25F, out) * (1 - glass);
    coat.color =
        mix(coat.color, mix(rgb(0xFFC468), rgb(0xE87C28), ramp(0.0F, 0.42F, distance(vec2(point), vec2(0, -0.12F)))),
            glass);
    coat.glow = glass * (0.55F + 0.07F * noise(14.0F * point));
    coat.roughness = std::lerp(coat.roughness, 0.15F, glass);
    return coat;
}

Coat paintLantern(vec3 point, vec3 /*normal*/) {
    const float rib = std::abs(std::sin(3 * std::atan2(point.x, point.z)));
    const float glass = ramp(0.115F, 0.105F, std::abs(point.y)) * ramp(0.16F, 0.24F, rib);
    Coat coat{.color = mix(rgb(0xFFDC96), rgb(0xFF9C34), ramp(0.0F, 0.13F, std::abs(point.y + 0.03F))),
              .roughness = 0.2F,
              .glow = glass};
    addIronwork(coat, point, 1 - glass, 0.006F);
    return coat;
}

Coat paintBarrel(vec3 point, vec3 normal) {
    const bool isLid = normal.y > 0.8F;
    Coat coat = isLid ? boards({point.x, point.z, point.y}, point.x + 1, 0.14F, kOak, kDarkOak)
                      : boards(point, std::atan2(point.x, point.z) + kPi, kPi / 7, kOak, kDarkOak);
    addIronwork(coat, point, ramp(0.036F, 0.03F, std::abs(std::abs(point.y - 0.36F) - 0.21F)), 0.008F);
    return coat;
}

Coat paintCart(vec3 point, vec3 normal) {
    Coat coat = boards({point.y, point.x + point.z, 0.3F * point.x}, point.y + 1, 0.17F, kOak, kDarkOak);
    const float corner = std::min(std::abs(point.x) - 0.3F, std::abs(point.z) - 0.5F) - 0.18F * point.y;
    addIronwork(coat, point,
                std::max(ramp(0.0F, 0.008F, corner), ramp(0.48F, 0.488F, point.y) * ramp(0.9F, 0.7F, normal.y)), 0.01F);
    return coat;
}

Coat paintWheel(vec3 point, vec3 /*normal*/) {
    const float out = length(vec2(point));
    const float web = ramp(0.05F, 0.06F, out) * ramp(0.15F, 0.14F, out) *
                      ramp(0.25F, 0.4F, std::abs(std::sin(3 * std::atan2(point.x, point.y))));
    Coat coat = wroughtIron(point);
    coat.height -= 0.018F * web;
    coat.color *= 1 - 0.75F * web;
    return coat;
}

Piece beam(std::string name, vec3 halfSize, std::size_t triangles, float seed) {
    return {.name = std::move(name),
            .field = solid({{handmade(roundedBox({0, halfSize.y, 0}, halfSize, 0.025F), 0.012F, 0.55F)}}),
            .gridSpacing = 0.022F,
            .triangleCount = triangles,
            .density = even(1.5F),
            .paint = [=](vec3 point, vec3) { return timber(point + seed, kOak, kDarkOak); }};
}

std::vector<Piece> buildingPieces() {
    const Shape doorway = tube({{{0, 0.1F, 0}, 0.52F}, {{0, 0.9F, 0}, 0.52F}});
    const Shape slab = roundedBox({0, 0.6F, 0}, {0.8F, 1.0F, 0.06F}, 0.02F);
    const Shape door{[=](vec3 point) {
                         return smoothMax(doorway.distance({point.x, point.y, 0}), slab.distance(point), 0.03F);
                     },
                     slab.bounds};
    return {
        bay("bay", 0),
        bay("worn bay", 7.3F),
        sheaf("sheaf", 1),
        sheaf("shaggy sheaf", 2),
        {.name = "shingles",
         .field = solid({{handmade(roundedBox({0, -0.72F, 0.03F}, {0.7F, 0.72F, 0.05F}, 0.04F), 0.015F, 0.5F)}}),
         .gridSpacing = 0.025F,
         .triangleCount = 110,
         .density = sparseBehind(1.3F),
         .paint = paintShingles},
        beam("beam", {0.12F, 1.0F, 0.12F}, 72, 0),
        beam("plank", {0.12F, 0.7F, 0.045F}, 36, 4),
        {.name = "rail",
         .field = solid({{roundedBox({0, 1.0F, 0}, {0.03F, 1.0F, 0.04F}, 0.012F)}}),
         .gridSpacing = 0.014F,
         .triangleCount = 40,
         .paint = [](vec3 point, vec3) { return wroughtIron(point); }},
        {.name = "door",
         .field = solid({{door}}),
         .gridSpacing = 0.025F,
         .triangleCount = 110,
         .density = sparseBehind(1.7F),
         .paint = paintDoor},
        {.name = "window",
         .field = solid({{placed(lathe({{0, -0.06F}, {0.3F, -0.06F}, {0.3F, 0}, {0, 0}}, 0.01F), {{}, turn(90)})},
                         {hoop({0, 0, 0.02F}, 0.32F, {0.055F, 0.08F}, 0.03F), 0.01F}}),
         .gridSpacing = 0.014F,
         .triangleCount = 190,
         .density = sparseBehind(1.7F),
         .paint = paintWindow},
        {.name = "lantern",
         .field = solid({{lathe({{0, -0.15F},
                                 {0.09F, -0.15F},
                                 {0.075F, -0.11F},
                                 {0.11F, 0.11F},
                                 {0.15F, 0.12F},
                                 {0.025F, 0.23F},
                                 {0.008F, 0.24F},
                                 {0.008F, 0.36F},
                                 {0, 0.36F}},
                                0.008F)}}),
         .gridSpacing = 0.007F,
         .triangleCount = 140,
         .density = even(2.0F),
         .paint = paintLantern},
        {.name = "chimney",
         .field = solid({{handmade(roundedBox({0, 1.1F, 0}, {0.3F, 1.1F, 0.3F}, 0.12F), 0.04F, 0.8F)},
                         {roundedBox({0, 2.1F, 0}, {0.38F, 0.12F, 0.38F}, 0.09F), 0.04F},
                         cut(ball({0, 2.3F, 0}, 0.25F), 0.04F)}),
         .gridSpacing = 0.035F,
         .triangleCount = 220,
         .density = even(0.8F),
         .paint =
             [](vec3 point, vec3) {
                 Coat coat = masonry(point, 0.3F);
                 coat.color *= 1 - 0.75F * ramp(1.9F, 2.25F, point.y) * ramp(0.45F, 0.2F, std::hypot(point.x, point.z));
                 return coat;
             }},
    };
}

std::vector<Piece> yardPieces() {
    const Shape tub = warped(
        roundedBox({0, 0.28F, 0}, {0.42F, 0.28F, 0.62F}, 0.035F),
        [](vec3 point) { return vec3(0.3F * point.x, 0, 0.2F * point.z) * (point.y - 0.28F); }, 0.06F);
    return {
        {.name = "barrel",
         .field = solid({{lathe(
             {{0, -0.1F}, {0.22F, -0.1F}, {0.29F, 0.2F}, {0.3F, 0.36F}, {0.29F, 0.52F}, {0.24F, 0.72F}, {0, 0.7F}},
             0.015F)}}),
         .gridSpacing = 0.025F,
         .triangleCount = 130,
         .density = even(1.2F),
         .paint = paintBarrel},
        {.name = "cart",
         .field = solid({{tub}}),
         .gridSpacing = 0.025F,
         .triangleCount = 130,
         .density = even(1.2F),
         .paint = paintCart},
        {.name = "wheel",
         .field = solid(
             {{placed(lathe({{0, -0.025F}, {0.17F, -0.025F}, {0.17F, 0.025F}, {0, 0.025F}}, 0.012F), {{}, turn(90)})}}),
         .gridSpacing = 0.012F,
         .triangleCount = 64,
         .density = even(1.4F),
         .paint = paintWheel},
        {.name = "tunnel",
         .swatchSize = {6.0F, 3.0F},
         .density = even(0.45F),
         .paint =
             [](vec3 point, vec3) {
                 return rock({point.y, point.x, 0});
             }},
    };
}

} // namespace

std::vector<Piece> townPieces() {
    std::vector<Piece> pieces = buildingPieces();
    std::ranges::move(yardPieces(), std::back_inserter(pieces));
    return pieces;
}

} // namespace froblins::sculpt::props
