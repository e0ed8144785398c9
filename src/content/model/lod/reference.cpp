#include "content/model/lod/reference.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "content/mesh/disjoint_sets.hpp"
#include "content/model/quirks.hpp"
#include "content/model/shading_frames.hpp"

namespace froblins::content {
namespace {

/// A chart that is magnified more than if the map spanned this many of the character's heights is a swatch of colour,
/// in which a slide of a few texels shows nothing.
constexpr float kMaxHeightsPerUv = 4.0F;

/// The most pixels, and the most rows of pixels, that all triangles together may span in a picture.
constexpr float kMaxPixelsDrawn = 400'000.0F;

LodReference::Pose poseOf(const Character& character, const FramePose& frame) {
    std::vector<vec3> positions = posedPositions(character.vertices, frame);
    float area = 0.0F;
    float length = 0.0F;
    for (std::size_t first = 0; first < character.indices.size(); first += 3) {
        const auto corner = [&](int index) { return positions[character.indices[first + index]]; };
        area += 0.5F * glm::length(areaNormal(corner(0), corner(1), corner(2)));
        length += std::max(glm::distance(corner(0), corner(1)), glm::distance(corner(0), corner(2)));
    }
    const float leastPixelSide =
        std::max({std::sqrt(area / kMaxPixelsDrawn), length / kMaxPixelsDrawn, std::numeric_limits<float>::min()});
    const float mostPixelsAcross = std::max(glm::length(boundsOf(positions).size()) / leastPixelSide, 1.0F);
    TriangleTree tree(positions, character.indices);
    return {frame, std::move(positions), std::move(tree), area, mostPixelsAcross};
}

std::vector<BakedClip> clipsWithNothingWorn(const Character& character) {
    std::vector<BakedClip> clips(character.clips.size());
    std::ranges::transform(character.clips, clips.begin(),
                           [&](const BakedClip& clip) { return withoutWornThings(character, clip); });
    return clips;
}

/// Few individuals wear each thing, so only one of the poses does.
std::vector<LodReference::Pose> samplePoses(const Character& character, std::span<const BakedClip> plainClips) {
    using namespace shared;
    constexpr std::array<std::pair<std::uint32_t, float>, 8> kMoments = {{{kActionWalk, 0.0F},
                                                                          {kActionWalk, 0.5F},
                                                                          {kActionCarry, 0.25F},
                                                                          {kActionCarry, 0.75F},
                                                                          {kActionMine, 0.5F},
                                                                          {kActionEat, 0.5F},
                                                                          {kActionRun, 0.3F},
                                                                          {kActionIdle, 0.0F}}};
    std::vector<LodReference::Pose> poses;
    for (const auto& [action, phase] : kMoments) {
        const BakedClip& clip =
            (action == kActionRun ? std::span(character.clips) : plainClips)[character.actionClips[action]];
        const auto frame = static_cast<std::uint32_t>(phase * static_cast<float>(clip.frameCount - 1));
        poses.push_back(poseOf(character, poseOfFrame(character.morphs, clip, frame)));
    }
    return poses;
}

std::vector<std::uint32_t> connectedParts(const Character& character) {
    DisjointSets sets(character.vertices.size());
    const auto pointAt = [&](std::size_t corner) { return character.vertices[character.indices[corner]].weld; };
    for (std::size_t corner = 0; corner < character.indices.size(); ++corner) {
        sets.merge(pointAt(corner), pointAt(corner - corner % 3));
    }
    std::vector<std::uint32_t> parts(character.vertices.size());
    std::ranges::transform(character.vertices, parts.begin(),
                           [&](const CharacterVertex& vertex) { return sets.find(vertex.weld); });
    return parts;
}

/// The metres for each unit of UV in each chart, or in any other groups that `charts` puts the triangles in.
std::vector<float> chartScales(const Character& character, std::span<const std::uint32_t> charts) {
    std::vector<vec2> areas(std::ranges::max(charts) + 1, vec2(0.0F));
    for (std::size_t triangle = 0; triangle < charts.size(); ++triangle) {
        const CharacterVertex& a = character.vertices[character.indices[3 * triangle]];
        const CharacterVertex& b = character.vertices[character.indices[3 * triangle + 1]];
        const CharacterVertex& c = character.vertices[character.indices[3 * triangle + 2]];
        areas[charts[triangle]] += vec2(glm::length(areaNormal(a.position, b.position, c.position)),
                                        glm::length(areaNormal({a.uv, 0.0F}, {b.uv, 0.0F}, {c.uv, 0.0F})));
    }
    std::vector<float> scales(areas.size());
    std::ranges::transform(areas, scales.begin(), [&](vec2 area) {
        const float most = kMaxHeightsPerUv * character.height;
        return area.y > 0.0F ? std::min(std::sqrt(area.x / area.y), most) : most;
    });
    return scales;
}

std::vector<std::uint32_t> numbersBelow(std::size_t count) {
    std::vector<std::uint32_t> numbers(count);
    std::iota(numbers.begin(), numbers.end(), 0U);
    return numbers;
}

float uvExtent(const Character& character) {
    Box box;
    for (const CharacterVertex& vertex : character.vertices) {
        box.include({vertex.uv, 0.0F});
    }
    return glm::length(box.size());
}

TriangleTree stackCharts(const Character& character, std::span<const std::uint32_t> charts, float spacing) {
    std::vector<vec3> corners(character.indices.size());
    for (std::size_t corner = 0; corner < corners.size(); ++corner) {
        corners[corner] = {character.vertices[character.indices[corner]].uv,
                           static_cast<float>(charts[corner / 3]) * spacing};
    }
    return {corners, numbersBelow(corners.size())};
}

} // namespace

LodReference::LodReference(const Character& character, std::span<const std::uint32_t> triangleCharts)
    : vertices(character.vertices), indices(character.indices), charts(triangleCharts),
      parts(connectedParts(character)),
      doubleSided(std::ranges::any_of(character.materials, &CharacterMaterial::doubleSided)),
      plainClips(clipsWithNothingWorn(character)), poses(samplePoses(character, plainClips)),
      metresPerUv(chartScales(character, charts)),
      localMetresPerUv(chartScales(character, numbersBelow(charts.size()))), chartSpacing_(uvExtent(character) + 1.0F),
      uvTree_(stackCharts(character, charts, chartSpacing_)) {}

vec2 LodReference::clampToChart(std::uint32_t chart, vec2 uv) const {
    const auto isInChart = [&](std::uint32_t triangle) { return charts[triangle] == chart; };
    return uvTree_.nearest({uv, static_cast<float>(chart) * chartSpacing_}, isInChart).point;
}

} // namespace froblins::content
