#pragma once

#include "sculpt/props/piece.hpp"

namespace froblins::sculpt::props {

/// Coats that several pieces share. Lengths are in metres.

/// Three independent noises, for bending a pattern.
vec3 drift(vec3 point);

/// Bedded, cracked stone with lichen.
Coat rock(vec3 point);

/// Lays cushions of moss over a share of a coat, from 0 to 1.
void growMoss(Coat& coat, vec3 point, float share);

/// Rounded stones in mortar, about `size` across.
Coat masonry(vec3 point, float size);

/// Weathered wood with its grain along Y.
Coat timber(vec3 point, std::uint32_t light, std::uint32_t dark);

Coat wroughtIron(vec3 point);

Coat gold(vec3 point);

} // namespace froblins::sculpt::props
