#include <gmock/gmock.h>

#include "tests/sculpt/shipped.hpp"

namespace froblins::sculpt {
namespace {

std::vector<CageVertex> verticesOn(std::string_view joint, float leastWeight) {
    std::vector<CageVertex> vertices;
    std::ranges::copy_if(shipped().vertices, std::back_inserter(vertices), [&](const CageVertex& vertex) {
        return vertex.influences.bones[0] == shipped().joint(joint) && vertex.influences.weights.x >= leastWeight;
    });
    return vertices;
}

Box boundsOf(const std::vector<CageVertex>& vertices, const std::vector<mat4>& frame) {
    Box box;
    for (const CageVertex& vertex : vertices) {
        box.include(skin(vertex, frame));
    }
    return box;
}

TEST(ShippedClips, AreTheSevenActionsAndLoopWithoutAJump) {
    using testing::Key;
    EXPECT_THAT(shipped().animations, testing::UnorderedElementsAre(Key("idle"), Key("walk"), Key("run"), Key("carry"),
                                                                    Key("mine"), Key("eat"), Key("sleep")));
    for (const auto& [name, clip] : shipped().animations) {
        EXPECT_TRUE(clip.frames.front() == clip.frames.back()) << name;
        // A jump shows as a jolt, which should be no worse across the loop's end than anywhere else.
        const std::size_t count = clip.frames.size() - 1;
        std::vector<float> jolts(count);
        for (std::size_t i = 0; i < count; ++i) {
            for (const CageVertex& v : shipped().vertices) {
                const vec3 between = skin(v, clip.frames[(i + count - 1) % count]) + skin(v, clip.frames[i + 1]);
                jolts[i] = std::max(jolts[i], distance(between / 2.0F, skin(v, clip.frames[i])));
            }
        }
        EXPECT_LT(jolts[0], 1.2F * *std::max_element(jolts.begin() + 1, jolts.end() - 1)) << name;
    }
}

TEST(ShippedClips, PlantedToesKeepPaceWithTheGround) {
    constexpr float kContactHeight = 0.0001F; // Metres above their height in the bind pose
    for (const std::string name : {"walk", "run", "carry", "idle", "mine"}) {
        const auto& frames = shipped().animations.at(name).frames;
        const float stride = name == "idle" || name == "mine" ? 0 : sheetValue(name);
        const vec3 groundStep = -kForward * stride / static_cast<float>(frames.size() - 1);
        for (const char* toes : {"toes.L", "toes.R"}) {
            const CageVertex tip = std::ranges::max(verticesOn(toes, 1), {}, [](auto& v) { return v.position.z; });
            std::size_t planted = 0;
            for (std::size_t i = 1; i < frames.size(); ++i) {
                const vec3 from = skin(tip, frames[i - 1]);
                const vec3 to = skin(tip, frames[i]);
                if (std::max(from.y, to.y) < tip.position.y + kContactHeight) {
                    ++planted;
                    EXPECT_LT(distance(to - from, groundStep), 0.0005F) << name << ' ' << toes << " frame " << i;
                }
            }
            EXPECT_GE(planted, frames.size() * (name == "run" ? 3 : 5) / 10) << name << ' ' << toes;
        }
    }
}

TEST(ShippedClips, RestOnTheGroundWithoutSinkingIn) {
    for (const auto& [name, clip] : shipped().animations) {
        for (std::size_t i = 0; i < clip.frames.size(); ++i) {
            const float lowest = boundsOf(shipped().vertices, clip.frames[i]).min.y;
            ASSERT_GT(lowest, -0.015F) << name << " frame " << i;
            ASSERT_LT(lowest, name == "run" ? 0.1F : 0.005F) << name << " frame " << i;
        }
    }
}

TEST(ShippedClips, ShowEachPropOnlyInItsOwnAction) {
    for (const auto& [prop, action] : {std::pair{"pickaxe", "mine"}, {"nugget", "carry"}, {"mushroom", "eat"}}) {
        const auto vertices = verticesOn(prop, 1);
        ASSERT_FALSE(vertices.empty()) << prop;
        for (const auto& [name, clip] : shipped().animations) {
            for (const auto& frame : clip.frames) {
                const float size = length(boundsOf(vertices, frame).size());
                ASSERT_TRUE(name == action ? size > 0.2F : size < 0.002F) << prop << " in " << name;
            }
        }
    }
}

TEST(ShippedClips, ThePickStrikesAtKneeHeightFromAboveTheHead) {
    const auto pickaxe = verticesOn("pickaxe", 1);
    Box swept;
    for (const auto& frame : shipped().animations.at("mine").frames) {
        const Box box = boundsOf(pickaxe, frame);
        swept.include(box.min);
        swept.include(box.max);
    }
    EXPECT_NEAR(swept.min.y, 0.28F, 0.05F);
    EXPECT_GT(swept.max.y, sheetValue("height") + 0.3F);
}

TEST(ShippedClips, TheSheetGivesTheStandingHeight) {
    std::vector<CageVertex> bare = shipped().vertices;
    std::erase_if(bare, [](const CageVertex& vertex) { return vertex.influences.bones[0] == shipped().joint("hat"); });
    std::vector<float> heights;
    for (const auto& frame : shipped().animations.at("idle").frames) {
        heights.push_back(boundsOf(bare, frame).size().y);
    }
    std::ranges::sort(heights);
    EXPECT_NEAR(sheetValue("height"), heights[heights.size() / 2], 1e-4);
    EXPECT_NEAR(sheetValue("height"), 1, 0.05);
}

} // namespace
} // namespace froblins::sculpt
