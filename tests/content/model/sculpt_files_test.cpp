#include "content/model/reader/sculpt_files.hpp"

#include <bit>

#include "content/model/read_model.hpp"
#include "tests/content/model/test_models.hpp"

namespace froblins::test {
namespace {

using namespace content;
using testing::ElementsAre;

constexpr std::string_view kPlyElements = "element vertex 4\nproperty float x\nproperty float y\nproperty float z\n"
                                          "property uchar red\nproperty uchar green\nproperty uchar blue\n"
                                          "element face 1\nproperty list uchar int vertex_indices\nend_header\n";
constexpr std::array<vec3, 4> kSquare{{{0, 0, 0}, {2, 0, 0}, {2, 3, 0}, {0, 3, 0}}};

template <typename T>
std::string bytesOf(T value, std::endian order = std::endian::little) {
    std::string bytes(reinterpret_cast<const char*>(&value), sizeof(T));
    return order == std::endian::native ? bytes : std::string(bytes.rbegin(), bytes.rend());
}

std::string binaryPly(std::endian order) {
    std::string file =
        fmt::format("ply\nformat binary_{}_endian 1.0\n{}", order == std::endian::big ? "big" : "little", kPlyElements);
    for (const vec3 point : kSquare) {
        file += bytesOf(point.x, order) + bytesOf(point.y, order) + bytesOf(point.z, order) + std::string{'\xFF', 0, 0};
    }
    return file + '\4' + bytesOf(0, order) + bytesOf(1, order) + bytesOf(2, order) + bytesOf(3, order);
}

std::vector<vec3> cornersOf(const Model& model) {
    std::vector<vec3> corners;
    for (const ModelMesh& mesh : model.meshes) {
        for (const std::uint32_t index : mesh.indices) {
            corners.push_back(mesh.positions[index]);
        }
    }
    return corners;
}

const auto kIsSquare = ElementsAre(kSquare[0], kSquare[1], kSquare[2], kSquare[0], kSquare[2], kSquare[3]);

Model readObj(std::string_view text) {
    const TempFolder folder;
    folder.write("paint.mtl", "newmtl red\nKd 1 0 0\nnewmtl blue\nKd 0 0 1\n");
    return readDenseObj(text, [&](const std::string& standIn) { return readModel(folder.write("s.obj", standIn)); });
}

TEST(SculptFiles, PlyIsReadAsTextAndInBothByteOrders) {
    const std::string text = fmt::format("ply\r\nformat ascii 1.0\r\ncomment scan\r\n{}0 0 0 255 0 0\n2 0 0 255 0 0\n"
                                         "2 3 0 255 0 0\n0 3 0 255 0 0\n4 0 1 2 3\n",
                                         kPlyElements);
    for (const std::string& file : {text, binaryPly(std::endian::little), binaryPly(std::endian::big)}) {
        const Model model = readDensePly(file);
        EXPECT_THAT(cornersOf(model), kIsSquare);
        EXPECT_THAT(model.meshes[0].colors, testing::AllOf(testing::SizeIs(4), testing::Each(vec3(1, 0, 0))));
    }
}

TEST(SculptFiles, StlIsReadAsTextAndAsBinaryThatClaimsToBeText) {
    std::string text = "solid square\n";
    std::string binary = fmt::format("{:80}", "solid square") + bytesOf(2U);
    for (const std::array<int, 3> triangle : {std::array{0, 1, 2}, std::array{0, 2, 3}}) {
        text += "facet normal 0 0 1\nouter loop\n";
        binary += std::string(12, '\0');
        for (const int corner : triangle) {
            text += fmt::format("vertex {} {} 0\n", kSquare.at(corner).x, kSquare.at(corner).y);
            binary += bytesOf(kSquare.at(corner));
        }
        text += "endloop\nendfacet\n";
        binary += std::string(2, '\0');
    }
    EXPECT_THAT(cornersOf(readDenseStl(text + "endsolid\n")), kIsSquare);
    EXPECT_THAT(cornersOf(readDenseStl(binary)), kIsSquare);
}

TEST(SculptFiles, ObjKeepsItsUvsAndMaterialsAndCountsBackward) {
    const Model model = readObj("mtllib paint.mtl\r\nv 0 0 0\nv 2 0 0\nv 2 3 0\nv 0 3 0\nvt 0.25 1\nvn 0 0 1\n"
                                "usemtl red\nf 1/1/1 2/1/1 3/1/1\nusemtl blue\nf -4/-1 -2/-1 -1/-1");
    EXPECT_THAT(cornersOf(model), kIsSquare);
    ASSERT_EQ(model.meshes.size(), 2);
    EXPECT_EQ(model.materials[model.meshes[0].material].color, vec3(1, 0, 0));
    EXPECT_EQ(model.materials[model.meshes[1].material].color, vec3(0, 0, 1));
    EXPECT_THAT(model.meshes[1].uvs, testing::AllOf(testing::SizeIs(3), testing::Each(vec2(0.25F, 0.0F))));
}

TEST(SculptFiles, DamageIsRefused) {
    const std::string ply = binaryPly(std::endian::little);
    for (std::size_t size = 0; size < ply.size(); ++size) {
        EXPECT_THROW(readDensePly(std::string_view(ply).substr(0, size)), InputError) << size << " bytes";
    }
    EXPECT_THAT([&] { readDensePly(ply.substr(0, ply.size() - 4) + bytesOf(4)); }, isRefusedWith("does not exist"));
    EXPECT_THROW(readDenseStl(std::string(80, ' ') + bytesOf(1000U) + std::string(60, '\0')), InputError);
    EXPECT_THROW(readObj("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 4\n"), InputError);
    EXPECT_THROW(readObj("v 0 0 0\nv 1 nan 0\nv 0 1 0\nf 1 2 3\n"), InputError);
}

} // namespace
} // namespace froblins::test
