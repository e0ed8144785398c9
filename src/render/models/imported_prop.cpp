#include "render/models/imported_prop.hpp"

#include "gpu/blocking.hpp"
#include "render/models/pose_bounds.hpp"

namespace froblins::render {
namespace {

/// The error that each LOD may have, as a share of the prop's radius: about one over the radius in pixels up to which
/// prop_culling.cpp draws it.
constexpr std::array<float, shared::kPropLodCount> kErrorShares = {0.0F, 1.0F / 250.0F, 1.0F / 80.0F, 1.0F / 25.0F};

} // namespace

ImportedProp::ImportedProp(gpu::Device& device, const content::Character& model)
    : uniforms_(emissionUniforms(model)), constants_(modelConstants(model)),
      cullMode_(std::ranges::any_of(model.materials, &content::CharacterMaterial::doubleSided) ? VK_CULL_MODE_NONE
                                                                                               : VK_CULL_MODE_BACK_BIT),
      maps_(device, model) {
    uniforms_.height = model.height;
    std::vector<shared::BindPoseVertex> vertices;
    for (const content::CharacterVertex& vertex : model.vertices) {
        vertices.push_back(packVertex(model, posedVertex(model, model.clips.front(), 0.0F, vertex)));
        box_.include(vertices.back().position);
    }
    std::vector<std::uint32_t> indices;
    for (std::size_t lod = 0; lod < lods_.size(); ++lod) {
        std::span<const std::uint32_t> mesh = model.indices;
        for (const content::CharacterLod& far : model.farLods) {
            mesh = lod > 0 && far.error <= kErrorShares.at(lod) * 0.5F * glm::length(box_.size()) ? far.indices : mesh;
        }
        lods_.at(lod) = {count32(indices), count32(mesh)};
        indices.insert(indices.end(), mesh.begin(), mesh.end());
    }
    vertices_ = gpu::uploadBuffer(device, "imported prop's vertices", gpu::bytesOf(vertices));
    indices_ = gpu::uploadBuffer(device, "imported prop's indices", gpu::bytesOf(indices));
}

gpu::Bindings ImportedProp::bindings(gpu::Commands& commands, const Settings& settings) const {
    return {commands.stage(gpu::bytesOf(uniforms_)), {}, {}, maps_.colors(settings), maps_.details(settings)};
}

void ImportedProp::bindMeshes(gpu::Commands& commands) const {
    commands.bindVertices(0, vertices_);
    commands.bindIndices(indices_, VK_INDEX_TYPE_UINT32);
}

} // namespace froblins::render
