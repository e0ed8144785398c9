#version 460
// speck_instances.comp has done all of the shading.

layout(location = 0) flat in vec4 speckColor;
layout(location = 0) out vec4 color;

void main() {
    color = speckColor;
}
