// For the shaders that paint a rectangle of the ground's maps, with an invocation for each texel.

#include "shaders/render/frame/frame.glsl"

layout(local_size_x = 8, local_size_y = 8) in;
layout(push_constant) uniform Push {
    ivec2 firstTexel;
    ivec2 endTexel;
};

// The maps are finer than the heightfield. This is where a texel lies among its samples.
vec2 sampleOfTexel(ivec2 texel, ivec2 mapSize) {
    return (vec2(texel) + 0.5) / vec2(mapSize) * frame.samples - 0.5;
}

// False for the invocations that only fill up the last workgroups.
bool findTexel(out ivec2 texel) {
    texel = firstTexel + ivec2(gl_GlobalInvocationID.xy);
    return all(lessThan(texel, endTexel));
}
