#version 460
// Premultiplied by its opacity.

layout(location = 0) in vec4 glow;
layout(location = 0) out vec4 color;

void main() {
    color = glow;
}
