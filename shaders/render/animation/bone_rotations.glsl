// A bone as shading needs it, in one texel where its matrix takes three: it turns directions from the bind pose into
// the world, to a tenth of a degree.
#ifndef FROBLINS_BONE_ROTATIONS_GLSL
#define FROBLINS_BONE_ROTATIONS_GLSL

// Three signed 10-bit fractions, from the lowest bits up.
uint packDirection(vec3 direction) {
    uvec3 steps = uvec3(ivec3(floor(511.0 * clamp(direction, -1.0, 1.0) + 0.5))) & 1023u;
    return steps.x | steps.y << 10u | steps.z << 20u;
}

// The bits below each field are left in, as noise of less than a step.
const float kDirectionUnit = 1.0 / (511.0 * float(1u << 22u));

vec3 unpackDirection(uint bits) {
    return vec3(ivec3(bits << 22u, bits << 12u, bits << 2u));
}

struct BoneRotation {
    mat3 rows;   // in steps of kDirectionUnit
    float scale; // metres of the world to one of the bind pose
};

uvec4 packRotation(mat3 rows) {
    float scale = sqrt(max(max(dot(rows[0], rows[0]), dot(rows[1], rows[1])), max(dot(rows[2], rows[2]), 1e-20)));
    return uvec4(packDirection(rows[0] / scale), packDirection(rows[1] / scale), packDirection(rows[2] / scale),
                 floatBitsToUint(scale));
}

BoneRotation unpackRotation(uvec4 bits) {
    return BoneRotation(mat3(unpackDirection(bits.x), unpackDirection(bits.y), unpackDirection(bits.z)),
                        uintBitsToFloat(bits.w));
}

#endif
