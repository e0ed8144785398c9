#version 460
// Scales a finished picture with a box filter: each pixel is the mean, in linear light, of the area that it covers.
//
// Reads:  a picture of sRGB values.
// Writes: the same at another size.

layout(push_constant) uniform Push {
    vec2 footprint; // of a pixel, in the picture's texels
};

layout(binding = 0) uniform sampler2D picture;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

const float kGamma = 2.2;

void main() {
    ivec2 size = textureSize(picture, 0);
    vec2 low = uv * vec2(size) - 0.5 * footprint;
    vec2 high = low + footprint;
    ivec2 first = max(ivec2(low + 0.01), 0);
    ivec2 last = min(ivec2(high - 0.01), size - 1);
    vec4 sum = vec4(0.0);
    for (int y = first.y; y <= last.y; ++y) {
        for (int x = first.x; x <= last.x; ++x) {
            vec2 covered = min(high, vec2(x, y) + 1.0) - max(low, vec2(x, y));
            sum += covered.x * covered.y * vec4(pow(texelFetch(picture, ivec2(x, y), 0).rgb, vec3(kGamma)), 1.0);
        }
    }
    color = vec4(pow(sum.rgb / max(sum.a, 1e-9), vec3(1.0 / kGamma)), 1.0);
}
