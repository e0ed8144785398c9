// Places Dear ImGui's triangles, which arrive in pixels from the picture's top-left corner.
#version 460

layout(push_constant) uniform Push {
    vec2 pictureSize;
};

layout(location = 0) in vec2 pixel;
layout(location = 1) in vec2 inUv;
layout(location = 2) in vec4 inColor;

layout(location = 0) out vec2 uv;
layout(location = 1) out vec4 color;

void main() {
    uv = inUv;
    color = inColor;
    gl_Position = vec4(2.0 * pixel / pictureSize - 1.0, 0.0, 1.0);
}
