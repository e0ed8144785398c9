#pragma once

#include "content/bake/maps.hpp"
#include "content/character.hpp"

/// A baked cage as the renderer will draw it.
namespace froblins::content::bake {

/// The tessellation level at which a bake is fitted and measured.
inline constexpr std::uint32_t kBakedLevel = 17;

/// As the importer will make it, with one bone, before its seams are repaired.
Character characterOf(const Cage& cage, const BakedMaps& maps);

/// The renderer reads a mip level, which would blur the heights and let the cage's edges show through. This raises the
/// relief just coarser than that level by what the level loses of it, and leaves finer relief as it is.
void offsetMipBlur(const Cage& cage, BakedMaps& maps);

} // namespace froblins::content::bake
