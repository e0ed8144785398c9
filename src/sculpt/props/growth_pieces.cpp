// Mushrooms, trees and water plants, and the ghost. Lengths are in metres, and y = 0 is the ground or a cap's rim.
#include "core/random.hpp"
#include "sculpt/form/noise.hpp"
#include "sculpt/props/materials.hpp"

namespace froblins::sculpt::props {
namespace {

float radiusOf(vec3 point) {
    return std::sqrt(point.x * point.x + point.z * point.z);
}

/// For patterns that run along a stem or out from it: `around` features fit a turn, and `along` a metre.
vec3 aboutAxis(vec3 point, float around, float along) {
    const vec2 heading = vec2(point.x, point.z) / (radiusOf(point) + 1e-4F) * (around / (2 * kPi));
    return {heading.x, along * (point.y + radiusOf(point)), heading.y};
}

Coat paintStem(vec3 point, vec3 /*normal*/) {
    const float fibres = noise(aboutAxis(point, 110, 0.9F));
    const float ribs = noise(aboutAxis(point, 24, 0.35F) + 0.3F * drift(point));
    const Cell scale = cellAt(aboutAxis(point, 20, 4.2F));
    const float shaggy = ramp(1.5F, 0.4F, point.y) * ramp(0.5F, 0.25F, scale.centre);
    const float band = glm::fract(5.5F * point.y + 0.9F * noise(aboutAxis(point, 26, 1.5F)));
    const float flake =
        band * ramp(1.0F, 0.85F, band) * ramp(-0.2F, 0.4F, noise(1.6F * point)) * ramp(3.0F, 2.2F, point.y);
    const float skirt = ramp(0.62F, 0.75F, radiusOf(point)) * bump(point.y - 3.3F, 0.9F);
    Coat coat{.height = (0.03F + 0.035F * skirt) * ribs + 0.009F * fibres + 0.06F * shaggy + 0.014F * flake,
              .color = rgb(0xCCC4AC) * (1 + 0.11F * fibres + 0.1F * ribs),
              .occlusion = 0.9F + 0.1F * ribs,
              .roughness = 0.7F,
              .thinness = 0.2F + 0.6F * skirt};
    coat.brush(0x9C8060, 0.55F * squared(flake));
    coat.brush(0x987848, 0.75F * ramp(1.7F, 0.0F, point.y + 0.4F * ribs) * (1 - shaggy));
    coat.brush(0xA08058, 0.45F * ramp(0.3F, 0.7F, noise(aboutAxis(point, 60, 3.0F))));
    growMoss(coat, point, ramp(0.55F, -0.15F, point.y) * 0.8F);
    return coat;
}

/// Long gills, with shorter ones between them toward the rim.
Coat gills(vec3 point, float rim, std::uint32_t edge, std::uint32_t depth) {
    const float out = radiusOf(point) / rim;
    const float angle = 36 * std::atan2(point.x, point.z) + 0.7F * noise(1.3F * point);
    const float blade = std::lerp(std::abs(std::sin(angle)), std::abs(std::sin(2 * angle)), ramp(0.5F, 0.68F, out));
    const float groove = ramp(0.0F, 0.95F, blade) * ramp(1.0F, 0.9F, out);
    return {.height = -0.06F * groove * ramp(0.1F, 0.4F, out),
            .color = mix(rgb(edge), rgb(depth), squared(groove)),
            .occlusion = 1 - 0.35F * groove,
            .roughness = 0.75F,
            .thinness = 0.5F + 0.5F * out};
}

/// Gills below, and `top` above.
Brushwork cap(float rim, std::uint32_t edge, std::uint32_t depth, float glow, const std::function<Coat(vec3)>& top) {
    return [=](vec3 point, vec3 normal) {
        const float under =
            ramp(-0.25F, -0.55F, normal.y) * ramp(1.02F * rim, 0.94F * rim, radiusOf(point)) +
            ramp(0.0F, -0.2F, dot(vec2(point.x, point.z), vec2(normal.x, normal.z))) * ramp(0.0F, -0.1F, normal.y);
        if (under <= 0) {
            return top(point);
        }
        Coat coat = gills(point, rim, edge, depth);
        coat.glow = glow * (1.3F - coat.occlusion);
        if (under < 1) {
            const Coat above = top(point);
            coat.height = std::lerp(above.height, coat.height, under);
            coat.color = mix(above.color, coat.color, under);
            coat.glow *= under;
        }
        return coat;
    };
}

Coat paintAgaric(vec3 point) {
    const float out = radiusOf(point) / 3;
    const float streaks = noise(aboutAxis(point, 130, 0.7F)) * ramp(0.5F, 1.0F, out);
    Coat coat{.height = 0.008F * streaks + 0.02F * noise(1.4F * point),
              .color = mix(rgb(0xA81C16), rgb(0xDC4A1C), ramp(0.2F, 1.1F, out + 0.2F * noise(1.1F * point))),
              .roughness = 0.36F};
    coat.color *= 1 + 0.09F * streaks + 0.06F * fractalNoise(4.0F * point);
    for (const float size : {0.95F, 0.33F}) {
        const Cell wart = cellAt((point + 0.05F * size * drift(5.0F * point / size)) / size);
        const float share = wart.centre / (0.2F + 0.24F * wart.random);
        const float cover = ramp(1.0F, 0.88F, share) * ramp(0.0F, 0.1F, wart.border);
        coat.height += size * cover * (0.05F + 0.05F * ramp(1.0F, 0.2F, share) + 0.012F * noise(14.0F * point));
        coat.color *= 1 - 0.3F * bump(share - 1.05F, 0.2F);
        coat.brush(0xE6DCC0, cover);
        coat.roughness = std::lerp(coat.roughness, 0.85F, cover);
    }
    return coat;
}

Coat paintBonnet(vec3 point) {
    const float low = ramp(2.4F, 0.0F, point.y);
    const float pleats = std::sin(34 * std::atan2(point.x, point.z) + 1.5F * noise(0.8F * point));
    Coat coat{.height = 0.035F * pleats * low + 0.015F * noise(1.6F * point),
              .color = mix(rgb(0x442A78), rgb(0x8C62B8), low + 0.15F * noise(1.2F * point)),
              .roughness = 0.3F};
    coat.color *= 1 + 0.12F * pleats * low + 0.05F * noise(aboutAxis(point, 150, 0.8F));
    const Cell dot = cellAt(2.3F * point);
    const float cover = ramp(1.0F, 0.8F, dot.centre / (0.12F + 0.22F * dot.random));
    coat.height += 0.03F * cover;
    coat.brush(0xA8E4E8, cover);
    coat.glow = 0.2F * cover;
    return coat;
}

Coat paintParasol(vec3 point) {
    const float out = radiusOf(point) / 3;
    const Cell flake = cellAt(point * 2.6F + 0.25F * drift(4.0F * point));
    const float cover = ramp(0.0F, 0.08F, flake.border - 0.55F * out + 0.08F);
    const float streaks = noise(aboutAxis(point, 170, 1.2F));
    Coat coat{.height = 0.045F * cover * (0.5F + flake.random) + 0.006F * streaks,
              .color = mix(rgb(0xD8822A), rgb(0xE8B85C), ramp(0.3F, 1.0F, out)) * (1 + 0.09F * streaks),
              .roughness = 0.55F};
    coat.brush(flake.random < 0.5F ? 0x8A4418 : 0xA4561C, cover);
    return coat;
}

/// The outline runs from the crown, over the rim and back underneath. The rim rises and falls by `wave` metres.
Piece capPiece(std::string name, const std::vector<vec2>& outline, float wave, Brushwork paint) {
    const auto offset = [=](vec3 point) {
        const float lift =
            wave * noise(aboutAxis({point.x, 0, point.z}, 6, 0) + wave) * ramp(0.5F, 3.0F, radiusOf(point));
        return vec3(0, lift, 0) + 0.08F * drift(0.5F * point);
    };
    return {.name = std::move(name),
            .field = solid({{warped(lathe(smoothed(outline), 0.07F), offset, wave + 0.08F)}}),
            .gridSpacing = 0.06F,
            .triangleCount = 1000,
            .density = [](vec3, vec3 normal) { return normal.y < -0.2F ? 1.0F : 0.75F; },
            .paint = std::move(paint)};
}

Coat paintBark(vec3 point, vec3 /*normal*/) {
    const Cell plate = cellAt((point + 0.025F * drift(5.0F * point)) * vec3(11.0F, 1.9F, 11.0F));
    const float ridge = ramp(0.0F, 0.35F, plate.border);
    const float fibres = noise(point * vec3(50.0F, 9.0F, 50.0F));
    Coat coat{.height = 0.028F * ridge * (0.6F + 0.4F * plate.random) + 0.003F * fibres - 0.014F,
              .color =
                  mix(rgb(0x32241A), mix(rgb(0x6E5238), rgb(0x7E6C58), plate.random), ridge) * (1 + 0.13F * fibres),
              .occlusion = 0.5F + 0.5F * ridge};
    growMoss(coat, point, 0.7F * ramp(1.1F, 0.0F, point.y));
    return coat;
}

Field trunkField(std::vector<Form> forms, float girth) {
    constexpr int kRoots = 5;
    for (int root = 0; root < kRoots; ++root) {
        const quat bearing =
            turn(0, 72.0F * static_cast<float>(root) + 25 * noise(vec3(0.7F * static_cast<float>(root))));
        forms.push_back({tube({{bearing * vec3(0, 0.7F, 0.4F * girth), 0.5F * girth},
                               {bearing * vec3(0, 0.12F, 1.3F * girth), 0.36F * girth},
                               {bearing * vec3(0, -0.45F, 2.5F * girth), 0.2F * girth}}),
                         0.14F});
    }
    return solid(std::move(forms));
}

/// Overlapping leaves, for the heart of a crown. Pale, like all foliage, so that a tree can be of any green or gold.
Coat paintFoliage(vec3 point, vec3 /*normal*/) {
    const Cell leaf = cellAt(5.5F * point + 0.2F * drift(9.0F * point));
    return {.height = 0.07F * leaf.random * ramp(0.0F, 0.3F, leaf.border) - 0.03F,
            .color = rgb(0xB4C49C) * (0.45F + 0.45F * leaf.random) * (0.6F + 0.4F * ramp(0.0F, 0.15F, leaf.border)),
            .thinness = 0.4F};
}

/// Its midrib runs up the middle of a unit square.
Coat paintLeaf(vec3 point, vec3 /*normal*/) {
    const float side = std::abs(point.x - 0.5F);
    const float rib = std::max(ramp(0.03F, 0.0F, side),
                               0.6F * ramp(0.12F, 0.0F, std::abs(glm::fract(6 * (point.y - 0.8F * side)) - 0.5F)));
    return {.height = -0.006F * rib,
            .color = mix(rgb(0xB0C4A0), rgb(0xE8ECB4), 0.6F * point.y + 0.4F * rib),
            .roughness = 0.55F,
            .thinness = 1 - 0.4F * rib};
}

/// A fir's spray: needles that leave side shoots, which leave the twig up the middle of a unit square.
Coat paintNeedles(vec3 point, vec3 /*normal*/) {
    const float side = std::abs(point.x - 0.5F);
    const float shoot = glm::fract(11.4F * (point.y - 0.3F * side));
    const float fullness = 1 - std::abs(2 * shoot - 1);
    const float needle = noise({75 * (side - 0.05F * fullness), 22 * point.y, 0});
    Coat coat{.height = 0.008F * fullness + 0.004F * needle,
              .color = mix(rgb(0x6C8C80), rgb(0xD0E0B0),
                           std::clamp(0.35F * fullness + 0.3F * needle + 0.7F * side + 0.25F * point.y, 0.0F, 1.0F)),
              .roughness = 1,
              .thinness = 0.7F};
    coat.brush(0x7C6048, ramp(0.018F, 0.008F, side) * ramp(0.9F, 0.5F, point.y));
    return coat;
}

Coat paintLilyPad(vec3 point, vec3 /*normal*/) {
    const vec2 offset = 2.0F * vec2(point) - 1.0F;
    const float vein = ramp(0.16F, 0.0F, std::abs(std::sin(7 * std::atan2(offset.x, offset.y))) * length(offset));
    Coat coat{.height = -0.004F * vein, .color = rgb(0x4C8434) * (1 + 0.12F * noise(6.0F * point)), .roughness = 0.35F};
    coat.brush(0x9CB850, 0.5F * vein);
    coat.brush(0x8C6438, ramp(0.86F, 1.0F, length(offset)));
    return coat;
}

Coat paintPetal(vec3 point, vec3 /*normal*/) {
    return {.color = mix(rgb(0xFFF4DC), rgb(0xF08CB4), point.y) * (1 + 0.05F * noise({24 * point.x, point.y, 0})),
            .thinness = 1};
}

Field ghostField() {
    const Shape body = tube(
        {{{0, 1.45F, 0.03F}, 0.42F}, {{0, 0.95F, 0}, 0.43F}, {{0, 0.45F, -0.06F}, 0.42F}, {{0, 0.05F, -0.15F}, 0.44F}});
    const auto folds = [](vec3 point) {
        const float fold = std::sin(7 * std::atan2(point.x, point.z) + 1.6F * point.y) * ramp(1.25F, 0.1F, point.y);
        return vec3(0.12F * point.x, 0.1F, 0.12F * point.z) * fold;
    };
    std::vector<Form> forms{{warped(body, folds, 0.1F)}};
    for (const float side : {-1.0F, 1.0F}) {
        forms.push_back({blade({{{0.3F * side, 0.98F, 0.05F}, 0.2F},
                                {{0.66F * side, 1.08F, 0.2F}, 0.14F},
                                {{0.8F * side, 1.24F, 0.32F}, 0.115F},
                                {{0.82F * side, 1.22F, 0.44F}, 0.1F}},
                               kForward, 0.75F),
                         0.12F});
        forms.push_back(
            {tube({{{0.04F * side, 1.6F, 0.42F}, 0.04F}, {{0.29F * side, 1.7F, 0.27F}, 0.035F}}), 0.05F}); // A scowl
        for (const float finger : {-1.0F, 0.0F, 1.0F}) {
            const vec3 spread(0.1F * finger * side, 0.05F * finger, 0);
            forms.push_back({tube({{vec3(0.82F * side, 1.24F, 0.44F) + 0.6F * spread, 0.05F},
                                   {vec3(0.84F * side, 1.29F, 0.6F) + 1.2F * spread, 0.038F},
                                   {vec3(0.83F * side, 1.12F, 0.7F) + 1.5F * spread, 0.026F}}),
                             0.03F});
        }
        forms.push_back(
            cut(placed(ellipsoid({}, {0.095F, 0.14F, 0.13F}), {{0.16F * side, 1.52F, 0.43F}, turn(0, 0, 18 * side)}),
                0.04F));
    }
    forms.push_back(cut(ellipsoid({0, 1.17F, 0.45F}, {0.11F, 0.18F, 0.14F}), 0.04F));
    return solid(std::move(forms));
}

Piece swatch(std::string name, float density, Brushwork paint) {
    return {.name = std::move(name), .swatchSize = vec2(1), .density = even(density), .paint = std::move(paint)};
}

std::vector<Piece> mushroomPieces() {
    const Shape stalk = lathe(smoothed({{0, -0.9F},
                                        {0.8F, -0.8F},
                                        {0.9F, 0.3F},
                                        {0.58F, 1.1F},
                                        {0.48F, 3.0F},
                                        {0.46F, 4.4F},
                                        {0.7F, 5.1F},
                                        {0, 5.1F}}),
                              0.02F);
    const Shape skirt = warped(
        lathe({{0.4F, 3.85F}, {0.62F, 3.55F}, {0.84F, 3.1F}, {0.4F, 3.5F}}, 0.035F),
        [](vec3 point) {
            return vec3(0, 0.16F * noise(aboutAxis(point, 9, 0)) * ramp(0.45F, 0.9F, radiusOf(point)), 0);
        },
        0.16F);
    return {
        {.name = "stem",
         .field = solid({{stalk}, {skirt, 0.06F}}),
         .gridSpacing = 0.035F,
         .triangleCount = 760,
         .density = [](vec3 point, vec3) { return point.y < -0.3F || point.y > 4.9F ? 0.2F : 1.5F; },
         .paint = paintStem},
        capPiece("agaric",
                 {{0, 1.75F}, {1.4F, 1.65F}, {2.6F, 0.9F}, {3.0F, -0.1F}, {2.6F, 0.05F}, {1.4F, 0.45F}, {0, 0.3F}},
                 0.16F, cap(2.85F, 0xF0E0BC, 0xC08050, 0, paintAgaric)),
        capPiece("bonnet",
                 {{0, 2.75F},
                  {0.7F, 2.65F},
                  {1.5F, 1.7F},
                  {2.0F, 0.5F},
                  {2.75F, -0.25F},
                  {2.2F, -0.05F},
                  {1.1F, 0.75F},
                  {0, 0.5F}},
                 0.2F, cap(2.6F, 0xC4D4E4, 0x48A8C4, 0.4F, paintBonnet)),
        capPiece("parasol",
                 {{0, 1.3F},
                  {0.6F, 1.25F},
                  {1.1F, 0.7F},
                  {2.3F, 0.55F},
                  {3.1F, 0.1F},
                  {2.4F, 0.2F},
                  {1.0F, 0.2F},
                  {0, 0.0F}},
                 0.3F, cap(2.95F, 0xF4DCA4, 0xC88438, 0, paintParasol)),
        {.name = "button",
         .field = solid({{tube({{{0, -0.15F, 0}, 0.08F}, {{0.01F, 0.35F, 0}, 0.05F}})},
                         {ellipsoid({0.01F, 0.38F, 0}, {0.19F, 0.12F, 0.19F}), 0.02F}}),
         .gridSpacing = 0.015F,
         .triangleCount = 80,
         .density = even(2),
         .paint =
             [](vec3 point, vec3) {
                 Coat coat = point.y > 0.32F ? paintAgaric(9.0F * point) : paintStem(7.0F * point + kUp, kUp);
                 coat.height /= 9;
                 return coat;
             }},
    };
}

std::vector<Piece> plantPieces() {
    return {
        {.name = "trunk",
         .field = trunkField(
             {{tube({{{0, -0.6F, 0}, 0.45F},
                     {{0.05F, 1.0F, 0}, 0.33F},
                     {{-0.1F, 2.4F, 0.05F}, 0.29F},
                     {{0.1F, 4.6F, 0}, 0.11F}})},
              {tube({{{-0.1F, 2.1F, 0}, 0.2F}, {{-0.9F, 3.0F, 0.3F}, 0.15F}, {{-1.5F, 4.1F, 0.4F}, 0.08F}}), 0.12F},
              {tube({{{-0.05F, 2.3F, 0}, 0.19F}, {{0.8F, 3.1F, 0.6F}, 0.14F}, {{1.3F, 4.0F, 1.0F}, 0.08F}}), 0.12F},
              {tube({{{-0.1F, 2.6F, 0}, 0.17F}, {{0.3F, 3.3F, -0.8F}, 0.12F}, {{0.5F, 4.1F, -1.5F}, 0.08F}}), 0.12F}},
             0.45F),
         .gridSpacing = 0.04F,
         .triangleCount = 620,
         .density = [](vec3 point, vec3) { return point.y < -0.3F || point.y > 3.2F ? 0.5F : 1.7F; },
         .paint = paintBark},
        {.name = "bole",
         .field = trunkField({{tube({{{0, -0.6F, 0}, 0.36F}, {{0, 1.2F, 0}, 0.25F}, {{0, 3.2F, 0}, 0.18F}})}}, 0.36F),
         .gridSpacing = 0.04F,
         .triangleCount = 260,
         .density = [](vec3 point, vec3) { return point.y < -0.3F || point.y > 2.2F ? 0.5F : 1.6F; },
         .paint = paintBark},
        {.name = "clump",
         .field = solid({{warped(
             ball({}, 1), [](vec3 point) { return 0.14F * drift(1.3F * point); }, 0.14F)}}),
         .gridSpacing = 0.08F,
         .triangleCount = 60,
         .density = even(0.7F),
         .paint = paintFoliage},
        swatch("leaf", 0.8F, paintLeaf),
        swatch("needles", 2.2F, paintNeedles),
        swatch("lily pad", 1.4F, paintLilyPad),
        swatch("petal", 0.4F, paintPetal),
        {.name = "ghost",
         .field = ghostField(),
         .gridSpacing = 0.02F,
         .triangleCount = 2400,
         .density = even(0.1F),
         .paint = [](vec3, vec3) { return Coat{}; }}, // Its shader paints it
    };
}

} // namespace

std::vector<Piece> growthPieces() {
    std::vector<Piece> pieces = mushroomPieces();
    std::ranges::move(plantPieces(), std::back_inserter(pieces));
    return pieces;
}

} // namespace froblins::sculpt::props
