#include <gtest/gtest.h>

#include "content/props/models.hpp"

namespace froblins::content::props {
namespace {

TEST(Props, EveryModelStaysWithinItsExtent) {
    const std::map<PropKind, Mesh (*)(int, int)> modellers = {
        {PropKind::Mine, modelMine}, {PropKind::Mushroom, modelMushroom}, {PropKind::Boulder, modelBoulder},
        {PropKind::Hut, modelHut},   {PropKind::GoldHeap, modelGoldHeap}, {PropKind::Tree, modelTree}};
    for (const auto& [kind, modeller] : modellers) {
        vec2 reach{};
        for (int model = 0; model < kPropVariants * kPropLods; ++model) {
            for (const PropVertex& vertex : modeller(model / kPropLods, model % kPropLods).vertices) {
                reach =
                    glm::max(reach, vec2(glm::length(vec2(vertex.position.x, vertex.position.z)), vertex.position.y));
            }
        }
        const PropExtent extent = extentOf({.kind = kind});
        EXPECT_LE(reach.x, extent.radius) << static_cast<int>(kind);
        EXPECT_LE(reach.y, extent.height) << static_cast<int>(kind);
    }
}

} // namespace
} // namespace froblins::content::props
