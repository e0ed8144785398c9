// What the ground's maps hold. They are 8-bit UNORM, the fastest to filter on every device, so colours are
// stored as square roots.
//   cover map:  wear; the sky that props hide; woods; the shadows of trees beyond the shadow maps
//   relief map: the x and z of the normal, with gullies too fine for the heightfield; then their occlusion
//   colour map: albedo; then the material, from rock at 0 through grass at 0.5 to bare earth at 1
//   lit map:    the colour map under all of the light map's light; then the material again
//   shade map:  the share of that which is left without the dominant light; then the sun's, the cosine included
#ifndef FROBLINS_MATERIALS_GLSL
#define FROBLINS_MATERIALS_GLSL

const vec3 kGrass = vec3(0.085, 0.175, 0.035);
const vec3 kEarth = vec3(0.3, 0.205, 0.105);
const vec3 kRock = vec3(0.16, 0.155, 0.14);
const float kBrightestGround = 2.2;
const float kSoilTile = 5.0;      // metres
const float kRockTile = 15.0;     // metres
const float kMountainTile = 97.0; // in the standard valley's metres

vec3 squared(vec3 root) {
    return root * root;
}

float earthShare(float material) {
    return max(2.0 * material - 1.0, 0.0);
}

float rockShare(float material) {
    return max(1.0 - 2.0 * material, 0.0);
}

// Near enough for a lantern to light.
vec3 albedoOf(float material) {
    return mix(mix(kGrass, kEarth, earthShare(material)), kRock, rockShare(material));
}

#endif
