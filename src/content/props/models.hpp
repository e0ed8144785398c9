#pragma once

#include "content/props/mesh_builder.hpp"
#include "content/world.hpp"

/// The props, modelled in code. Each stands at the origin, faces +Z and has a footprint of radius 1; it reaches a
/// little below the ground, for slopes, and stays within extentOf().
namespace froblins::content::props {

inline constexpr int kPropLods = 3; ///< 0 is the finest
inline constexpr int kPropVariants = 4;

/// A number of sides or parts for each LOD.
inline int byLod(int lod, int fine, int middling, int coarse) {
    return lod == 0 ? fine : lod == 1 ? middling : coarse;
}

inline constexpr Paint kStone{.color = {0.215F, 0.19F, 0.165F}, .grain = 0.8F};
inline constexpr Paint kMoss{.color = {0.13F, 0.2F, 0.04F}};
inline constexpr Paint kTimber{.color = {0.19F, 0.095F, 0.04F}, .grain = 0.5F};
inline constexpr Paint kGold{.color = {0.66F, 0.31F, 0.025F}, .roughness = 0.5F, .metallic = 1.0F, .glow = 0.12F};
inline constexpr Paint kLamplight{.color = {0.6F, 0.22F, 0.035F}, .glow = 0.8F};

Mesh modelMushroom(int variant, int lod);
Mesh modelBoulder(int variant, int lod);
Mesh modelTree(int variant, int lod);

Mesh modelHut(int variant, int lod);
Mesh modelMine(int variant, int lod);

/// The heap alone, which grows, and the kerb around it, which does not.
Mesh modelGoldHeap(int variant, int lod);
Mesh modelKerb(int variant, int lod);

/// Its glow is 1 on the sheet and 0 on the face.
Mesh modelGhost();

/// The world's walls where they stand, as several meshes that can be culled apart.
std::vector<Mesh> modelWalls(const World& world, const Heightfield& terrain);

} // namespace froblins::content::props
