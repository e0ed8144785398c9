#include <gtest/gtest.h>

#include "content/props/scenery.hpp"
#include "tests/render/rig.hpp"

namespace froblins::test {
namespace {

constexpr uvec2 kPropPicture{640, 360};

/// The triangles of the props in view, by the manual's rules for `low`, and from the camera's angles.
std::uint64_t expectedPropTriangles(const content::World& world, const render::Camera& camera) {
    const auto models = content::props::modelsOf(world, world.terrain);
    const vec2 halfAngles = glm::atan(0.5F * vec2(camera.size) / camera.pixelsPerMetre);
    std::uint64_t triangles = 0;
    for (const auto& placed : content::props::placementsOf(world, world.terrain, count32(models), {})) {
        const content::props::PropModel& model = models[placed.model];
        Box box;
        for (const content::props::Mesh& mesh : model.lods) {
            std::ranges::for_each(mesh.vertices, [&](const auto& vertex) { box.include(vertex.position); });
        }
        const vec3 middle = placed.toWorld(box.centre(), placed.grownSize);
        float radius = 0.0F;
        for (int corner = 0; corner < 8; ++corner) {
            const vec3 point = glm::mix(box.min, box.max, vec3(corner & 1, corner >> 1 & 1, corner >> 2));
            radius = std::max(radius, glm::distance(placed.toWorld(point, placed.grownSize), middle));
        }
        const vec3 centre = camera.viewFromWorld * vec4(middle, 1.0F);

        const vec2 sides = glm::abs(vec2(centre)) * glm::cos(halfAngles) + centre.z * glm::sin(halfAngles);
        const float range = glm::length(centre);
        const float pixels = radius * camera.pixelsPerMetre / range * std::min(model.thinningRange / range, 1.0F);
        if (std::max({sides.x, sides.y, centre.z + camera.nearDistance}) <= radius && pixels >= 3.5F) {
            const auto lod =
                std::ranges::count_if(std::array{380.0F, 140.0F, 44.0F}, [&](float least) { return pixels < least; });
            triangles += model.lods.at(std::min(lod, std::ssize(model.lods) - 1)).indices.size() / 3;
        }
    }
    return triangles;
}

class PropCulling : public testing::Test {
protected:
    void SetUp() override {
        if (!canCountTriangles()) {
            GTEST_SKIP() << "the device has no pipeline statistics";
        }
        rig.place({});
        rig.frame.settings.shadows = false;
        rig.frame.settings.tess = render::TessMode::Off;
        rig.frame.settings.raster = render::Raster::Hardware; // so that the driver counts them all
    }

    std::uint64_t trianglesWith(render::Culling culling) {
        rig.frame.settings.culling = culling;
        return rig.countTriangles(kPropPicture);
    }

    Rig rig{"valley"};
};

TEST_F(PropCulling, DrawsThePropsInTheFrustumAtTheLodsThatTheCpuPicks) {
    // Their lanterns and smoke would add triangles.
    std::erase_if(rig.world.props, [](const content::Prop& prop) {
        return prop.kind == content::PropKind::Hut || prop.kind == content::PropKind::Mine;
    });
    const content::World furnished = rig.world;
    content::World bare = rig.world;
    bare.props.clear();
    for (const auto& [name, viewpoint] : furnished.cameras) {
        rig.frame.camera = viewpoint;
        rig.renderer.updateWorld(bare);
        const std::uint64_t others = trianglesWith(render::Culling::Frustum);
        rig.renderer.updateWorld(furnished);
        const std::uint64_t expected = expectedPropTriangles(furnished, {viewpoint, kPropPicture});
        EXPECT_GT(expected, 1000U) << name;
        EXPECT_EQ(trianglesWith(render::Culling::Frustum) - others, expected) << name;
    }
}

TEST_F(PropCulling, HiZRemovesPropsBehindTheHillsAndChangesNoPixel) {
    // The named cameras look down into the valley, where little is hidden. These stand on the ground outside it.
    const content::Heightfield& terrain = rig.world.terrain;
    std::uint64_t allInFrustum = 0;
    std::uint64_t allShown = 0;
    for (const vec2 side : {vec2(1, 0), vec2(0, 1), vec2(-1, 0), vec2(0, -1)}) {
        rig.frame.camera = {terrain.pointAt(300.0F * side, 2.0F), terrain.pointAt({0.0F, 0.0F}, 60.0F)};
        const std::uint64_t inFrustum = trianglesWith(render::Culling::Frustum);
        const content::ColorImage expected = rig.shoot(kPropPicture).picture;
        const std::uint64_t shown = trianglesWith(render::Culling::Occlusion);
        EXPECT_LT(shown, inFrustum) << side.x << ", " << side.y;
        allInFrustum += inFrustum;
        allShown += shown;
        EXPECT_EQ(differingPixels(rig.shoot(kPropPicture).picture, expected), 0U) << side.x << ", " << side.y;
    }
    EXPECT_LT(allShown, allInFrustum * 8 / 10);
}

} // namespace
} // namespace froblins::test
