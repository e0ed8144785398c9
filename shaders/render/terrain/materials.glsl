// What the ground's maps hold. They are 8-bit UNORM, the fastest to filter on every device, so colours are
// stored as square roots.
//   colour map: albedo; then the material, from rock at 0 through grass at 0.5 to bare earth at 1
//   lit map:    the colour map under all of the light map's light; then the material again
//   shade map:  the share of that which is left without the dominant light; then the sun's, the cosine included
#ifndef FROBLINS_MATERIALS_GLSL
#define FROBLINS_MATERIALS_GLSL

const vec3 kGrass = vec3(0.085, 0.18, 0.035);
const vec3 kEarth = vec3(0.35, 0.235, 0.105);
const vec3 kRock = vec3(0.22, 0.195, 0.165);

const float kBrightestGround = 2.2;
const float kMountainTile = 150.0; // metres
const float kSoilTile = 4.5;       // metres
const float kRockTile = 14.0;      // metres

vec3 squared(vec3 root) {
    return root * root;
}

float earthShare(float material) {
    return max(2.0 * material - 1.0, 0.0);
}

float rockShare(float material) {
    return max(1.0 - 2.0 * material, 0.0);
}

// Rock is mapped from the side, along one diagonal. Faces that look down that diagonal see it drawn out sideways,
// which reads as strata.
vec2 rockUv(vec3 position) {
    return vec2(0.75 * (position.x - position.z), position.y + 0.16 * (position.x + position.z)) / kRockTile;
}

#endif
