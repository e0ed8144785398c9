#include "sculpt/bake.hpp"

#include <gtest/gtest.h>

#include "tests/sculpt/shipped.hpp"

namespace froblins::sculpt {
namespace {

template <typename Pixel, typename Convert>
auto bilinear(const Grid<Pixel>& map, vec2 uv, Convert convert) {
    const vec2 at = uv * vec2(map.size()) - 0.5F;
    const ivec2 low = floor(at);
    const auto row = [&](int y) {
        return glm::mix(convert(map.clamped(low.x, y)), convert(map.clamped(low.x + 1, y)), glm::fract(at.x));
    };
    return glm::mix(row(low.y), row(low.y + 1), glm::fract(at.y));
}

/// What a renderer makes of a cage and its maps at one point.
struct Rendered {
    vec3 position;
    vec3 normal;
};

Rendered render(const std::vector<CageVertex>& vertices, const Triangle& triangle, vec3 weights, const Maps& maps) {
    CageVertex v;
    for (int i = 0; i < 3; ++i) {
        v.position += weights[i] * vertices[triangle[i]].position;
        v.normal += weights[i] * vertices[triangle[i]].normal;
        v.tangent += weights[i] * vertices[triangle[i]].tangent;
        v.uv += weights[i] * vertices[triangle[i]].uv;
    }
    const vec3 normal = normalize(v.normal);
    const vec3 tangent = normalize(v.tangent);
    const float level = bilinear(maps.displacement, v.uv, [](float value) { return value / 65535; });
    const vec3 local = bilinear(maps.normals, v.uv, [](vec3 value) { return value / 127.5F - 1.0F; });
    return {v.position + normal * (level - 0.5F) * kDisplacementScale,
            normalize(local.x * tangent + local.y * cross(normal, tangent) + local.z * normal)};
}

TEST(Baking, RebuildsARippledBallFromACoarseCage) {
    constexpr float kRadius = 0.2F;
    constexpr float kAmplitude = 0.01F;
    constexpr vec3 kWave{6, 8, 0}; // Radians for each unit of direction
    const std::array pieces{Piece{
        .field = {{Part{{Form{ball(vec3(0), kRadius)}}}}, Symmetry::None},
        .gridSpacing = 0.02F,
        .triangleCount = 300,
        .chartPlan = [](vec3, vec3 normal) { return ChartHint{normal.z > 0 ? 1 : 0}; },
        .painter = [&](vec3 point, vec3) { return Finish{kAmplitude * std::sin(dot(kWave, normalize(point)))}; }}};
    const Cage cage = buildCage(pieces);
    const Maps maps = bakeMaps(cage, pieces, 512);

    for (const Triangle& triangle : cage.triangles) {
        for (const vec3 weights : {vec3(1, 0, 0), vec3(0, 0.5F, 0.5F), vec3(0.2F, 0.3F, 0.5F)}) {
            const auto [position, normal] = render(cage.vertices, triangle, weights, maps);
            const vec3 out = normalize(position);
            const float radius = kRadius + kAmplitude * std::sin(dot(kWave, out));
            const vec3 slope = kAmplitude * std::cos(dot(kWave, out)) * (kWave - out * dot(kWave, out)) / radius;
            ASSERT_NEAR(length(position), radius, 0.001);
            ASSERT_GT(dot(normal, normalize(out - slope)), std::cos(glm::radians(4.0F)));
        }
    }
}

TEST(ShippedMaps, NormalsAgreeWithTheDisplacedSurface) {
    const Maps maps{content::readGreyImage(shippedPath("froblin_displacement.png")),
                    content::readColorImage(shippedPath("froblin_normal.png"))};
    ASSERT_EQ(sheetValue("displacement_scale"), kDisplacementScale);
    std::vector<float> errors;
    for (const Triangle& triangle : shipped().triangles) {
        const auto at = [&](vec3 nudge) {
            return render(shipped().vertices, triangle, 1.0F / 3 + 0.01F * nudge, maps);
        };
        const Corners facet{at({2, -1, -1}).position, at({-1, 2, -1}).position, at({-1, -1, 2}).position};
        errors.push_back(distance(normalize(areaVector(facet)), at(vec3(0)).normal));
    }
    std::ranges::sort(errors);
    EXPECT_LT(errors[errors.size() / 2], glm::radians(2.5F));
    EXPECT_LT(errors[errors.size() * 99 / 100], glm::radians(15.0F));
    EXPECT_LT(errors.back(), 1) << "the surface folds over somewhere";
}

TEST(ShippedMaps, WartsStandCentimetresProudAndAreNotClipped) {
    const content::GreyImage map = content::readGreyImage(shippedPath("froblin_displacement.png"));
    EXPECT_EQ(map.size(), ivec2(2048));
    const auto [lowest, highest] = std::ranges::minmax(map.cells());
    EXPECT_GT(lowest, 0);
    EXPECT_LT(highest, 65535);
    EXPECT_GT((highest / 65535.0 - 0.5) * kDisplacementScale, 0.025);
}

} // namespace
} // namespace froblins::sculpt
