#include <gtest/gtest.h>

#include <cmath>

#include "tests/render/rig.hpp"

namespace froblins::test {
namespace {

constexpr uvec2 kFigureSize{96, 96};

struct Figure {
    std::vector<bool> covered;
    vec3 meanColor{0.0F};
};

Figure figureOf(const content::ColorImage& picture, const content::ColorImage& background) {
    Figure figure;
    float pixels = 0.0F;
    for (std::size_t i = 0; i < picture.cells().size(); ++i) {
        figure.covered.push_back(picture.cells()[i] != background.cells()[i]);
        if (figure.covered.back()) {
            figure.meanColor += vec3(picture.cells()[i]);
            pixels += 1.0F;
        }
    }
    figure.meanColor /= pixels;
    return figure;
}

float intersectionOverUnion(const Figure& a, const Figure& b) {
    float both = 0.0F;
    float either = 0.0F;
    for (std::size_t i = 0; i < a.covered.size(); ++i) {
        both += a.covered[i] && b.covered[i] ? 1.0F : 0.0F;
        either += a.covered[i] || b.covered[i] ? 1.0F : 0.0F;
    }
    return both / either;
}

TEST(Impostors, MatchTheMeshInOutlineAndColourFromTheSideAndFromAbove) {
    Rig rig("studio");
    rig.frame.settings.shadows = false;
    rig.frame.settings.ambientOcclusion = false;
    const vec2 middle = 0.5F * rig.world.size;
    std::uint32_t shot = 0;
    for (const float elevation : {0.1F, 0.5F, 0.9F, 1.55F}) {
        for (const float heading : {0.0F, 1.6F, 3.1F, 4.7F}) {
            SCOPED_TRACE(testing::Message() << "elevation " << elevation << ", heading " << heading);
            const vec3 target(middle.x, 0.6F, middle.y);
            rig.frame.camera = {target + 12.0F * vec3(0.0F, std::sin(elevation), std::cos(elevation)), target, 12.0F};
            rig.frame.pose = {shot++ % shared::kActionCount, 0.0F};
            rig.place({});
            const content::ColorImage background = rig.shoot(kFigureSize).picture;

            rig.place({standingAgent(0, middle, heading)});
            rig.frame.settings.lod = render::LodMode::Mid;
            const Figure mesh = figureOf(rig.shoot(kFigureSize).picture, background);
            rig.frame.settings.lod = render::LodMode::Impostor;
            const Figure impostor = figureOf(rig.shoot(kFigureSize).picture, background);
            EXPECT_GT(intersectionOverUnion(mesh, impostor), 0.7F);
            EXPECT_LT(glm::distance(mesh.meanColor, impostor.meanColor), 0.1F * glm::length(mesh.meanColor));
        }
    }
}

} // namespace
} // namespace froblins::test
