// Mushrooms, boulders, trees and the ghost.
#include <cmath>

#include "content/props/models.hpp"

namespace froblins::content::props {
namespace {

struct Toadstool {
    vec3 crown;
    vec3 brim;
    float capRadius;
    float capRise;
    float brimHeight;
    float lean; ///< How far the top stands from over the foot
};

constexpr std::array<Toadstool, kPropVariants> kToadstools = {{
    {{0.33F, 0.01F, 0.008F}, {0.48F, 0.035F, 0.012F}, 3.6F, 2.1F, 5.0F, 0.5F},
    {{0.42F, 0.05F, 0.008F}, {0.58F, 0.19F, 0.015F}, 3.7F, 1.5F, 5.9F, -0.45F},
    {{0.28F, 0.008F, 0.015F}, {0.45F, 0.022F, 0.02F}, 3.2F, 2.5F, 4.7F, -0.7F},
    {{0.05F, 0.018F, 0.24F}, {0.2F, 0.055F, 0.4F}, 2.8F, 2.9F, 5.4F, 0.9F},
}};

constexpr Paint kFlesh{.color = {0.55F, 0.46F, 0.35F}, .roughness = 0.8F};

/// Leans a point over with the stem, and tips the cap the same way.
vec3 leant(const Toadstool& shape, vec3 point) {
    const float share = std::max(point.y, 0.0F) / (shape.brimHeight + shape.capRise);
    return point + vec3(shape.lean * share * share, -0.2F * shape.lean * share * point.x, 0.0F);
}

/// The cap's radius and height, from its brim at 0 to its crown at 1.
vec2 capProfile(const Toadstool& shape, float t) {
    const float angle = 0.5F * kPi * t;
    return {t < 1.0F ? shape.capRadius * std::pow(std::cos(angle), 1.15F) : 0.0F,
            shape.brimHeight + shape.capRise * std::sin(angle)};
}

void addStem(MeshBuilder& model, const Toadstool& shape, int lod) {
    const auto lean = [&](PaintedPoint& point, int, int) { point.position = leant(shape, point.position); };
    const float top = shape.brimHeight + 0.6F;
    const Paint foot = kFlesh.tinted({0.55F, 0.5F, 0.33F}).shaded(0.6F);
    if (lod == 2) {
        model.lathe({{1.0F, -0.8F, kFlesh}, {0.6F, top, kFlesh.shaded(0.6F)}}, 4, lean);
        return;
    }
    model.lathe({{0.85F, -0.8F, foot},
                 {1.05F, 0.25F, foot},
                 {0.96F, 1.1F, kFlesh},
                 {0.68F, 0.48F * top, kFlesh},
                 {0.58F, 0.78F * top, kFlesh.shaded(0.8F)},
                 {0.8F, top, kFlesh.shaded(0.55F)}},
                byLod(lod, 12, 6, 4), lean);
    if (lod == 0) {
        model.lathe({{0.5F, 0.68F * top, kFlesh.shaded(0.4F)},
                     {1.08F, 0.62F * top, kFlesh},
                     {0.84F, 0.71F * top, kFlesh},
                     {0.55F, 0.77F * top, kFlesh}},
                    16, [&](PaintedPoint& point, int side, int ring) {
                        point.position.y += ring == 1 ? 0.12F * static_cast<float>(side % 2) : 0.0F;
                        lean(point, side, ring);
                    });
    }
}

void addCap(MeshBuilder& model, const Toadstool& shape, int lod) {
    const int steps = byLod(lod, 6, 3, 2);
    const int sides = byLod(lod, 24, 13, 8);
    std::vector<Ring> cap;
    const Ring lip{0.92F * shape.capRadius, shape.brimHeight - 0.22F, kFlesh.tinted({1.0F, 0.7F, 0.5F})};
    if (lod == 0) {
        cap.push_back(lip);
    }
    for (int step = 0; step <= steps; ++step) {
        const float t = static_cast<float>(step) / static_cast<float>(steps);
        const vec2 at = capProfile(shape, t);
        cap.push_back(
            {at.x, at.y, {.color = glm::mix(shape.brim, shape.crown, std::min(1.7F * t, 1.0F)), .roughness = 0.7F}});
    }
    model.lathe(cap, sides, [&](PaintedPoint& point, int, int) { point.position = leant(shape, point.position); });

    // The gills glow a little, as if the sun shone through the cap.
    const Paint gills{.color = {0.7F, 0.42F, 0.24F}, .glow = 0.17F};
    const Ring& rim = cap.front();
    model.lathe({{0.0F, shape.brimHeight + 0.55F, gills.tinted(vec3(0.3F))}, {rim.radius, rim.height, gills}},
                lod == 0 ? 2 * sides : sides, [&](PaintedPoint& point, int side, int) {
                    point.paint = point.paint.tinted(vec3(side % 2 == 0 || lod > 0 ? 1.0F : 0.45F));
                    point.position = leant(shape, point.position);
                });
}

void addSpots(MeshBuilder& model, const Toadstool& shape, int lod) {
    constexpr int kSpots = 24;
    for (int spot = 0; spot < kSpots; ++spot) {
        const float t = std::asin((static_cast<float>(spot) + 3.0F) / (kSpots + 2.4F)) / (0.5F * kPi);
        const float heading = 2.39996F * static_cast<float>(spot) + model.random.uniform(-0.15F, 0.15F);
        const float radius = shape.capRadius * model.random.uniform(0.055F, 0.125F);
        const auto on = [&](float turn, float rise) {
            const vec2 at = capProfile(shape, t + rise);
            return leant(shape, around(heading + turn, at.x, at.y));
        };
        const vec3 normal = glm::cross(on(0.01F, 0.0F) - on(-0.01F, 0.0F), on(0.0F, 0.01F) - on(0.0F, -0.01F));
        if (lod == 0 || radius > (lod == 1 ? 0.075F : 0.1F) * shape.capRadius) {
            model.boss(on(0.0F, 0.0F) - (0.02F + 0.04F * static_cast<float>(lod)) * glm::normalize(normal), normal,
                       {radius, 0.85F * radius}, byLod(lod, 12, 6, 3), {.color = {0.66F, 0.62F, 0.52F}});
        }
    }
}

void addConifer(MeshBuilder& model, const Paint& needles, float height, int lod) {
    const int tiers = byLod(lod, 6, 4, 2);
    const float skirt = lod == 2 ? 0.0F : 0.55F;
    for (int tier = 0; tier < tiers; ++tier) {
        const float t = static_cast<float>(tier) / static_cast<float>(tiers);
        const float radius = 1.1F * (1.0F - 0.88F * t);
        const float base = glm::mix(skirt, height, 0.92F * t);
        const float tip =
            std::min(base + (1.9F - 0.25F * static_cast<float>(lod)) * height / static_cast<float>(tiers), height);
        const Ring hem{radius, base, needles.tinted(vec3(1.15F + 0.5F * t))};
        const Ring peak{0.0F, tip, needles.tinted(vec3(tier + 1 == tiers ? 1.3F : 0.45F))};
        if (lod == 0) {
            model.lathe({{0.0F, base + 0.25F, needles.shaded(0.4F)}, hem, peak}, 14,
                        [&](PaintedPoint& point, int side, int ring) {
                            if (ring == 1 && (side + tier) % 2 == 0) {
                                point.position = point.position * vec3(0.7F, 1.0F, 0.7F) + vec3(0.0F, 0.14F, 0.0F);
                                point.paint = point.paint.tinted(vec3(0.65F));
                            }
                        });
        } else {
            model.lathe({hem, peak}, byLod(lod, 0, 7, 5));
        }
    }
}

void addBroadleaf(MeshBuilder& model, const Paint& leaves, int lod) {
    const Paint sunlit = leaves.tinted({1.6F, 1.45F, 1.0F});
    if (lod == 2) {
        model.lathe(
            {{0.0F, 0.1F, kTimber}, {1.0F, 1.2F, leaves.shaded(0.7F)}, {0.85F, 2.4F, leaves}, {0.0F, 2.95F, sunlit}},
            5);
        return;
    }
    model.rock({0.0F, 2.2F, 0.0F}, vec3(0.85F), byLod(lod, 24, 9, 0), leaves, sunlit);
    for (int bough = 0; bough < 3; ++bough) {
        const float heading = 2.1F * static_cast<float>(bough);
        model.rock(around(heading, 0.48F, 1.4F + 0.15F * static_cast<float>(bough)), vec3(0.62F), byLod(lod, 16, 7, 0),
                   leaves, sunlit);
    }
}

} // namespace

Mesh modelMushroom(int variant, int lod) {
    MeshBuilder model(variant);
    const Toadstool& shape = kToadstools.at(variant);
    addStem(model, shape, lod);
    addCap(model, shape, lod);
    addSpots(model, shape, lod);
    return model.mesh;
}

Mesh modelBoulder(int variant, int lod) {
    MeshBuilder model(variant + 40);
    const float height = 0.7F + 0.13F * static_cast<float>(variant);
    // The two finer LODs share their main block: a rock changes its outline too much with its faces.
    model.rock({0.0F, 0.1F, 0.0F}, {0.98F, height, 0.85F}, byLod(lod, 19, 19, 8), kStone, kMoss);
    for (int chip = 0; chip < byLod(lod, 3, 0, 0); ++chip) {
        const float size = model.random.uniform(0.22F, 0.4F);
        model.rock(around(model.random.uniform(0.0F, 2.0F * kPi), 0.74F, 0.05F), vec3(size), 10, kStone, kStone);
    }
    return model.mesh;
}

Mesh modelTree(int variant, int lod) {
    MeshBuilder model(variant);
    if (lod < 2) {
        model.lathe({{0.2F, -0.8F, kTimber}, {0.1F, 1.6F, kTimber.shaded(0.5F)}}, byLod(lod, 6, 3, 0));
    }
    if (variant == kPropVariants - 1) {
        addBroadleaf(model, {.color = {0.11F, 0.15F, 0.018F}}, lod);
    } else {
        const auto step = static_cast<float>(variant);
        addConifer(model, {.color = {0.024F + 0.011F * step, 0.088F + 0.008F * step, 0.045F - 0.008F * step}},
                   4.5F - 0.45F * step, lod);
    }
    return model.mesh;
}

Mesh modelGhost() {
    constexpr int kSides = 28;
    constexpr Paint kSheet{.color = {0.42F, 0.8F, 1.0F}, .glow = 1.0F};
    constexpr Paint kHollow{.color = {0.0F, 0.015F, 0.05F}};
    MeshBuilder model(0);
    model.lathe({{0.66F, 0.0F, kSheet},
                 {0.58F, 0.35F, kSheet},
                 {0.52F, 0.7F, kSheet},
                 {0.5F, 1.05F, kSheet},
                 {0.5F, 1.35F, kSheet},
                 {0.47F, 1.55F, kSheet},
                 {0.38F, 1.72F, kSheet},
                 {0.22F, 1.85F, kSheet},
                 {0.0F, 1.9F, kSheet}},
                kSides, [](PaintedPoint& point, int side, int ring) {
                    const float fold = std::sin(2.0F * kPi * 7.0F * static_cast<float>(side) / kSides) *
                                       std::max(1.0F - 0.3F * static_cast<float>(ring), 0.0F);
                    point.position = point.position * vec3(1.0F + 0.1F * fold, 1.0F, 1.0F + 0.1F * fold) -
                                     vec3(0.0F, 0.14F * fold, 0.0F);
                });
    for (const float side : {-1.0F, 1.0F}) {
        // An arm is a lathe laid over: up and out, then drooping forward.
        model.lathe(
            {{0.2F, 0.0F, kSheet},
             {0.16F, 0.25F, kSheet},
             {0.12F, 0.45F, kSheet},
             {0.08F, 0.58F, kSheet},
             {0.0F, 0.64F, kSheet}},
            10, [side](PaintedPoint& point, int, int) {
                const vec3 p = point.position;
                point.position = {side * (0.42F + p.y), 1.0F - side * p.x + 0.6F * p.y, p.z + 0.05F + 0.9F * p.y * p.y};
            });
    }
    for (const float side : {-1.0F, 1.0F}) {
        model.boss(around(0.42F * side, 0.5F, 1.43F), around(0.42F * side, 1.0F, 0.15F), {0.095F, 0.14F}, 12, kHollow);
    }
    model.boss({0.0F, 1.12F, 0.51F}, {0.0F, 0.0F, 1.0F}, {0.1F, 0.13F}, 12, kHollow);
    return model.mesh;
}

} // namespace froblins::content::props
