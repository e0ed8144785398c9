#version 460
#extension GL_GOOGLE_include_directive : require
// A simplified mesh, lit at its vertices: at this size they are only a few pixels apart.

#include "shaders/render/meshes/character_input.glsl"
#include "shaders/render/models/character_maps.glsl"
#include "shaders/render/models/debug_view.glsl"

layout(location = 0) out vec3 outGain;
layout(location = 1) out vec3 outBase;
layout(location = 2) out vec4 outUvLayerAndThreshold;

// Of the detail map, about as coarse as the mesh.
const float kOcclusionTexels = 64.0;

// A sharper highlight would flash as it passed from vertex to vertex.
const float kLeastRoughness = 0.55;

vec3 shade(Surface surface, LocalLight light, vec4 shadowAt, float sun) {
    LitSurface lit = lightSurface(surface, light);
    return withLightView(lit.shaded + lit.sunlit * sun, shadowAt, light.terms[3].a);
}

void main() {
    MeshInstance instance = inputInstance();
    CageVertex vertex = worldVertex();
    Material material = unpackMaterial(packMaterial(inputVertex(), instance.appearance));
    LocalLight light = unpackLight(instance.light[0], instance.light[1]);

    float level = log2(float(textureSize(detailMaps, 0).x) / kOcclusionTexels);
    Detail detail = unpackDetail(textureLod(detailMaps, vec3(vertex.uv, material.detailLayer), level));
    Surface surface =
        Surface(frame.eye - vertex.position, vertex.normal, vec3(0.0), detail.occlusion,
                max(detail.roughness * material.roughness, kLeastRoughness), detail.metalness * material.metallic);

    // Shading is linear in the albedo, so black and white stand for every colour that the map may hold.
    vec4 shadowAt = shadowCoordinatesOf(vertex, instance.appearance);
    float sun = shadowTap(shadowAt);
    vec3 onBlack = shade(surface, light, shadowAt, sun);
    surface.albedo = material.color;
    vec3 gain = shade(surface, light, shadowAt, sun) - onBlack;
    if (kDebugView != kDebugNone) {
        onBlack = debugColor(kLod, vertex.normal);
        gain = vec3(0.0);
    }

    gl_Position = toClip(frame.clipFromWorld, vertex.position);
    outGain = gain;
    outBase = onBlack;
    outUvLayerAndThreshold = vec4(vertex.uv, material.colorLayer, material.cutout ? 0.5 : 0.0);
}
