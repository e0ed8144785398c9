#version 460
// point_sprites.comp has done all of the shading.

layout(location = 0) flat in vec4 spriteColor;
layout(location = 0) out vec4 color;

void main() {
    color = spriteColor;
}
