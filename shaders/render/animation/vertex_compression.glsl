// The 128-bit vertex: a skinned vertex in one texel, after Tatarchuk (2008), "Multi-Pass Animation with Dynamic Vertex
// Compression". skinning_prepass.comp packs it, and loadSkinnedVertex() in skinned_cages.glsl reads it.
//
//   position   3 x 16 bits in the character's box    error: 1/131,070 of the box's side on each axis
//   uv         2 x 16 bits in the range of the UVs   error: 1/131,070 of the range
//   normal     12 bits polar, 12 azimuth             error: 0.06 degrees
//   tangent    11 bits polar, 12 azimuth, 1 sign     error: 0.07 degrees
#ifndef FROBLINS_VERTEX_COMPRESSION_GLSL
#define FROBLINS_VERTEX_COMPRESSION_GLSL

#include "shaders/render/models/character.glsl"

struct CompressionRange {
    vec3 boxMin;
    vec3 boxSize;
    vec2 uvMin;
    vec2 uvSize;
};

const float kAzimuthSteps = 4096.0;

// The polar angle, from +Y, and the azimuth.
uvec2 toSpherical(vec3 direction, float polarSteps) {
    float level = length(direction.xz);
    float azimuth = level > 0.0 ? atan(direction.z, direction.x) : 0.0;
    vec2 steps = round(vec2(atan(level, direction.y) * polarSteps, (0.5 * azimuth + kPi) * kAzimuthSteps) / kPi);
    return uvec2(steps) & 4095u;
}

vec3 fromSpherical(uvec2 steps, float polarSteps) {
    // Vulkan bounds the error of sine and cosine only between -pi and pi.
    precise vec2 angles = vec2(steps) * vec2(kPi / polarSteps, 2.0 * kPi / kAzimuthSteps) - vec2(0.0, kPi);
    vec2 sines = sin(angles);
    vec2 cosines = cos(angles);
    precise vec3 direction = vec3(-sines.x * cosines.y, cosines.x, -sines.x * sines.y);
    return direction;
}

uvec4 compressVertex(CageVertex vertex, CompressionRange range) {
    precise vec3 inBox = (vertex.position - range.boxMin) / range.boxSize;
    uvec2 normal = toSpherical(vertex.normal, 4095.0);
    uvec2 tangent = toSpherical(vertex.tangent.xyz, 2047.0);
    return uvec4(packUnorm2x16(inBox.xy), packUnorm2x16((vertex.uv - range.uvMin) / range.uvSize),
                 packUnorm2x16(vec2(inBox.z, 0.0)) | normal.x << 16u | tangent.y << 28u,
                 normal.y | tangent.x << 12u | (tangent.y >> 4u) << 23u | (vertex.tangent.w < 0.0 ? 1u << 31u : 0u));
}

CageVertex decompressVertex(uvec4 bits, CompressionRange range) {
    precise vec3 position = range.boxMin + range.boxSize * vec3(unpackUnorm2x16(bits.x), unpackUnorm2x16(bits.z).x);
    precise vec3 normal = fromSpherical(uvec2(bits.z >> 16u, bits.w) & 4095u, 4095.0);
    precise vec2 uv = range.uvMin + range.uvSize * unpackUnorm2x16(bits.y);
    uvec2 tangent = uvec2((bits.w >> 12u) & 2047u, bits.z >> 28u | ((bits.w >> 23u) & 255u) << 4u);
    return CageVertex(position, normal, vec4(fromSpherical(tangent, 2047.0), bits.w >> 31u != 0u ? -1.0 : 1.0), uv);
}

#endif
