#version 460
// An impostor's outline, into a shadow cascade.

layout(binding = 0) uniform sampler2DArray outlines;
layout(location = 0) in vec3 atlasPoint;

void main() {
    if (textureLod(outlines, atlasPoint, 0.0).a < 0.4) {
        discard;
    }
}
