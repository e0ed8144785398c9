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
constexpr const char* kTranslucency = "froblin_translucency.png";
constexpr std::array<const char*, kSkinCount> kSkins{"froblin_moss.png", "froblin_pond.png", "froblin_olive.png",
                                                     "froblin_slate.png"};

/// How individuals differ, as the sheet says it.
constexpr const char* kQuirks = R"(
[[quirk]]
bone = "belly"
by = "girth"
scale = [1.2, 1.13, 1.24]

[[quirk]]
bone = "head"
by = "youth"
scale = [1.2, 1.2, 1.2]
actions = ["idle", "walk", "run", "mine"]

[[quirk]]
bone = "chest"
by = "age"
turn = [20, 0, 0]
actions = ["idle", "walk", "run"]

[[quirk]]
bone = "head"
by = "age"
turn = [-17, 0, 0]
actions = ["idle", "walk", "run"]

[[quirk]]
bone = "lids"
by = "age"
turn = [17, 0, 0]
actions = ["idle", "walk", "carry", "mine"]

[[quirk]]
bone = "beard"
by = "age"
worn = true
actions = ["idle", "walk", "run", "carry", "mine", "eat"]

[[quirk]]
bone = "head"
by = "glance"
turn = [0, 32, -5]
actions = ["walk"]

[[quirk]]
bone = "lids"
by = "blink"
turn = [64, 0, 0]
actions = ["walk", "carry"]

[[quirk]]
bone = "lids"
by = "whim"
turn = [11, 0, 0]
actions = ["idle", "walk", "carry", "mine"]

[[quirk]]
bone = "jaw"
by = "chance"
share = 0.2
turn = [9, 0, 0]
actions = ["idle", "walk"]

[[quirk]]
bone = "nugget"
by = "whim"
turn = [0, 110, 0]
actions = ["carry"]

[[quirk]]
bone = "hat"
by = "chance"
share = 0.3
worn = true
actions = ["idle", "walk", "run", "mine", "eat", "sleep"]

[[quirk]]
bone = "pack"
by = "chance"
share = 0.24
worn = true
actions = ["idle", "walk", "run", "carry", "mine", "eat"]
)";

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
            if (Bone{vertex.influences.bones[0]} < Bone::Hat) { // What is worn does not count
                box.include(skinnedPosition(vertex, pose));
            }
        }
        heights.push_back(box.size().y);
    }
    std::ranges::sort(heights);
    return heights[heights.size() / 2];
}

/// What the importer needs to know and glTF cannot say.
std::string characterSheet(const Cage& cage, std::span<const Clip> clips) {
    const vec3 strike = strikePoint();
    std::string sheet =
        fmt::format("# Written by froblins-sculpt. Lengths are in metres.\n"
                    "displacement = \"{}\"\ndisplacement_scale = {}\nskins = [\"{}\"]\n"
                    "translucency = \"{}\"\nheight = {:.4f}\nfacing = 0.0\n"
                    "vary = {{ size = 0.17, build = 0.12 }}\n"
                    "strike = {{ position = [{:.2f}, {:.2f}, {:.2f}], phase = {} }}\n\n[strides]\n",
                    kDisplacement, kDisplacementScale, fmt::join(kSkins.begin() + 1, kSkins.end(), "\", \""),
                    kTranslucency, heightIn(cage, clips[0]), strike.x, strike.y, strike.z, kStrikePhase);
    for (const Clip& clip : clips) {
        if (clip.stride > 0) {
            sheet += fmt::format("{} = {}\n", clip.name, clip.stride);
        }
    }
    return sheet + kQuirks;
}

std::vector<std::string> froblinFileNames() {
    std::vector<std::string> names{kModel, kBuffer, kSheet, kDisplacement, kNormals, kSurface, kTranslucency};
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
    files.write(kTranslucency, content::encodePng(maps.thinness));
    for (std::size_t skin = 0; skin < kSkinCount; ++skin) {
        files.write(kSkins[skin], content::encodePng(maps.skins[skin]));
    }

    files.commit();
    log::info("Wrote {}", (folder / kModel).string());
}

} // namespace froblins::sculpt
