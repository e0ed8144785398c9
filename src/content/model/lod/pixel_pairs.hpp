#pragma once

#include <vector>

#include "content/model/lod/lod_mapper.hpp"
#include "content/model/lod/reference.hpp"

namespace froblins::content {

/// A pixel at which a simplified mesh and the cage show the same stretch of surface, and what the mesh lacks there.
struct SurfacePair {
    std::uint32_t triangle = 0; ///< The simplified mesh's
    vec3 shares{};
    float height = 0.0F; ///< Metres along the triangle's normal
    vec3 normal{};       ///< In the bind pose, as is the tangent
    vec3 tangent{};
    vec2 slide{};       ///< The UV, scaled to metres
    float trust = 0.0F; ///< Of the tangent and the slide: 0 across a seam, and 1 where the UVs agree
};

/// A pixel that only one of them covers, or where one shows a nearer part than the other.
struct OutlinePair {
    std::uint32_t triangle = 0; ///< The simplified mesh's
    vec3 shares{};
    vec3 direction{}; ///< In which that point should move, in the bind pose
    float gap = 0.0F; ///< And how far, in metres
};

struct PixelPairs {
    std::vector<SurfacePair> surface;
    std::vector<OutlinePair> outline;
};

struct PairingViews {
    std::size_t firstView = 0; ///< As pictureView() numbers them
    float pixelsAcross = 0.0F;
    float reach = 0.0F; ///< Metres in depth past which two pixels show different stretches of surface
};

/// Draws the mesh and the cage once in each sample pose, and replaces `pairs` by those of their pixels.
void pairPixels(const LodReference& cage, const SimplifiedMesh& mesh, const PairingViews& views, PixelPairs& pairs);

} // namespace froblins::content
