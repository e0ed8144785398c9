#pragma once

#include "content/image.hpp"

/// Bakes a material's numbers into its maps' texels, so that the renderer reads every map in one way.
namespace froblins::content {

/// Whether the renderer would cut holes by this map's alpha.
bool hasHoles(const ColorImage& image);

/// Whether alpha marks out shapes, as opacity does. Gloss and other data kept there seldom reach its ends, and a
/// few stray texels are an accident of painting.
bool alphaLooksLikeCoverage(const ColorImage& image);

/// Stretches alpha so that `cutoff` falls at a half. A cutoff of 0 leaves no holes.
void moveAlphaCutoff(ColorImage& image, float cutoff);

/// Cuts holes in `image` where the red of `transmission`, a map of the same size, exceeds `cutoff`.
void cutTransmission(ColorImage& image, const ColorImage& transmission, float cutoff);

/// glTF's normalTexture.scale.
void scaleNormals(ColorImage& normalMap, float scale);

/// glTF's occlusionTexture.strength, on the red of a surface map.
void scaleOcclusion(ColorImage& surfaceMap, float strength);

} // namespace froblins::content
