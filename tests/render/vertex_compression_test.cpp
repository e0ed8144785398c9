#include <gtest/gtest.h>

#include <cmath>

#include "core/random.hpp"
#include "fixtures_shaders.hpp"
#include "gpu/blocking.hpp"
#include "tests/support/device.hpp"

namespace froblins::test {
namespace {

struct Vertex {
    vec3 position;
    float u;
    vec3 normal;
    float v;
    vec4 tangent;
};

struct Range {
    vec4 boxMin{-1.2F, -0.1F, -0.9F, 0.0F};
    vec4 boxSize{2.4F, 1.7F, 2.0F, 0.0F};
    vec4 uvMinAndSize{-1.0F, 0.0F, 3.0F, 1.0F};
};

/// One in four has a component of exactly zero, and the first are the axes: the poles and the seam of the azimuth.
vec3 randomDirection(Random& random, std::uint32_t index) {
    vec3 direction(random.uniform(-1, 1), random.uniform(-1, 1), random.uniform(-1, 1));
    if (index < 6) {
        direction = vec3(0.0F);
        direction[static_cast<int>(index / 2)] = index % 2 == 0 ? 1.0F : -1.0F;
    } else if (index % 4 == 0) {
        direction[static_cast<int>(random.below(3))] = 0.0F;
    }
    return glm::normalize(direction);
}

float degreesBetween(vec3 a, vec3 b) {
    return glm::degrees(std::atan2(glm::length(glm::cross(a, b)), glm::dot(a, b)));
}

TEST(VertexCompression, StaysWithinTheStatedErrorBounds) {
    const Range range;
    Random random(7);
    std::vector<Vertex> vertices(16384);
    for (std::uint32_t i = 0; i < vertices.size(); ++i) {
        const vec3 inBox =
            i < 2 ? vec3(static_cast<float>(i)) : vec3(random.uniform(), random.uniform(), random.uniform());
        vertices[i] = {vec3(range.boxMin) + vec3(range.boxSize) * inBox, random.uniform(-1, 2),
                       randomDirection(random, i), random.uniform(),
                       vec4(randomDirection(random, i), random.below(2) == 0 ? 1.0F : -1.0F)};
    }
    const gpu::Buffer buffer = gpu::uploadBuffer(device(), "vertices", gpu::bytesOf(vertices));
    const gpu::Pipeline repack(device(), shaders::fixtures::repack_comp);
    gpu::runNow(device(), [&](gpu::Commands& commands) {
        commands.bind(repack, {buffer});
        commands.push(range);
        commands.dispatch(count32(vertices));
    });

    const std::vector<Vertex> unpacked = gpu::download<Vertex>(device(), buffer);
    constexpr float kHalfStep = 1.0F / 131070.0F + 3e-7F; // with a few roundings of a float
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        const Vertex& before = vertices[i];
        const Vertex& after = unpacked[i];
        const vec3 error = glm::abs(after.position - before.position) / vec3(range.boxSize);
        ASSERT_LE(std::max({error.x, error.y, error.z}), kHalfStep) << i;
        ASSERT_NEAR(after.u, before.u, kHalfStep * range.uvMinAndSize.z) << i;
        ASSERT_NEAR(after.v, before.v, kHalfStep * range.uvMinAndSize.w) << i;
        ASSERT_LE(degreesBetween(after.normal, before.normal), 0.06F) << i;
        ASSERT_LE(degreesBetween(after.tangent, before.tangent), 0.07F) << i;
        ASSERT_EQ(after.tangent.w, before.tangent.w) << i;
    }
}

} // namespace
} // namespace froblins::test
