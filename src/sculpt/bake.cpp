#include "sculpt/bake.hpp"

#include "content/bake/maps.hpp"
#include "core/parallel.hpp"

namespace froblins::sculpt {
namespace {

using content::halved;

constexpr int kOcclusionRays = 48;

/// The cosine-weighted share of the sky that a point sees past its own piece, from cones traced through the field.
float openness(const Field& field, vec3 point, vec3 normal) {
    constexpr float kGoldenAngle = 2.399963F;
    constexpr float kConeSlope = 0.25F;
    const quat frame = facing(normal, std::abs(normal.y) < 0.9F ? kUp : kLeft);
    float sum = 0;
    for (int ray = 0; ray < kOcclusionRays; ++ray) {
        const float spread = 0.9F * (static_cast<float>(ray) + 0.5F) / kOcclusionRays;
        const float angle = kGoldenAngle * static_cast<float>(ray);
        const vec3 direction =
            frame * vec3(std::sqrt(spread) * vec2(std::cos(angle), std::sin(angle)), std::sqrt(1 - spread));
        float clear = 1;
        for (const float reach : {0.015F, 0.035F, 0.07F, 0.13F}) {
            clear = std::min(clear, ramp(-1, 1, field.distance(point + reach * direction) / (kConeSlope * reach)));
        }
        sum += clear;
    }
    return sum / kOcclusionRays;
}

std::vector<float> opennessOfVertices(const Cage& cage, std::span<const Piece> pieces) {
    std::vector<const Field*> fields(cage.vertices.size());
    for (std::size_t t = 0; t < cage.triangles.size(); ++t) {
        for (const std::uint32_t vertex : cage.triangles[t]) {
            fields[vertex] = &pieces[cage.shells[t]].field;
        }
    }
    std::vector<float> shares(fields.size());
    parallelFor(fields.size(), [&](std::size_t i) {
        shares[i] = openness(*fields[i], fields[i]->project(cage.vertices[i].position), cage.vertices[i].normal);
    });
    return shares;
}

} // namespace

Maps bakeMaps(const Cage& cage, std::span<const Piece> pieces, int size) {
    using namespace content::bake;
    const std::vector<float> open = opennessOfVertices(cage, pieces);
    const auto sample = [&](const CagePoint& point) {
        const Piece& piece = pieces[cage.shells[point.triangle]];
        const float rounding = piece.field.distanceAlong(point.position, point.normal);
        const Finish finish = piece.painter(point.position + rounding * point.normal, point.normal);
        const auto [a, b, c] = cage.triangles[point.triangle];
        const float occlusion = dot(vec3(open[a], open[b], open[c]), point.shares) * finish.occlusion;
        DetailSample detail{.height = rounding + finish.height,
                            .surface = toBytes({occlusion, finish.roughness, finish.metalness})};
        std::ranges::transform(finish.colors, detail.colors.begin(), toBytes);
        detail.surface.a = toBytes(vec3(finish.thinness)).r;
        return detail;
    };
    BakedMaps baked =
        content::bake::bakeMaps(cage, {.size = size, .colorCount = kSkinCount, .depth = kDisplacementScale}, sample);
    Maps maps{std::move(baked.displacement), std::move(baked.normals), halved(baked.surface)};
    std::ranges::transform(baked.colors, maps.skins.begin(), halved);
    maps.thinness = halved(maps.surface);
    for (content::Rgba8& texel : maps.thinness.cells()) {
        texel = {texel.a, texel.a, texel.a, 255};
    }
    for (content::Rgba8& texel : maps.surface.cells()) {
        texel.a = 255;
    }
    return maps;
}

} // namespace froblins::sculpt
