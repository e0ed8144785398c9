#version 460
// Plants are so small that their vertices have done all the shading.

// At the centroid, or multisampling would extrapolate it past a thin blade's edge.
layout(location = 0) centroid in vec3 shaded;
layout(location = 0) out vec4 color;

void main() {
    color = vec4(shaded, 1.0);
}
