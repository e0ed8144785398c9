#pragma once

#include "content/props/scenery.hpp"
#include "gpu/commands.hpp"
#include "render/models/imported_prop.hpp"
#include "render/models/mesh_range.hpp"
#include "shaders/render/models/prop.h"

namespace froblins::render {

/// Rigid models, and where they stand, on the GPU.
class PropSet {
public:
    struct Model {
        std::vector<MeshRange> lods;
        Box box;
        float thinningRange = kInfinity;
        std::uint32_t firstMesh = 0; ///< In the table of meshes
        std::uint32_t firstProp = 0; ///< The range of placed props that use this model
        std::uint32_t endProp = 0;
    };

    /// Nothing is placed yet. The `imported` models are numbered after the others.
    PropSet(gpu::Device& device, std::span<const content::props::PropModel> models,
            std::span<const content::Character> imported = {});

    /// Replaces all that was placed. Waits for the device.
    void place(std::vector<content::props::Placement> placements);

    std::span<const Model> models() const { return models_; }
    /// Those of the models that share one buffer of painted vertices, and the last ones, which have their own.
    std::span<const Model> paintedModels() const { return models().first(models_.size() - imported_.size()); }
    std::span<const ImportedProp> imported() const { return imported_; }
    std::uint32_t count() const { return count_; }
    /// The tables of shared::PlacedProp and shared::PropMesh, as placed_props.glsl declares them.
    gpu::Bindings tables() const { return {gpu::storage(placed_), gpu::storage(meshes_)}; }
    /// The indices and vertices, as prop_triangles.glsl declares them. Only for the hybrid rasteriser.
    gpu::Bindings triangles() const { return {indices_, vertices_}; }
    /// How many invocations the compute rasteriser gives each prop of a LOD.
    std::uint32_t invocationsPerProp(std::uint32_t lod) const { return invocationsPerProp_.at(lod); }
    /// Holds all of them.
    const Box& bounds() const { return bounds_; }

    /// Binds stream 0 and the indices of the painted models.
    void bindMeshes(gpu::Commands& commands) const;

private:
    gpu::Device& device_;
    std::vector<Model> models_;
    std::vector<ImportedProp> imported_;
    gpu::Buffer vertices_;
    gpu::Buffer indices_;
    gpu::Image meshes_;
    std::array<std::uint32_t, shared::kPropLodCount> invocationsPerProp_{};
    gpu::Image placed_;
    std::uint32_t count_ = 0;
    Box bounds_;
};

} // namespace froblins::render
