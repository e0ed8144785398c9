#include <glm/gtc/packing.hpp>

#include <cstdlib>
#include <fstream>

#include "content/land/landform.hpp"
#include "core/log.hpp"
#include "gpu/blocking.hpp"
#include "render/terrain/ground.hpp"
#include "tests/support/device.hpp"
#include "tests/support/files.hpp"

namespace froblins::render {
namespace {

using testing::Contains;
using testing::HasSubstr;

constexpr vec3 kSky{0.2F, 0.5F, 0.9F};

/// Bakes level ground, or another shape, into a cache folder of its own.
class LightMap : public testing::Test {
protected:
    LightMap() { world.terrain = content::levelGround(world.size); }

    void shapeGround(float (*heightAt)(vec2)) {
        Grid<float>& heights = world.terrain.heights;
        for (int y = 0; y < heights.height(); ++y) {
            for (int x = 0; x < heights.width(); ++x) {
                heights(x, y) = heightAt(world.terrain.groundOf(vec2(x, y)));
            }
        }
    }

    /// Returns what it logged.
    std::vector<std::string> bake() {
        const log::Capture log;
        const Ground ground(device, world, air);
        texels = gpu::download<std::uint64_t>(ground.lightMap());
        return log.lines();
    }

    vec4 layerAt(vec2 ground, int layer) const {
        const ivec2 texel(glm::round(0.5F * world.terrain.sampleOf(ground)));
        return glm::unpackHalf4x16(texels(texel.x, texel.y + layer * texels.height() / shared::kLightMapLayers));
    }

    /// Irradiance over pi.
    vec3 residualAt(vec2 ground, vec3 normal) const {
        return vec4(normal, 1.0F) * glm::mat3x4(layerAt(ground, 0), layerAt(ground, 1), layerAt(ground, 2));
    }

    gpu::Device& device = test::device(); ///< Made first, so that the driver keeps its own cache where it was
    test::TempCache cache;
    content::World world{.size = vec2(8.0F), .backdrop = content::Backdrop::Studio};
    shared::Atmosphere air{.zenith = kSky, .hazeHeight = 1.0F, .horizon = kSky};
    Grid<std::uint64_t> texels;
};

TEST_F(LightMap, FlatOpenGroundUnderAUniformSkyGetsTheClosedFormIrradiance) {
    air.sunlight = vec3(2.0F);
    bake();
    // E = pi L from the sky. The sun is the dominant light, so none of it is in the residual.
    EXPECT_LT(glm::distance(residualAt(vec2(4.0F), {0.0F, 1.0F, 0.0F}), kSky), 0.003F);
    EXPECT_EQ(layerAt(vec2(4.0F), shared::kSunLayer).x, 1.0F);
    // A wall sees half of the sky and half of the ground; a ceiling sees only the ground, sunlit as well as skylit.
    const vec3 bounce = residualAt(vec2(4.0F), {0.0F, -1.0F, 0.0F});
    EXPECT_LT(glm::distance(residualAt(vec2(4.0F), {1.0F, 0.0F, 0.0F}), 0.5F * (kSky + bounce)), 0.003F);
    EXPECT_GT(bounce.r / bounce.b, 2.0F * kSky.r / kSky.b);
}

TEST_F(LightMap, AWallCastsAShadowOfItsHeightOverTheSunsTangentAndHidesTheSky) {
    world.sun = {.azimuthDegrees = -90.0F, .elevationDegrees = 45.0F};
    shapeGround([](vec2 ground) { return ground.x < -1.0F ? 6.0F : 0.0F; });
    bake();
    EXPECT_EQ(layerAt({3.0F, 4.0F}, shared::kSunLayer).x, 0.0F);
    EXPECT_EQ(layerAt({6.0F, 4.0F}, shared::kSunLayer).x, 1.0F);
    EXPECT_NEAR(layerAt({2.0F, 4.0F}, shared::kSunLayer).z, 2.7F, 0.5F) << "the shadow's height";
    EXPECT_LT(residualAt({2.0F, 4.0F}, {-1.0F, 0.0F, 0.0F}).b, 0.7F * residualAt({2.0F, 4.0F}, {1.0F, 0.0F, 0.0F}).b);
}

TEST_F(LightMap, IsCachedByContent) {
    EXPECT_THAT(bake(), Contains(HasSubstr("Baking")));
    const Grid<std::uint64_t> first = texels;
    EXPECT_THAT(bake(), testing::IsEmpty());
    EXPECT_EQ(texels, first);
    world.terrain.heights(48, 48) = 2.0F;
    EXPECT_THAT(bake(), Contains(HasSubstr("Baking")));
    world.sun.azimuthDegrees += 1.0F;
    EXPECT_THAT(bake(), Contains(HasSubstr("Baking")));
}

TEST_F(LightMap, ADamagedCacheIsRebuilt) {
    bake();
    const Grid<std::uint64_t> first = texels;
    const Path file = std::filesystem::directory_iterator(cache / "froblins")->path();
    std::fstream(file, std::ios::in | std::ios::out | std::ios::binary).seekp(1000) << "noise";
    EXPECT_THAT(bake(), Contains(HasSubstr("damaged")));
    EXPECT_EQ(texels, first);
    std::filesystem::resize_file(file, 100);
    EXPECT_THAT(bake(), Contains(HasSubstr("damaged")));
    EXPECT_THAT(bake(), testing::IsEmpty());
    EXPECT_EQ(texels, first);
}

TEST_F(LightMap, ACacheThatCannotBeWrittenIsOnlyAWarning) {
    cache.write("froblins", "a file where the folder should be");
    EXPECT_THAT(bake(), Contains(HasSubstr("cannot be kept")));
    EXPECT_NEAR(residualAt(vec2(4.0F), {0.0F, 1.0F, 0.0F}).b, kSky.b, 0.003F);
}

} // namespace
} // namespace froblins::render
