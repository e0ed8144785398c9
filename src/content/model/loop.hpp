#pragma once

#include <span>

#include "content/character.hpp"
#include "content/model/model.hpp"
#include "content/model/rig.hpp"

namespace froblins::content {

/// A clip sampled as one loop on the spot: upright, but still in the file's units and facing the file's way.
struct Loop {
    BakedClip clip;
    vec3 travel{};               ///< The root motion over the ground that was taken out
    float closingSeconds = 0.0F; ///< Added to lead a clip that does not loop back to its start
    std::vector<Box> bounds;     ///< Of each frame
};

/// Vertices that stand for the whole of a character's own surface.
struct SurfacePoints {
    std::vector<CharacterVertex> vertices;
    std::span<const MorphOffsets> morphs;

    std::vector<vec3> inFrame(const BakedClip& clip, std::uint32_t frame) const;
};

/// `clip` may be kNone, for the rest pose.
Loop bakeLoop(const Model& model, const Rig& rig, std::uint32_t clip, const mat3& uprightFromFile,
              const SurfacePoints& points);

/// The height of the ground that the loop stands on; it may leave it for up to three quarters of the time.
float groundOf(const Loop& loop);

/// The size of its usual frame.
vec3 usualSizeOf(const Loop& loop);

/// The ground covered in one loop, judged by how the planted feet slide back. Zero if they do not.
vec3 travelOfFeet(const Loop& loop, const SurfacePoints& points);

} // namespace froblins::content
