#pragma once

#include "content/image.hpp"
#include "sculpt/cage.hpp"

namespace froblins::sculpt {

/// A displacement texel of value v in [0, 1] moves the cage (v - 0.5) times this many metres along its normal.
inline constexpr float kDisplacementScale = 0.1F;

/// The maps of the atlas. Gutters repeat the nearest texel of a chart; seams are not averaged.
struct Maps {
    content::GreyImage displacement;
    content::ColorImage normals;                       ///< In the cage's tangent frame
    content::ColorImage surface;                       ///< Occlusion, roughness and metalness, at half size
    std::array<content::ColorImage, kSkinCount> skins; ///< At half size
    content::ColorImage thinness;                      ///< Grey, at a quarter size
};

/// Finds the detailed surface along the cage's interpolated normals. `size` must be even.
Maps bakeMaps(const Cage& cage, std::span<const Piece> pieces, int size);

} // namespace froblins::sculpt
