#include "content/model/lods.hpp"

#include <meshoptimizer.h>

#include <algorithm>

#include "content/model/cage.hpp"
#include "content/model/lod_mapper.hpp"
#include "content/model/skinning.hpp"

namespace froblins::content {
namespace {

/// Each corner of each far LOD may need a vertex of its own.
constexpr std::uint32_t kCageVertexBudget =
    kMaxCageVertices - 3 * (kFarLodTriangles[0] + kFarLodTriangles[1] + kFarLodTriangles[2]);

/// The share of the model's size by which meshoptimizer may move the surface; past that, seams must give way.
constexpr float kGentleError = 0.002F;

bool fits(const Character& character) {
    return character.indices.size() / 3 <= kMaxCageTriangles && character.vertices.size() <= kCageVertexBudget;
}

/// Quick, and leaves every seam as it is, which can hold it up.
void simplifyGently(Character& character) {
    std::vector<std::uint32_t>& indices = character.indices;
    indices.resize(meshopt_simplify(indices.data(), indices.data(), indices.size(), &character.vertices[0].position.x,
                                    character.vertices.size(), sizeof(CharacterVertex), 3 * kMaxCageTriangles,
                                    kGentleError, 0, nullptr));
}

void simplifyFirmly(Character& character) {
    std::vector<vec3> positions(character.vertices.size());
    std::ranges::transform(character.vertices, positions.begin(), &CharacterVertex::position);
    Collapser collapser(character.vertices, character.indices, {std::move(positions)});
    collapser.reduceTo(kCageVertexBudget / 3);
    character.indices = LodMapper(character.vertices, character.indices).map(collapser).indices;
}

/// Poses that between them bend the joints and show the props that the crowd will.
std::vector<std::vector<vec3>> telltalePoses(const Character& character) {
    using namespace shared;
    std::vector<std::vector<vec3>> poses;
    for (const auto& [action, phase] :
         {std::pair(kActionWalk, 0.0F), {kActionWalk, 0.5F}, {kActionCarry, 0.25F}, {kActionMine, 0.5F}}) {
        const BakedClip& clip = character.clips[character.actionClips[action]];
        const auto frame = static_cast<std::uint32_t>(phase * static_cast<float>(clip.frameCount - 1));
        poses.push_back(skinnedPositions(character.vertices, bonesOfFrame(clip, frame)));
    }
    return poses;
}

} // namespace

void limitCage(Character& character, Notes& notes) {
    if (fits(character)) {
        return;
    }
    const std::size_t before = character.indices.size() / 3;
    Character gentle = character;
    simplifyGently(gentle);
    if (gentle.indices.size() >= 3 * kFarLodTriangles.front()) { // A fine dust of loose triangles can vanish whole
        character = std::move(gentle);
        orderCage(character);
    }
    if (!fits(character)) {
        simplifyFirmly(character);
        orderCage(character);
    }
    notes.add("cage", "simplified from {} triangles to {}", before, character.indices.size() / 3);
}

void buildFarLods(Character& character) {
    Collapser collapser(character.vertices, character.indices, telltalePoses(character));
    LodMapper mapper(character.vertices, character.indices);
    for (const std::uint32_t triangles : kFarLodTriangles) {
        collapser.reduceTo(triangles);
        const bool smallEnough = character.indices.size() <= 3 * triangles;
        CharacterLod lod = smallEnough ? CharacterLod{.indices = character.indices} : mapper.map(collapser);
        lod.error = std::max(lod.error, character.farLods.empty() ? 0.0F : character.farLods.back().error);
        orderTriangles(lod.indices, character.vertices.size());
        character.farLods.push_back(std::move(lod));
    }
}

} // namespace froblins::content
