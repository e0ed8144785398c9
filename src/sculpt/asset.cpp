#include "sculpt/asset.hpp"

#include <fmt/format.h>


#include "core/log.hpp"
#include "sculpt/bake.hpp"
#include "sculpt/froblin/pieces.hpp"
#include "sculpt/gltf.hpp"
#include "sculpt/output_folder.hpp"

namespace froblins::sculpt {
namespace {

constexpr const char* kModel = "froblin.gltf";
constexpr const char* kBuffer = "froblin.bin";
constexpr const char* kSheet = "froblin.character.toml";
constexpr const char* kDisplacement = "froblin_displacement.png";
constexpr const char* kNormals = "froblin_normal.png";
constexpr const char* kSurface = "froblin_surface.png";
constexpr std::array<const char*, kSkinCount> kSkins{"froblin_moss.png", "froblin_pond.png", "froblin_olive.png",
                                                     "froblin_slate.png"};

vec3 skinnedPosition(const CageVertex& vertex, const Pose& pose) {
    vec3 position(0);
    for (int slot = 0; slot < 4; ++slot) {
        position += vertex.influences.weights[slot] * pose.carry(Bone{vertex.influences.bones[slot]}, vertex.position);
    }
    return position;
}

/// The median over the clip, which is how the importer measures a character.
float heightIn(const Cage& cage, const Clip& clip) {
    std::vector<float> heights;
    for (const Pose& pose : clip.frames) {
        Box box;
        for (const CageVertex& vertex : cage.vertices) {
            box.include(skinnedPosition(vertex, pose));
        }
        heights.push_back(box.size().y);
    }
    std::ranges::sort(heights);
    return heights[heights.size() / 2];
}

/// What the importer needs to know and glTF cannot say.
std::string characterSheet(const Cage& cage, std::span<const Clip> clips) {
    std::string sheet = fmt::format("# Written by froblins-sculpt. Lengths are in metres.\n"
                                    "displacement = \"{}\"\ndisplacement_scale = {}\nskins = [\"{}\"]\n"
                                    "height = {:.4f}\nfacing = 0.0\nvary.build = 0.0\n\n[strides]\n",
                                    kDisplacement, kDisplacementScale,
                                    fmt::join(kSkins.begin() + 1, kSkins.end(), "\", \""), heightIn(cage, clips[0]));
    for (const Clip& clip : clips) {
        if (clip.stride > 0) {
            sheet += fmt::format("{} = {}\n", clip.name, clip.stride);
        }
    }
    return sheet;
}

std::vector<std::string> froblinFileNames() {
    std::vector<std::string> names{kModel, kBuffer, kSheet, kDisplacement, kNormals, kSurface};
    names.insert(names.end(), kSkins.begin(), kSkins.end());
    return names;
}

} // namespace

void writeFroblin(const Path& folder, int mapSize) {
    OutputFolder files(folder, froblinFileNames());

    log::info("Meshing the cage");
    const std::vector<Piece> pieces = froblinPieces();
    const Cage cage = buildCage(pieces);
    const std::vector<Clip> clips = froblinClips();
    const Gltf gltf = encodeGltf(cage, clips, {kBuffer, kSkins[0], kNormals, kSurface});
    files.write(kModel, gltf.document);
    files.write(kBuffer, gltf.buffer);
    files.write(kSheet, characterSheet(cage, clips));

    log::info("Baking {0}x{0} maps for {1} triangles and {2} vertices", mapSize, cage.triangles.size(),
              cage.vertices.size());
    const Maps maps = bakeMaps(cage, pieces, mapSize);
    files.write(kDisplacement, content::encodePng(maps.displacement));
    files.write(kNormals, content::encodePng(maps.normals));
    files.write(kSurface, content::encodePng(maps.surface));
    for (std::size_t skin = 0; skin < kSkinCount; ++skin) {
        files.write(kSkins[skin], content::encodePng(maps.skins[skin]));
    }

    files.commit();
    log::info("Wrote {}", (folder / kModel).string());
}

} // namespace froblins::sculpt
