// The same hash as core/random.hpp.
#ifndef FROBLINS_RANDOM_GLSL
#define FROBLINS_RANDOM_GLSL

uint hash32(uint value) {
    uint state = value * 747796405u + 2891336453u;
    uint word = ((state >> ((state >> 28u) + 4u)) ^ state) * 277803737u;
    return (word >> 22u) ^ word;
}

float unitFloat(uint bits) {
    return float(bits >> 8u) / 16777216.0;
}

#endif
