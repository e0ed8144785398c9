// What every pass knows about the frame.
#ifndef FROBLINS_FRAME_H
#define FROBLINS_FRAME_H

#include "shaders/common/shared.h"

SHARED_BEGIN

// Specialization constants below this id are the lighting's; a pass numbers its own from here.
#define FIRST_PASS_CONSTANT 4

struct FrameUniforms {
    mat4 clipFromWorld;
    vec3 eye;
    float seconds;
    vec3 sunDirection; // toward the sun
    float pixelsPerMetre;
};
SHARED_SIZE(FrameUniforms, 96)

SHARED_END

#endif
