#include <set>

#include "content/props/scenery.hpp"
#include "tests/support/files.hpp"

namespace froblins::content::props {
namespace {

TEST(PropModels, EachStaysWithinTheExtentOfItsKind) {
    constexpr std::uint32_t kVariants = 12; // More than any kind has
    World world{.ponds = {{}}};
    const Heightfield level{.heights = Grid<float>(2, 2)};
    const std::vector<PropModel>& models = shippedPropModels();
    for (int kind = 0; kind < static_cast<int>(PropKind::Imported); ++kind) {
        vec2 reach{};
        for (std::uint32_t variant = 0; variant < kVariants; ++variant) {
            world.props = {{.kind = static_cast<PropKind>(kind), .radius = 1.0F, .variant = variant}};
            for (const Placement& placement : placementsOf(world, level, count32(models), {})) {
                for (const Mesh& mesh : models[placement.model].lods) {
                    for (const PropVertex& vertex : mesh.vertices) {
                        const vec3 point = placement.toWorld(vertex.position, placement.grownSize);
                        reach = glm::max(reach, vec2(glm::length(vec2(point.x, point.z)), point.y));
                    }
                }
            }
        }
        const PropExtent extent = extentOf(world.props.front());
        EXPECT_LE(reach.x, extent.radius) << kind;
        EXPECT_LE(reach.y, extent.height) << kind;
    }
}

TEST(PropModels, EachLodHasFewerTrianglesThanTheLastAndStillReachesIntoTheGround) {
    for (const PropModel& model : shippedPropModels()) {
        for (std::size_t lod = 1; lod < model.lods.size(); ++lod) {
            EXPECT_LT(model.lods[lod].indices.size(), model.lods[lod - 1].indices.size()) << model.name << " " << lod;
            const auto heightOf = [](const PropVertex& vertex) { return vertex.position.y; };
            EXPECT_LT(heightOf(std::ranges::min(model.lods[lod].vertices, {}, heightOf)), -0.05F)
                << model.name << " " << lod;
        }
    }
}

TEST(PropModels, ADamagedFileIsNamed) {
    const test::TempFolder folder;
    const auto read = [&] { readPropModels(folder.path()); };
    EXPECT_THAT(read, test::isRefusedWith(kPropModelsFile));
    const std::string json = readFile(assetPath("props") / kPropModelsFile, kMebibyte);
    folder.write(kPropModelsFile, json);
    folder.write(kPropBufferFile, "short");
    EXPECT_THAT(read, test::isRefusedWith("props.bin is cut short"));
    folder.write(kPropModelsFile, json.substr(0, json.size() / 2));
    EXPECT_THAT(read, test::isRefusedWith("props.gltf: the file is damaged"));
    EXPECT_THAT([&] { readAtlas(folder.path(), 0); }, test::isRefusedWith("stone_color.jpg"));
}

} // namespace
} // namespace froblins::content::props
