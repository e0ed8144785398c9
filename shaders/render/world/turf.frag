#version 460
// Plants are so small that their vertices have done all the work.

layout(location = 0) in vec3 shaded;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(shaded, 1.0);
}
