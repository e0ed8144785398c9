#version 460
#extension GL_GOOGLE_include_directive : require
// A simplified mesh, lit at its vertices: at this size they are only a few pixels apart.

#include "shaders/render/characters/maps.glsl"
#include "shaders/render/characters/mesh_input.glsl"
#include "shaders/render/characters/paint.glsl"

layout(location = 0) out vec4 outLightAndU;
layout(location = 1) out vec4 outHazeAndV;
layout(location = 2) flat out vec2 outLayerAndThreshold;

// Of the detail map, about as coarse as the mesh.
const float kOcclusionTexels = 64.0;

void main() {
    MeshInstance instance = inputInstance();
    CageVertex vertex = worldVertex();
    Material material = unpackMaterial(packMaterial(inputVertex(), instance.looks));
    LocalLight light = unpackLight(instance.light[0], instance.light[1]);

    float level = log2(float(textureSize(detailMaps, 0).x) / kOcclusionTexels);
    float occlusion = unpackDetail(textureLod(detailMaps, vec3(vertex.uv, material.detailLayer), level)).occlusion;
    vec3 lit = dominantLight(light, vertex.normal) * coarseShadow(vertex.position, vertex.normal) +
               residualLight(light, vertex.normal) * occlusion;
    vec4 air = kPaint == kPaintShaded ? haze(light) : vec4(diagnosticColor(kVariant, vertex.normal), 0.0);

    gl_Position = toClip(frame.clipFromWorld, vertex.position);
    outLightAndU = vec4(material.color * lit * air.a, vertex.uv.x);
    outHazeAndV = vec4(air.rgb, vertex.uv.y);
    outLayerAndThreshold = vec2(material.colorLayer, material.cutout ? 0.5 : 0.0);
}
