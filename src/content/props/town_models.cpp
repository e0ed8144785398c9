// What the Froblins have built: huts, mines and the heap of gold.
#include <cmath>

#include "content/props/models.hpp"

namespace froblins::content::props {
namespace {

constexpr Paint kPlaster{.color = {0.5F, 0.41F, 0.29F}, .grain = 0.35F};
constexpr Paint kIron{.color = {0.05F, 0.05F, 0.06F}, .roughness = 0.5F};
constexpr Paint kPlank{.color = {0.34F, 0.18F, 0.07F}, .grain = 0.6F};
constexpr std::array<vec3, kPropVariants> kRoofs = {
    {{0.33F, 0.2F, 0.055F}, {0.28F, 0.065F, 0.03F}, {0.025F, 0.12F, 0.17F}, {0.2F, 0.095F, 0.045F}}};
constexpr std::array<vec3, kPropVariants> kDoors = {
    {{0.04F, 0.17F, 0.26F}, {0.08F, 0.2F, 0.07F}, {0.42F, 0.07F, 0.03F}, {0.22F, 0.06F, 0.25F}}};

constexpr float kEaves = 0.88F;
constexpr float kRoofTop = 2.85F;

/// A witch's hat: wide at the eaves, at 0, and drawn up to a point at 1.
Ring roofRing(float t, const Paint& paint) {
    return {t < 1.0F ? 1.36F * std::pow(1.0F - t, 1.45F) + 0.03F : 0.0F, glm::mix(kEaves, kRoofTop, t), paint};
}

/// Bends the hat's point over, and lifts its eaves above the door.
vec3 crooked(vec3 point, int variant) {
    const float t = std::max(point.y - kEaves, 0.0F) / (kRoofTop - kEaves);
    const float bend = (variant % 2 == 0 ? 0.5F : -0.4F) * t * t * t;
    const float brow = 0.2F * std::exp(-5.0F * point.x * point.x) * glm::smoothstep(0.6F, 1.3F, point.z);
    return point + vec3(bend, brow - 0.25F * std::abs(bend), 0.0F);
}

void addRoof(MeshBuilder& model, int variant, int lod) {
    const Paint thatch{.color = kRoofs.at(variant), .roughness = 0.85F, .grain = 0.3F};
    const auto bend = [&](PaintedPoint& point, int, int) { point.position = crooked(point.position, variant); };
    if (lod == 2) {
        model.lathe({roofRing(0.0F, thatch), roofRing(0.45F, thatch), roofRing(1.0F, thatch)}, 7, bend);
        return;
    }
    const int courses = byLod(lod, 7, 5, 0);
    for (int course = 0; course < courses; ++course) {
        const float step = 1.0F / static_cast<float>(courses);
        const float t = std::pow(static_cast<float>(course) * step, 1.3F);
        Ring hem = roofRing(t, thatch.tinted(vec3(1.15F)));
        hem.radius += 0.04F;
        const Ring top = roofRing(std::min(std::pow(static_cast<float>(course + 1) * step, 1.3F) + 0.02F, 1.0F),
                                  thatch.tinted(vec3(0.6F)));
        const int sides = lod == 0 ? 44 - 6 * course : 14 - 2 * course;
        model.lathe({hem, top}, sides, [&](PaintedPoint& point, int side, int ring) {
            if (ring == 0 && lod == 0) {
                point.position.y -= side % 2 == 0 ? model.random.uniform(0.03F, 0.08F) : 0.0F;
                point.paint = point.paint.tinted(vec3(model.random.uniform(0.75F, 1.25F)));
            }
            bend(point, side, ring);
        });
    }
    const Paint rafters = thatch.tinted(vec3(0.5F)).shaded(0.6F);
    model.lathe({{0.8F, kEaves + 0.2F, rafters}, {1.39F, kEaves, rafters}}, byLod(lod, 22, 14, 0), bend);
}

void addLantern(MeshBuilder& model, vec3 at, float size) {
    model.beam(at - vec3(0.0F, size, 0.0F), at + vec3(0.0F, size, 0.0F), vec2(0.7F * size), kLamplight);
    model.beam(at + vec3(0.0F, size, 0.0F), at + vec3(0.0F, 1.5F * size, 0.0F), vec2(0.9F * size), kIron);
    model.beam(at + vec3(0.0F, size, 0.0F), at + vec3(0.0F, 3.2F * size, 0.0F), vec2(0.15F * size), kIron);
}

void addDoorAndWindows(MeshBuilder& model, int variant, int lod) {
    const int sides = byLod(lod, 16, 10, 0);
    const vec3 ahead(0.0F, 0.0F, 1.0F);
    model.boss({0.0F, 0.33F, 0.97F}, ahead, {0.36F, 0.46F}, sides, kTimber, 0.05F);
    model.boss({0.0F, 0.32F, 1.0F}, ahead, {0.29F, 0.39F}, sides,
               {.color = kDoors.at(variant), .roughness = 0.7F, .grain = 0.5F}, 0.03F);
    for (const float heading : {-0.95F, 0.95F, 2.3F, -2.3F}) {
        const vec3 out = around(heading, 1.0F, 0.0F);
        const vec3 middle = around(heading, 0.955F, 0.56F);
        model.boss(middle, out, vec2(0.19F), sides, kTimber, 0.05F);
        model.boss(middle + 0.015F * out, out, vec2(0.135F), sides, kLamplight, 0.03F);
        if (lod == 0) {
            for (const vec3 bar : {vec3(0.0F, 0.14F, 0.0F), 0.14F * vec3(out.z, 0.0F, -out.x)}) {
                model.beam(middle + 0.02F * out - bar, middle + 0.02F * out + bar, vec2(0.014F), kTimber);
            }
        }
    }
    if (lod == 0) {
        for (const float x : {-0.15F, 0.0F, 0.15F}) {
            model.beam({x, 0.0F, 1.005F}, {x, x == 0.0F ? 0.7F : 0.64F, 1.005F}, vec2(0.007F), kIron);
        }
        model.boss({0.2F, 0.32F, 1.015F}, ahead, vec2(0.03F), 6, kGold, 0.8F);
        addLantern(model, {0.48F, 0.76F, 1.14F}, 0.055F);
    }
}

void addNuggets(MeshBuilder& model, vec3 centre, vec3 normal, float spread, float size, int count) {
    for (int nugget = 0; nugget < count; ++nugget) {
        const vec3 offset = around(model.random.uniform(0.0F, 2.0F * kPi), spread * model.random.uniform(), 0.0F);
        model.nugget(centre + offset, normal, size * model.random.uniform(0.6F, 1.2F), 4, kGold);
    }
}

void addCart(MeshBuilder& model, vec3 at) {
    model.beam(at + vec3(0.0F, 0.14F, -0.13F), at + vec3(0.0F, 0.14F, 0.13F), {0.1F, 0.07F}, kPlank);
    for (const float side : {-1.0F, 1.0F}) {
        for (const float along : {-0.075F, 0.075F}) {
            model.boss(at + vec3(0.105F * side, 0.065F, along), {side, 0.0F, 0.0F}, vec2(0.052F), 8, kIron);
        }
        model.beam(at + vec3(0.1F * side, 0.01F, -0.35F), at + vec3(0.1F * side, 0.01F, 0.2F), vec2(0.01F), kIron);
    }
    addNuggets(model, at + vec3(0.0F, 0.22F, 0.0F), {0.0F, 1.0F, 0.0F}, 0.07F, 0.055F, 6);
}

void addAdit(MeshBuilder& model, int lod) {
    constexpr float kFront = 0.66F;
    const Paint dark{.color = vec3(0.004F), .occlusion = 0.2F};
    const Paint ember{.color = {0.2F, 0.07F, 0.01F}, .glow = 0.35F};
    model.polygon(std::array<PaintedPoint, 4>{{{{-0.34F, -0.2F, kFront - 0.04F}, ember},
                                               {{0.34F, -0.2F, kFront - 0.04F}, ember},
                                               {{0.3F, 0.68F, kFront - 0.04F}, dark},
                                               {{-0.3F, 0.68F, kFront - 0.04F}, dark}}});
    if (lod == 2) {
        return;
    }
    for (const float side : {-1.0F, 1.0F}) {
        model.beam({0.35F * side, -0.2F, kFront}, {0.3F * side, 0.68F, kFront}, vec2(0.05F), kPlank);
        model.beam({0.31F * side, 0.48F, kFront}, {0.14F * side, 0.67F, kFront}, vec2(0.026F), kTimber);
        addLantern(model, {0.43F * side, 0.55F, kFront + 0.09F}, 0.04F);
    }
    model.beam({-0.5F, 0.69F, kFront + 0.02F}, {0.5F, 0.72F, kFront + 0.02F}, {0.08F, 0.055F}, kPlank);
    if (lod == 0) {
        addCart(model, {0.04F, 0.0F, 0.84F});
    }
}

} // namespace

Mesh modelHut(int variant, int lod) {
    MeshBuilder model(variant);
    if (lod == 2) {
        model.lathe({{0.95F, -0.5F, kPlaster}, {0.9F, 1.1F, kPlaster.shaded(0.6F)}}, 6);
    } else {
        model.lathe({{0.9F, -0.5F, kPlaster.shaded(0.5F)},
                     {0.95F, 0.35F, kPlaster},
                     {0.94F, 0.7F, kPlaster.shaded(0.8F)},
                     {0.85F, 1.25F, kPlaster.shaded(0.3F)}},
                    byLod(lod, 20, 12, 0));
        addDoorAndWindows(model, variant, lod);
        const vec3 flue = around(variant % 2 == 0 ? -2.0F : 2.0F, 0.66F, 1.2F);
        model.beam(flue, flue + vec3(0.03F, 0.8F, 0.0F), vec2(0.1F), kStone);
        model.beam(flue + vec3(0.03F, 0.8F, 0.0F), flue + vec3(0.034F, 0.88F, 0.0F), vec2(0.135F),
                   kStone.tinted(vec3(0.7F)));
    }
    if (lod == 0) {
        constexpr int kFootings = 15;
        for (int stone = 1; stone < kFootings; ++stone) {
            const float heading = 0.25F + (2.0F * kPi - 0.5F) * static_cast<float>(stone) / kFootings;
            model.nugget(around(heading, 0.93F, 0.08F), around(heading, 1.0F, 0.4F), model.random.uniform(0.13F, 0.19F),
                         6, kStone.tinted(vec3(1.4F)));
        }
        for (const float heading : {-0.55F, 0.55F, 1.6F, -1.6F, kPi}) {
            model.beam(around(heading, 0.95F, 0.0F), around(heading + 0.03F, 0.94F, 1.05F), vec2(0.04F), kTimber);
        }
    }
    addRoof(model, variant, lod);
    return model.mesh;
}

Mesh modelMine(int variant, int lod) {
    MeshBuilder model(variant + 7);
    const int faces = byLod(lod, 18, 12, 7);
    const Paint ore = kStone.tinted({1.05F, 0.92F, 0.8F});
    model.rock({0.0F, 0.45F, -0.22F}, {0.95F, 1.05F, 0.72F}, faces, ore, kMoss);
    model.rock({0.0F, 0.92F, 0.32F}, {0.55F, 0.3F, 0.4F}, faces, ore, kMoss);
    for (const float side : {-1.0F, 1.0F}) {
        model.rock({0.6F * side, 0.2F, 0.3F}, {0.34F, 0.68F, 0.42F}, faces, ore, ore);
    }
    addAdit(model, lod);
    // Veins in the rock, and ore at its foot, all round: a mine may stand in the open.
    for (int vein = 0; vein < byLod(lod, 10, 4, 2); ++vein) {
        const int pair = vein / 2;
        const float heading = (vein % 2 == 0 ? 1.0F : -1.0F) * (0.75F + 0.52F * static_cast<float>(pair));
        addNuggets(model, around(heading, 0.88F, 0.03F), around(heading, 0.4F, 1.0F), 0.08F, 0.12F,
                   byLod(lod, 3, 1, 1));
        addNuggets(model, around(heading + 0.15F, pair == 0 ? 0.84F : 0.8F, model.random.uniform(0.3F, 0.5F)),
                   around(heading, 1.0F, 0.3F), 0.05F, 0.12F, byLod(lod, 3, 1, 0));
    }
    return model.mesh;
}

Mesh modelGoldHeap(int variant, int lod) {
    constexpr float kHeight = 0.95F;
    MeshBuilder model(variant);
    const auto radiusAt = [](float t) {
        return 0.93F * (1.0F - t) * (1.0F - 0.25F * std::sin(kPi * t)) + 0.12F * t * (1.0F - t * t);
    };
    const Paint deep = lod == 2 ? kGold : kGold.tinted({0.6F, 0.45F, 0.3F});
    model.lathe({{0.95F, -0.2F, deep},
                 {radiusAt(0.0F), 0.0F, deep},
                 {radiusAt(0.4F), 0.4F * kHeight, deep},
                 {radiusAt(0.8F), 0.8F * kHeight, deep},
                 {0.0F, kHeight, deep}},
                byLod(lod, 14, 10, 6));
    const int nuggets = byLod(lod, 170, 55, 0);
    for (int nugget = 0; nugget < nuggets; ++nugget) {
        const float t = 1.0F - std::sqrt((static_cast<float>(nugget) + 0.3F) / static_cast<float>(nuggets));
        const float heading = 2.39996F * static_cast<float>(nugget);
        const float size = model.random.uniform(0.6F, 1.25F) * (lod == 0 ? 0.085F : 0.13F);
        model.nugget(around(heading, radiusAt(t), t * kHeight), around(heading, 1.1F - t * t, 0.8F), size,
                     byLod(lod, 5, 4, 0), kGold);
    }
    return model.mesh;
}

Mesh modelKerb(int variant, int lod) {
    MeshBuilder model(variant);
    model.lathe({{0.97F, -0.3F, kStone}, {0.93F, 0.05F, kStone}, {0.0F, 0.06F, kGold.tinted(vec3(0.6F))}},
                byLod(lod, 20, 12, 6));
    const int stones = byLod(lod, 26, 20, 0);
    for (int stone = 0; stone < stones; ++stone) {
        const float heading = 2.0F * kPi * static_cast<float>(stone) / static_cast<float>(stones);
        model.nugget(around(heading, 0.9F, 0.06F), around(heading, 0.2F, 1.0F), model.random.uniform(0.11F, 0.15F),
                     byLod(lod, 6, 4, 0), kStone);
    }
    return model.mesh;
}

} // namespace froblins::content::props
