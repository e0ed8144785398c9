#version 460
// The terrain's edges, in the wireframe view.

layout(location = 0) in vec3 position;
layout(location = 1) in vec2 mapUv;
layout(location = 2) in vec4 air;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(0.0, 0.0, 0.0, 0.6 * air.a);
}
