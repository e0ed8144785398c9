#include "render/models/character_clusters.hpp"

#include <algorithm>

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

vec4 sphereAround(std::span<const vec3> positions, std::span<const std::uint32_t> points) {
    Box box;
    std::ranges::for_each(points, [&](std::uint32_t point) { box.include(positions[point]); });
    const vec3 centre = points.empty() ? positions.front() : box.centre();
    float squaredRadius = 0.0F;
    for (const std::uint32_t point : points) {
        squaredRadius = std::max(squaredRadius, glm::dot(positions[point] - centre, positions[point] - centre));
    }
    return {centre, std::sqrt(squaredRadius)};
}

using ClusteredMeshes = std::array<ClusteredMesh, kMeshLodCount>; ///< From kLodMid

struct PosedClusters {
    std::vector<vec4> spheres;
    std::array<EdgeLengths, kMeshLodCount> edges{}; ///< In the worst pose
};

/// A blend of poses has no edge longer than theirs, and stays within the same blend of their spheres.
PosedClusters measurePoses(const Character& character, const ClusteredMeshes& meshes) {
    const uvec2 size = CharacterClusters::spheresSpec(character).size;
    PosedClusters posed{std::vector(character.clips.size() * size.x * size.y, vec4(0.0F))};
    std::vector<std::array<EdgeLengths, kMeshLodCount>> edges(character.clips.size() * size.y);
    const std::vector<float> ofMorphs = morphMargins(character);
    const std::vector<QuirkMargin> ofQuirks = quirkMargins(character);
    vec4* const ofLargeCauses = &posed.spheres[character.mostFrames() * size.x];
    std::vector<float> margins(size.x);
    for (std::uint32_t x = kLodMid * kClusterCount; x < size.x; ++x) {
        for (const std::uint32_t point : meshes[x / kClusterCount].clusterPoints[x % kClusterCount]) {
            margins[x] = std::max(margins[x], ofMorphs[character.vertices[point].morph] + ofQuirks[point].ofTheRest);
            ofLargeCauses[x] = glm::max(ofLargeCauses[x], ofQuirks[point].ofLargeCauses);
        }
    }
    std::copy_n(&ofLargeCauses[kLodMid * kClusterCount], kClusterCount, ofLargeCauses);
    parallelFor(edges.size(), [&](std::size_t row) {
        const content::BakedClip& clip = character.clips[row / size.y];
        const auto frame = static_cast<std::uint32_t>(row % size.y);
        if (frame >= clip.frameCount) {
            return;
        }
        const std::vector<vec3> positions =
            content::posedPositions(character.vertices, content::poseOfFrame(character.morphs, clip, frame));
        for (std::uint32_t x = kLodMid * kClusterCount; x < size.x; ++x) {
            posed.spheres[row * size.x + x] =
                sphereAround(positions, meshes[x / kClusterCount].clusterPoints[x % kClusterCount]) +
                vec4(0.0F, 0.0F, 0.0F, kSphereMargin * character.height + margins[x]);
        }
        // The near LOD is the cage too.
        std::copy_n(&posed.spheres[row * size.x + kLodMid * kClusterCount], kClusterCount,
                    &posed.spheres[row * size.x]);
        for (std::uint32_t lod = kLodMid; lod < kMeshLodCount; ++lod) {
            edges[row][lod] = measureEdges(positions, meshes[lod].indices);
        }
    });
    float stoutest = 1.0F + character.variety.build;
    for (const Quirk& quirk : character.quirks) {
        const vec3 growth = glm::abs(quirk.growth);
        stoutest = std::max(stoutest, (1.0F + character.variety.build) * (1.0F + 2.0F * std::max({growth.x, growth.y, growth.z})));
    }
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
            .size = {kMeshLodCount * kClusterCount, character.mostFrames() + 1},
            .usage = VK_IMAGE_USAGE_STORAGE_BIT,
            .layers = count32(character.clips)};
}

} // namespace froblins::render
