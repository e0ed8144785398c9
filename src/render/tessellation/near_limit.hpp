#pragma once

#include <cstdint>

#include "render/frame/settings.hpp"

namespace froblins::render {

/// The most triangles that `fixed` and `budget`, which have no triangle budget, tessellate in a frame. Left alone they
/// could reach a billion, and a driver resets a GPU whose frame takes about two seconds.
inline constexpr std::uint64_t kMostUniformTriangles = 32'000'000;

/// Whether the mode gives every patch one level.
inline bool isUniform(TessMode mode) {
    return mode == TessMode::Fixed || mode == TessMode::Budget;
}

/// How many near characters, up to `capacity`, the tessellation settings can afford with `patchCount` patches each.
/// The uniform modes always afford one, as far as there is capacity.
std::uint32_t affordableNearCharacters(const Settings& settings, std::uint32_t patchCount, std::uint32_t capacity);

} // namespace froblins::render
