#pragma once

#include "sculpt/form/field.hpp"

namespace froblins::sculpt {

inline constexpr float kEyeRadius = 0.072F; // metres

/// The lips meet on the surface y = kSmile x², in the frames of the skull and of the jaw.
inline constexpr float kSmile = 0.75F;

/// Both have their origin at the jaw's hinge, and they coincide when the mouth is shut.
Frame skullFrame();
Frame jawFrame();

/// The Froblin's smooth form in the bind pose, without eyeballs and upper lids.
Field bodyField();

} // namespace froblins::sculpt
