#version 460
// The `cracks` view. A closed surface puts as many back faces as front faces behind every pixel.

layout(binding = 0) uniform sampler2D faceCounts;
layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    vec2 faces = textureLod(faceCounts, uv, 0.0).xy;
    color = vec4(faces.x != faces.y ? vec3(1.0, 0.0, 0.0) : vec3(faces.x > 0.0 ? 0.5 : 0.0), 1.0);
}
