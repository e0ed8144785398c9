// Colours Dear ImGui's triangles. The atlas holds the glyphs' coverage, and a solid texel for everything else.
// Colours are sRGB and are blended as they are, which is what ImGui's anti-aliasing expects.
#version 460

layout(binding = 0) uniform sampler2D atlas;

layout(location = 0) in vec2 uv;
layout(location = 1) in vec4 color;

layout(location = 0) out vec4 result;

void main() {
    result = vec4(color.rgb, color.a * texture(atlas, uv).r);
}
