#include <gtest/gtest.h>

#include "tests/render/rig.hpp"

namespace froblins::test {
namespace {

constexpr uvec2 kContactPicture{400, 400};

class Contact : public testing::Test {
protected:
    Contact() {
        rig.frame.settings.bloom = false;
        rig.frame.camera = {vec3(middle.x, 2.5F, middle.y + 3.0F), vec3(middle.x, 0.0F, middle.y), 70.0F};
    }

    /// The sum of the channels where the floor shows at an offset from the middle.
    int brightnessAt(const content::ColorImage& picture, vec2 offset) const {
        const render::Camera camera(rig.frame.camera, kContactPicture);
        const vec3 view = camera.viewFromWorld * vec4(middle.x + offset.x, 0.0F, middle.y + offset.y, 1.0F);
        const ivec2 pixel(0.5F * vec2(kContactPicture) + camera.pixelsPerMetre * vec2(view.x, -view.y) / -view.z);
        const content::Rgba8 color = picture(pixel.x, pixel.y);
        return color.r + color.g + color.b;
    }

    content::ColorImage shoot(bool isOccluded) {
        rig.frame.settings.ambientOcclusion = isOccluded;
        return rig.shoot(kContactPicture).picture;
    }

    Rig rig{"studio"};
    vec2 middle = 0.5F * rig.world.size;
};

TEST_F(Contact, DarkensTheGroundUnderABodyAndLeavesOpenGroundAlone) {
    rig.place({standingAgent(0, middle)});
    for (const render::Quality quality : {render::Quality::Low, render::Quality::High}) {
        rig.frame.settings.worldDetail = quality;
        const content::ColorImage open = shoot(false);
        const content::ColorImage occluded = shoot(true);
        const vec2 betweenFeet(0.0F, 0.22F);
        EXPECT_LT(brightnessAt(occluded, betweenFeet), 0.88 * brightnessAt(open, betweenFeet));
        for (const vec2 away : {vec2(1.3F, 0.0F), vec2(-1.3F, 0.0F), vec2(0.0F, 1.3F), vec2(2.0F, -3.0F)}) {
            EXPECT_EQ(brightnessAt(occluded, away), brightnessAt(open, away)) << away.x << ", " << away.y;
        }
    }
}

TEST_F(Contact, ChangesNothingWhereThereIsNobody) {
    rig.place({});
    EXPECT_EQ(differingPixels(shoot(true), shoot(false)), 0U);
}

TEST_F(Contact, AGhostLightsTheGroundNearItself) {
    rig.place({});
    const content::ColorImage dark = shoot(true);
    const std::array ghost{
        content::Hazard{.kind = content::HazardKind::Ghost, .position = middle + vec2(0.0F, -1.5F), .radius = 3.0F}};
    rig.frame.hazards = ghost;
    EXPECT_GT(brightnessAt(shoot(true), {0.0F, 0.5F}), brightnessAt(dark, {0.0F, 0.5F}) + 6);
}

} // namespace
} // namespace froblins::test
