// For the shaders that paint a rectangle of the ground's maps, with an invocation for each texel.

layout(local_size_x = 8, local_size_y = 8) in;
layout(push_constant) uniform Push {
    ivec2 firstTexel;
    ivec2 endTexel;
};

// False for the invocations that only fill up the last workgroups.
bool findTexel(out ivec2 texel) {
    texel = firstTexel + ivec2(gl_GlobalInvocationID.xy);
    return all(lessThan(texel, endTexel));
}
