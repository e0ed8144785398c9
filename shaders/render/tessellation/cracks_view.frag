#version 460
#extension GL_GOOGLE_include_directive : require
// The `cracks` view. A closed surface puts as many back faces as front faces behind every pixel, between the two
// rasterisers.

#include "shaders/render/frame/frame.glsl"
#include "shaders/render/frame/visibility_buffer.glsl"

layout(constant_id = kIdIsHybrid) const bool kIsHybrid = false;
layout(binding = 0) uniform sampler2D faceCounts;
layout(binding = 1) uniform usamplerBuffer computeFaceCounts;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    uvec2 pixel = uvec2(gl_FragCoord.xy);
    vec2 faces = textureLod(faceCounts, uv, 0.0).xy;
    if (kIsHybrid) {
        faces += vec2(loadSample(computeFaceCounts, visibilityIndex(pixel, frame.visibilityPitch)));
    }
    color = vec4(faces.x != faces.y ? vec3(1.0, 0.0, 0.0) : vec3(faces.x > 0.0 ? 0.5 : 0.0), 1.0);
}
