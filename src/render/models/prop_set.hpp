#pragma once

#include "content/props/scenery.hpp"
#include "gpu/commands.hpp"
#include "render/models/imported_prop.hpp"
#include "render/models/mesh_range.hpp"
#include "render/models/prop_maps.hpp"
#include "shaders/render/models/prop.h"

namespace froblins::render {

/// Rigid models, and where they stand, on the GPU.
class PropSet {
public:
    struct Model {
        std::array<MeshRange, shared::kPropLodCount> lods{}; ///< A model with fewer repeats its last
        std::uint32_t firstPatch = 0;                        ///< In the table of patches
        std::uint32_t patchCount = 0;                        ///< The first of its finest mesh's triangles
        std::optional<vec3> lamp;
        Box box;
        float thinningRange = kInfinity;
        bool isWall = false;
        std::uint32_t firstMesh = 0; ///< In the table of meshes
        std::uint32_t firstProp = 0; ///< The range of placed props that use this model
        std::uint32_t endProp = 0;
    };

    /// Nothing is placed yet. The `imported` models are numbered after the others.
    PropSet(gpu::Device& device, std::span<const content::props::PropModel> models,
            std::span<const content::Character> imported, bool hasSmallMaps);

    /// Replaces all that was placed. Those outside `shadowed` cast into no shadow map. Waits for the device.
    void place(std::vector<content::props::Placement> placements, content::Rect shadowed);

    std::span<const Model> models() const { return models_; }
    /// Our own models, which share their buffers and maps; and the last ones, which each have their own.
    std::span<const Model> ownModels() const { return models().first(models_.size() - imported_.size()); }
    std::span<const ImportedProp> imported() const { return imported_; }
    std::uint32_t count() const { return count_; }
    /// The tables of shared::PlacedProp and shared::PropMesh, as placed_props.glsl declares them.
    gpu::Bindings tables() const { return {gpu::storage(placed_), gpu::storage(meshes_)}; }
    /// The indices and vertices, as raster_props.comp reads them. Only for the hybrid rasteriser.
    gpu::Bindings triangles() const { return {indices_, vertices_}; }
    /// How many invocations the compute rasteriser gives each prop of a LOD.
    std::uint32_t invocationsPerProp(std::uint32_t lod) const;
    /// The tables of shared::PropShadingTriangle and shared::PropPatchCorner.
    gpu::Binding shadingTriangles() const { return gpu::storage(shadingTriangles_); }
    gpu::Binding patches() const { return gpu::storage(patches_); }
    const PropMaps& maps() const { return maps_; }
    /// Holds all that cast shadows.
    const Box& bounds() const { return bounds_; }

    /// Binds stream 0 and the indices of our own models.
    void bindMeshes(gpu::Commands& commands) const;

private:
    gpu::Device& device_;
    std::vector<Model> models_;
    std::vector<ImportedProp> imported_;
    gpu::Buffer vertices_;
    gpu::Buffer indices_;
    gpu::Image meshes_;
    gpu::Image shadingTriangles_;
    gpu::Image patches_;
    PropMaps maps_;
    bool hasSmallMaps_;
    bool hasMaps_ = false; ///< They are large, so they wait for the first prop that needs them
    gpu::Image placed_;
    std::uint32_t count_ = 0;
    Box bounds_;
};

} // namespace froblins::render
