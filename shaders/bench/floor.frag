// The least that a frame can do: one bilinear fetch for each pixel, written as it is.
#version 460

layout(binding = 0) uniform sampler2D picture;

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    color = texture(picture, uv);
}
