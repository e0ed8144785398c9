#include "render/models/prop_set.hpp"

#include <algorithm>

#include "gpu/blocking.hpp"
#include "gpu/table.hpp"
#include "render/frame/raster_limits.hpp"
#include "shaders/render/raster/raster.h"

namespace froblins::render {
namespace {

using content::props::Placement;

static_assert(content::props::kPropLods == shared::kPropLodCount);

vec4 boundingSphere(const Placement& placement, const Box& box) {
    const float scale = std::max(placement.size.scale, placement.grownSize.scale);
    const vec3 stretch(1.0F, std::max(placement.size.stretch, placement.grownSize.stretch), 1.0F);
    const vec3 across(placement.facing.y, 0.0F, -placement.facing.x);
    const vec3 ahead(placement.facing.x, 0.0F, placement.facing.y);
    return {placement.position + mat3(across, vec3(0.0F, 1.0F, 0.0F), ahead) * (scale * stretch * box.centre()),
            0.5F * scale * glm::length(stretch * box.size())};
}

shared::PropMesh describeMesh(const content::props::Mesh& mesh, std::uint32_t firstTriangle, float mostMeanPixels) {
    std::vector<vec3> positions(mesh.vertices.size());
    std::ranges::transform(mesh.vertices, positions.begin(), [](const auto& vertex) { return vertex.position; });
    const std::uint32_t count = count32(mesh.indices) / 3;
    const bool fits =
        count <= shared::kMostComputePropTriangles && firstTriangle + count <= 1U << shared::kPropTriangleBits;
    return {.firstTriangle = firstTriangle,
            .triangleCount = count,
            .rasterMetres =
                fits ? measureEdges(positions, mesh.indices).rasterMetres(mostMeanPixels) : kNeverInCompute};
}

} // namespace

PropSet::PropSet(gpu::Device& device, std::span<const content::props::PropModel> models,
                 std::span<const content::Character> imported)
    : device_(device) {
    content::props::Mesh all;
    std::vector<shared::PropMesh> meshes;
    invocationsPerProp_.fill(1);
    for (const content::props::PropModel& source : models) {
        Model& model = models_.emplace_back(Model{.thinningRange = source.thinningRange, .firstMesh = count32(meshes)});
        for (const content::props::Mesh& mesh : source.lods) {
            const shared::PropMesh& described = meshes.emplace_back(
                describeMesh(mesh, count32(all.indices) / 3, rasterLimitsFor(device.adapter(), 1).propEdge));
            if (described.rasterMetres < kNeverInCompute) {
                std::uint32_t& invocations = invocationsPerProp_.at(model.lods.size());
                invocations = std::max(invocations,
                                       divideRoundingUp(described.triangleCount, shared::kPropTrianglesPerInvocation));
            }
            model.lods.push_back({count32(all.indices), count32(mesh.indices)});
            for (const std::uint32_t index : mesh.indices) {
                all.indices.push_back(count32(all.vertices) + index);
            }
            for (const content::props::PropVertex& vertex : mesh.vertices) {
                model.box.include(vertex.position);
                all.vertices.push_back(vertex);
            }
        }
    }
    for (const content::Character& source : imported) {
        const ImportedProp& prop = imported_.emplace_back(device, source);
        models_.push_back(
            {.lods = {prop.lods().begin(), prop.lods().end()}, .box = prop.box(), .firstMesh = count32(meshes)});
        meshes.resize(meshes.size() + prop.lods().size(), {.rasterMetres = kNeverInCompute});
    }
    const auto withTexels = [&](VkFormat format) {
        return gpu::BufferOptions{.texelFormat = supportsHybridRaster(device.adapter()) ? format : VK_FORMAT_UNDEFINED};
    };
    vertices_ =
        gpu::uploadBuffer(device, "prop vertices", gpu::bytesOf(all.vertices), withTexels(VK_FORMAT_R32G32_UINT));
    indices_ = gpu::uploadBuffer(device, "prop indices", gpu::bytesOf(all.indices), withTexels(VK_FORMAT_R32_UINT));
    meshes_ = gpu::uploadTable(device, "prop meshes", gpu::bytesOf(meshes));
}

void PropSet::place(std::vector<Placement> placements) {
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
        placed.push_back({.sphere = sphere,
                          .instance = {.position = placement.position,
                                       .scale = placement.size.scale,
                                       .facing = placement.facing,
                                       .stretch = placement.size.stretch,
                                       .tint = placement.tint},
                          .grownScale = placement.grownSize.scale,
                          .grownStretch = placement.grownSize.stretch,
                          // Shaders need not support infinity.
                          .thinningRange = std::min(model.thinningRange, 1e9F),
                          .meshes = model.firstMesh | (model.lods.size() > 1 ? shared::kPropHasLods : 0U)});
        bounds_.include(vec3(sphere) - sphere.w);
        bounds_.include(vec3(sphere) + sphere.w);
    }
    count_ = count32(placed);
    device_.waitIdle();
    placed_ = gpu::uploadTable(device_, "placed props", gpu::bytesOf(placed));
}

void PropSet::bindMeshes(gpu::Commands& commands) const {
    commands.bindVertices(0, vertices_);
    commands.bindIndices(indices_, VK_INDEX_TYPE_UINT32);
}

} // namespace froblins::render
