#version 460
// A soft disc.

layout(location = 0) in vec2 offset;
layout(location = 1) flat in vec4 tint; // premultiplied
layout(location = 0) out vec4 color;

void main() {
    float core = max(1.0 - dot(offset, offset), 0.0);
    color = tint * (core * core);
}
