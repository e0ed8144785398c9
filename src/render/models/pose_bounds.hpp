#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "content/character.hpp"

/// What the renderer works out on the CPU, once, from a character's poses.
namespace froblins::render {

/// `vertex` at `phase`, from 0 to 1, of a clip, in character space.
content::CharacterVertex posedVertex(const content::Character& character, const content::BakedClip& clip, float phase,
                                     content::CharacterVertex vertex);

/// For each of Character::morphs, how far a blend of two poses may take such a point from the same blend of its two
/// places, since bones and morph weights are blended apart and then multiplied.
std::vector<float> morphMargins(const content::Character& character);

/// The bones of the individuals whose quirks reach furthest. Most frames have none, since quirks change little between
/// them.
std::vector<std::vector<content::BoneMatrix>> extremePosesOf(const content::Character& character, std::size_t clip,
                                                             std::uint32_t frame);

/// The most metres by which girth, youth, age and a glance each move a vertex that is its own weld.
std::vector<vec4> quirkMargins(const content::Character& character);

/// The most metres by which tessellation moves a point of the cage.
float measureRelief(const content::Character& character);

/// Holds the cage and its relief, whatever the individual's build, quirks and slope. Its centre is on the vertical
/// axis, so that a turn does not move it.
struct UprightSphere {
    float centreHeight = 0.0F;
    float radius = 0.0F;
};

/// These hold every frame of some clips. A blend of frames mixes points that are inside, so it stays inside too.
struct CharacterBounds : UprightSphere {
    Box box; ///< Of the cage
    std::vector<UprightSphere> ofEachClip;
};

CharacterBounds measureBounds(const content::Character& character, std::span<const content::BakedClip> clips);

} // namespace froblins::render
