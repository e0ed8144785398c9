#version 460
#extension GL_GOOGLE_include_directive : require
// Builds one level of the Hi-Z pyramid: each cell takes the farthest depth of the four below it. The pyramid's sides
// are powers of two, of which only `finerCells` cover the picture.
//
// Reads:  the level below; hi_z_base.glsl makes the first from the depth buffer.
// Writes: one level.
// Paper:  Oat and Tatarchuk (2008), "Hi-Z Map Construction" and "Reduction Pass for Hi-Z Levels".

layout(local_size_x = 8, local_size_y = 8) in;
layout(push_constant) uniform Push {
    ivec2 finerCells;
};
layout(binding = 0) uniform sampler2D finer;
layout(binding = 1, r32f) writeonly uniform image2D coarser;

float finerAt(ivec2 cell) {
    return texelFetch(finer, min(cell, finerCells - 1), 0).x;
}

void main() {
    ivec2 cell = ivec2(gl_GlobalInvocationID.xy);
    if (all(lessThan(2 * cell, finerCells))) {
        float top = min(finerAt(2 * cell), finerAt(2 * cell + ivec2(1, 0)));
        float bottom = min(finerAt(2 * cell + ivec2(0, 1)), finerAt(2 * cell + ivec2(1, 1)));
        imageStore(coarser, cell, vec4(min(top, bottom)));
    }
}
