#include "render/models/prop_set.hpp"

#include <algorithm>

#include "content/props/prop_tables.hpp"
#include "gpu/blocking.hpp"
#include "gpu/table.hpp"
#include "render/frame/raster_limits.hpp"
#include "render/models/prop_streams.hpp"
#include "shaders/render/raster/raster.h"

namespace froblins::render {
namespace {

using content::props::Placement;

vec4 boundingSphere(const Placement& placement, const Box& box) {
    const Placement::Size size{std::max(placement.size.scale, placement.grownSize.scale),
                               std::max(placement.size.stretch, placement.grownSize.stretch)};
    const vec3 centre = placement.toWorld(box.centre(), size);
    float radius = 0.0F;
    for (int corner = 0; corner < 4; ++corner) {
        const vec3 point = glm::mix(box.min, box.max, vec3(corner & 1, 1, corner >> 1));
        radius = std::max(radius, glm::distance(placement.toWorld(point, size), centre));
    }
    return {centre, radius};
}

shared::PropMesh describeMesh(const content::props::Mesh& mesh, std::uint32_t firstTriangle, float mostMeanPixels) {
    std::vector<vec3> positions(mesh.vertices.size());
    std::ranges::transform(mesh.vertices, positions.begin(), [](const auto& vertex) { return vertex.position; });
    const std::uint32_t count = count32(mesh.indices) / 3;
    const bool fits =
        count <= shared::kMostComputePropTriangles && firstTriangle + count <= 1U << shared::kPropTriangleBits;
    return {.firstTriangle = firstTriangle,
            .triangleCount = count,
            .rasterMetres = fits ? measureEdges(positions, mesh.indices).rasterMetres(mostMeanPixels) : kNeverInCompute,
            .displacedCount = mesh.displacedTriangles()};
}

} // namespace

PropSet::PropSet(gpu::Device& device, std::span<const content::props::PropModel> models,
                 std::span<const content::Character> imported, bool hasSmallMaps)
    : device_(device), maps_(device), hasSmallMaps_(hasSmallMaps) {
    content::props::Mesh all;
    std::vector<shared::PropMesh> meshes;
    std::vector<shared::PropPatchCorner> corners;
    std::vector<shared::PropShadingTriangle> triangles; // Of all but the walls, which come last
    for (const content::props::PropModel& source : models) {
        Model& model = models_.emplace_back(Model{.firstPatch = count32(corners) / 3,
                                                  .patchCount = source.lods.front().displacedTriangles(),
                                                  .lamp = source.lamp,
                                                  .thinningRange = source.thinningRange,
                                                  .isWall = source.isWall,
                                                  .firstMesh = count32(meshes)});
        std::ranges::copy(content::props::patchCornersOf(source.lods.front()), std::back_inserter(corners));
        for (const content::props::Mesh& mesh : source.lods) {
            meshes.push_back(
                describeMesh(mesh, count32(all.indices) / 3, rasterLimitsFor(device.adapter(), 1).propEdge));
            if (!source.isWall && supportsHybridRaster(device.adapter())) {
                std::ranges::copy(content::props::shadingTrianglesOf(mesh), std::back_inserter(triangles));
            }
            for (const std::uint32_t index : mesh.indices) {
                all.indices.push_back(count32(all.vertices) + index);
            }
            for (const content::props::PropVertex& vertex : mesh.vertices) {
                model.box.include(vertex.position);
                all.vertices.push_back(vertex);
            }
        }
        meshes.resize(model.firstMesh + shared::kPropLodCount, shared::PropMesh(meshes.back()));
        std::ranges::transform(std::span(meshes).last(shared::kPropLodCount), model.lods.begin(),
                               [](const shared::PropMesh& mesh) {
                                   return MeshRange{3 * mesh.firstTriangle, 3 * mesh.triangleCount};
                               });
    }
    for (const content::Character& source : imported) {
        const ImportedProp& prop = imported_.emplace_back(device, source);
        models_.push_back({.lods = prop.lods(), .box = prop.box(), .firstMesh = count32(meshes)});
        meshes.resize(meshes.size() + prop.lods().size(), {.rasterMetres = kNeverInCompute});
    }
    shadingTriangles_ = gpu::uploadTable(device, "prop triangles", gpu::bytesOf(triangles));
    patches_ = gpu::uploadTable(device, "prop patches", gpu::bytesOf(corners));
    const auto withTexels = [&](VkFormat format) {
        return gpu::BufferOptions{.texelFormat = supportsHybridRaster(device.adapter()) ? format : VK_FORMAT_UNDEFINED};
    };
    vertices_ =
        gpu::uploadBuffer(device, "prop vertices", gpu::bytesOf(all.vertices), withTexels(VK_FORMAT_R32G32B32A32_UINT));
    indices_ = gpu::uploadBuffer(device, "prop indices", gpu::bytesOf(all.indices), withTexels(VK_FORMAT_R32_UINT));
    meshes_ = gpu::uploadTable(device, "prop meshes", gpu::bytesOf(meshes));
}

void PropSet::place(std::vector<Placement> placements, content::Rect shadowed) {
    // Compaction keeps order, so each model's instances then lie together in every list, and one draw takes them.
    std::ranges::stable_sort(placements, {}, &Placement::model);
    for (std::uint32_t model = 0; model < models_.size(); ++model) {
        const auto own = std::ranges::equal_range(placements, model, {}, &Placement::model);
        models_[model].firstProp = static_cast<std::uint32_t>(own.begin() - placements.begin());
        models_[model].endProp = static_cast<std::uint32_t>(own.end() - placements.begin());
    }

    std::vector<shared::PlacedProp> placed;
    bounds_ = {};
    for (const Placement& placement : placements) {
        const Model& model = models_.at(placement.model);
        const vec4 sphere = boundingSphere(placement, model.box);
        const vec2 ground(placement.position.x, placement.position.z);
        const bool casts = ground == glm::clamp(ground, shadowed.min, shadowed.max);
        placed.push_back({.sphere = sphere,
                          .instance = instanceOf(placement, model.lamp),
                          .grownScale = placement.grownSize.scale,
                          .grownStretch = placement.grownSize.stretch,
                          // Shaders need not support infinity.
                          .thinningRange = std::min(model.thinningRange, 1e9F),
                          .meshes = model.firstMesh | (model.isWall ? shared::kPropIsWall : 0U) |
                                    (casts ? shared::kPropCasts : 0U)});
        if (casts) {
            bounds_.include(vec3(sphere) - sphere.w);
            bounds_.include(vec3(sphere) + sphere.w);
        }
    }
    count_ = count32(placed);
    device_.waitIdle();
    placed_ = gpu::uploadTable(device_, "placed props", gpu::bytesOf(placed));
    if (!hasMaps_ && !placements.empty() && placements.front().model < ownModels().size()) {
        maps_ = {device_, assetPath("props"), hasSmallMaps_};
        hasMaps_ = true;
    }
}

std::uint32_t PropSet::invocationsPerProp(std::uint32_t lod) const {
    // Each then takes about ten to forty of the triangles.
    constexpr std::array<std::uint32_t, shared::kPropLodCount> kInvocations{256, 64, 16, 4};
    return std::min(kInvocations.at(lod), shared::kMostInterleavedInvocations / std::max(count_, 1U));
}

void PropSet::bindMeshes(gpu::Commands& commands) const {
    commands.bindVertices(0, vertices_);
    commands.bindIndices(indices_, VK_INDEX_TYPE_UINT32);
}

} // namespace froblins::render
