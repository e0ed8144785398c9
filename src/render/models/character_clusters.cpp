#include "render/models/character_clusters.hpp"

#include <algorithm>

#include "content/model/quirks.hpp"
#include "content/model/skinning.hpp"
#include "content/model/strips.hpp"
#include "core/parallel.hpp"
#include "gpu/blocking.hpp"
#include "gpu/table.hpp"
#include "render/models/character_model.hpp"
#include "render/models/morph_table.hpp"
#include "render/models/pose_bounds.hpp"

namespace froblins::render {
namespace {

using namespace shared;
using content::Character;

/// Longer strips skin fewer vertices twice; shorter ones give a GPU more invocations.
constexpr std::uint32_t kStepsPerStrip = 24;

/// Of the height. It allows for the rounding of weights and of compressed vertices.
constexpr float kSphereMargin = 1e-3F;
/// Likewise, for the arc of a small quirk's turn between the poses that are measured.
constexpr float kArcMargin = 0.012F;

struct ClusteredMesh {
    std::span<const std::uint32_t> indices;
    std::vector<content::Cluster> clusters;
    std::vector<std::vector<content::Strip>> strips;
    std::vector<std::vector<std::uint32_t>> clusterPoints; ///< The vertices of each, without copies
};

ClusteredMesh clustered(const Character& character, std::span<const std::uint32_t> indices) {
    std::vector<std::uint32_t> welded(indices.size());
    std::ranges::transform(indices, welded.begin(),
                           [&](std::uint32_t index) { return character.vertices[index].weld; });
    ClusteredMesh mesh{indices, content::splitIntoClusters(character, indices, kClusterCount)};
    mesh.strips = content::buildStrips(welded, mesh.clusters, kStepsPerStrip);
    for (const content::Cluster& cluster : mesh.clusters) {
        std::vector<std::uint32_t>& points = mesh.clusterPoints.emplace_back();
        for (const std::uint32_t triangle : cluster) {
            std::ranges::copy(std::span(welded).subspan(3 * triangle, 3), std::back_inserter(points));
        }
        std::ranges::sort(points);
        points.erase(std::unique(points.begin(), points.end()), points.end());
    }
    return mesh;
}

StripLayout appendSteps(std::vector<StripStep>& steps, const Character& character, const ClusteredMesh& mesh,
                        std::uint32_t firstTriangle) {
    StripLayout layout{.firstStep = count32(steps), .stepsPerStrip = 1, .stripsPerCluster = count32(mesh.strips[0])};
    for (const std::vector<content::Strip>& strips : mesh.strips) {
        layout.stepsPerStrip =
            std::max(layout.stepsPerStrip, count32(std::ranges::max(strips, {}, &content::Strip::size)));
    }
    const std::vector<std::uint32_t> morphs = morphRanges(character);
    for (const std::vector<content::Strip>& strips : mesh.strips) {
        for (const content::Strip& strip : strips) {
            const std::size_t first = steps.size();
            for (const content::StripVertex& step : strip) {
                const content::CharacterVertex& source = character.vertices[mesh.indices[step.corner]];
                const BindPoseVertex vertex = packVertex(character, source);
                const std::uint32_t flags = (step.completesTriangle ? kStepDraws : 0U) |
                                            (step.dropsFirst ? kStepDropsFirst : 0U) |
                                            step.corner % 3 << kStepCornerShift;
                steps.push_back({vertex.position, vertex.bones, vertex.weights,
                                 (firstTriangle + step.corner / 3) | flags, morphs[source.morph]});
            }
            steps.resize(first + layout.stepsPerStrip);
            steps[first + std::max<std::size_t>(strip.size(), 1) - 1].triangleAndFlags |= kStepIsLast;
        }
    }
    return layout;
}

vec4 sphereAround(std::span<const std::vector<vec3>> poses, std::span<const std::uint32_t> points) {
    Box box;
    for (const std::vector<vec3>& positions : poses) {
        std::ranges::for_each(points, [&](std::uint32_t point) { box.include(positions[point]); });
    }
    const vec3 centre = points.empty() ? poses.front().front() : box.centre();
    float squaredRadius = 0.0F;
    for (const std::vector<vec3>& positions : poses) {
        for (const std::uint32_t point : points) {
            squaredRadius = std::max(squaredRadius, glm::dot(positions[point] - centre, positions[point] - centre));
        }
    }
    return {centre, std::sqrt(squaredRadius)};
}

using ClusteredMeshes = std::array<ClusteredMesh, kMeshLodCount>; ///< From kLodMid

constexpr std::uint32_t kSphereColumns = kMeshLodCount * kClusterCount;

/// The near LOD is the cage too.
std::span<const std::uint32_t> pointsOf(const ClusteredMeshes& meshes, std::uint32_t column) {
    return meshes.at(std::max(column / kClusterCount, kLodMid)).clusterPoints[column % kClusterCount];
}

struct PosedClusters {
    std::vector<vec4> spheres;
    std::array<EdgeLengths, kMeshLodCount> edges{}; ///< In the worst pose
};

/// These two give a bit for each quirk.
std::uint32_t quirksWhere(const Character& character, bool (*holds)(Quirk)) {
    std::uint32_t bits = 0;
    for (std::size_t index = 0; index < character.quirks.size(); ++index) {
        bits |= holds(character.quirks[index]) ? 1U << index : 0U;
    }
    return bits;
}

std::uint32_t quirksOf(const Character& character, std::uint32_t point) {
    const content::CharacterVertex& vertex = character.vertices[point];
    std::uint32_t bits = 0;
    for (int slot = 0; slot < 4 && !character.quirks.empty(); ++slot) {
        bits |= vertex.weights[slot] > 0.0F ? character.boneQuirks[vertex.bones.at(slot)] : 0U;
    }
    return bits;
}

/// Fills the two rows after the frames', which cull_meshes.comp describes.
void describeQuirks(const Character& character, const ClusteredMeshes& meshes, std::span<vec4> rows) {
    const std::vector<vec4> margins = quirkMargins(character);
    const std::uint32_t optional = quirksWhere(character, isOptional);
    for (std::uint32_t x = 0; x < kSphereColumns; ++x) {
        std::uint32_t own = 0;
        for (const std::uint32_t point : pointsOf(meshes, x)) {
            rows[x] = glm::max(rows[x], margins[point]);
            own |= quirksOf(character, point);
        }
        rows[rows.size() / 2 + x] = vec4(own & optional, optional, 0.0F, 0.0F);
    }
}

/// A frame's vertices, once for each end of the small quirks' ranges.
std::vector<std::vector<vec3>> positionsWithSmallQuirks(const Character& character, std::size_t clip,
                                                        std::uint32_t frame, bool hasOptionalOnes) {
    content::FramePose pose = content::poseOfFrame(character.morphs, character.clips[clip], frame);
    const std::span plain = pose.bones;
    const float least = hasOptionalOnes ? 1e-6F : 0.0F; // Shows what is worn
    std::vector<std::vector<vec3>> all;
    for (const float whim : character.quirks.empty() ? std::vector{0.0F} : std::vector{-1.0F, 0.0F, 1.0F}) {
        content::Causes causes{};
        causes.fill(least);
        causes[kCauseWhim] = whim + least;
        causes[kCauseBlink] = std::max(whim, least);
        causes[kCauseChance] = hasOptionalOnes ? causes[kCauseBlink] : 0.0F;
        const std::vector<content::BoneMatrix> bones =
            content::withQuirks(character, plain, causes, content::actionsOfClip(character, clip));
        pose.bones = bones;
        all.push_back(content::posedPositions(character.vertices, pose));
    }
    return all;
}

/// The mean edges are those of the plain pose. Quirks stretch the longest, and they are tried on only some frames.
std::array<EdgeLengths, kMeshLodCount> edgesInFrame(const Character& character, const ClusteredMeshes& meshes,
                                                    std::size_t clip, std::uint32_t frame) {
    constexpr float kUntriedStretch = 1.06F;
    std::array<EdgeLengths, kMeshLodCount> edges{};
    const content::FramePose plain = content::poseOfFrame(character.morphs, character.clips[clip], frame);
    const std::vector<vec3> positions = content::posedPositions(character.vertices, plain);
    for (std::uint32_t lod = kLodMid; lod < kMeshLodCount; ++lod) {
        edges.at(lod) = measureEdges(positions, meshes[lod].indices);
    }
    for (const std::vector<content::BoneMatrix>& bones : extremePosesOf(character, clip, frame)) {
        content::FramePose pose = plain;
        pose.bones = bones;
        const std::vector<vec3> stretched = content::posedPositions(character.vertices, pose);
        for (std::uint32_t lod = kLodMid; lod < kMeshLodCount; ++lod) {
            edges.at(lod).longest =
                std::max(edges.at(lod).longest, kUntriedStretch * measureEdges(stretched, meshes[lod].indices).longest);
        }
    }
    return edges;
}

/// A blend of poses has no edge longer than theirs, and stays within the same blend of their spheres.
PosedClusters measurePoses(const Character& character, const ClusteredMeshes& meshes) {
    const uvec2 size = CharacterClusters::spheresSpec(character).size;
    PosedClusters posed{std::vector(character.clips.size() * size.x * size.y, vec4(0.0F))};
    describeQuirks(
        character, meshes,
        std::span(posed.spheres).subspan(std::size_t{character.mostFrames()} * size.x, 2 * std::size_t{size.x}));
    const std::vector<float> ofMorphs = morphMargins(character);
    std::vector<float> margins(kSphereColumns);
    const std::uint32_t turning =
        quirksWhere(character, [](Quirk quirk) { return causeOf(quirk) >= kCauseBlink && quirk.turn != vec3(0.0F); });
    for (std::uint32_t x = 0; x < kSphereColumns; ++x) {
        for (const std::uint32_t point : pointsOf(meshes, x)) {
            margins[x] = std::max(
                margins[x], ofMorphs[character.vertices[point].morph] +
                                ((quirksOf(character, point) & turning) != 0 ? kArcMargin * character.height : 0.0F));
        }
    }
    std::vector<std::array<EdgeLengths, kMeshLodCount>> edges(character.clips.size() * size.y);
    parallelFor(edges.size(), [&](std::size_t row) {
        const auto frame = static_cast<std::uint32_t>(row % size.y);
        for (std::uint32_t first = 0; first < size.x && frame < character.clips[row / size.y].frameCount;
             first += kSphereColumns) {
            const std::vector<std::vector<vec3>> poses =
                positionsWithSmallQuirks(character, row / size.y, frame, first > 0);
            for (std::uint32_t x = 0; x < kSphereColumns; ++x) {
                posed.spheres[row * size.x + first + x] =
                    sphereAround(poses, pointsOf(meshes, x)) +
                    vec4(0.0F, 0.0F, 0.0F, kSphereMargin * character.height + margins[x]);
            }
        }
        if (frame < character.clips[row / size.y].frameCount) {
            edges[row] = edgesInFrame(character, meshes, row / size.y, frame);
        }
    });
    const float stoutest = 1.0F + character.variety.build;
    for (const auto& row : edges) {
        std::ranges::transform(row, posed.edges, posed.edges.begin(), [&](EdgeLengths a, EdgeLengths b) {
            return EdgeLengths{std::max(stoutest * a.longest, b.longest), std::max(a.mean, b.mean)};
        });
    }
    return posed;
}

} // namespace

std::span<const std::uint32_t> indicesOfLod(const Character& character, std::uint32_t lod) {
    return lod < kLodFar ? character.indices : character.farLods.at(lod - kLodFar).indices;
}

std::uint32_t countMeshTriangles(const Character& character) {
    std::uint32_t triangles = 0;
    for (std::uint32_t lod = kLodMid; lod < kMeshLodCount; ++lod) {
        triangles += count32(indicesOfLod(character, lod)) / 3;
    }
    return triangles;
}

CharacterClusters::CharacterClusters(gpu::Device& device, const Character& character) {
    ClusteredMeshes meshes;
    parallelFor(kMeshLodCount - kLodMid, [&](std::size_t index) {
        meshes[kLodMid + index] =
            clustered(character, indicesOfLod(character, kLodMid + static_cast<std::uint32_t>(index)));
    });
    const PosedClusters posed = measurePoses(character, meshes);

    std::vector<StripStep> steps;
    std::uint32_t firstTriangle = 0;
    for (std::uint32_t lod = kLodMid; lod < kMeshLodCount; ++lod) {
        meshes_[lod].strips = appendSteps(steps, character, meshes[lod], firstTriangle);
        firstTriangle += count32(meshes[lod].indices) / 3;
        // A step names its triangle in 16 bits.
        meshes_[lod].edges = firstTriangle <= 1U << 16U ? posed.edges[lod] : EdgeLengths{.longest = kNeverInCompute};
    }
    meshes_[kLodNear] = meshes_[kLodMid];

    std::vector<std::uint32_t> patchClusters(character.indices.size() / 3);
    for (std::uint32_t cluster = 0; cluster < kClusterCount; ++cluster) {
        std::ranges::for_each(meshes[kLodMid].clusters[cluster],
                              [&](std::uint32_t patch) { patchClusters[patch] = cluster; });
    }
    steps_ = gpu::uploadTable(device, "strip steps", gpu::bytesOf(steps));
    patchClusters_ = gpu::uploadBuffer(device, "patch clusters", gpu::bytesOf(patchClusters));
    spheres_ = gpu::uploadImage(device, "cluster spheres", spheresSpec(character), gpu::bytesOf(posed.spheres));
}

gpu::ImageSpec CharacterClusters::spheresSpec(const Character& character) {
    return {.format = VK_FORMAT_R32G32B32A32_SFLOAT,
            .size = {(character.quirks.empty() ? 1 : 2) * kSphereColumns, character.mostFrames() + 2},
            .usage = VK_IMAGE_USAGE_STORAGE_BIT,
            .layers = count32(character.clips)};
}

} // namespace froblins::render
