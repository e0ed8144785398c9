// A colour in 32 bits: nine for each channel, and five for an exponent that they share.

uint packSharedExponent(vec3 color) {
    const float kLeast = 1.0 / 32768.0;
    const float kMost = 65000.0;
    color = min(max(color, 0.0), kMost);
    float largest = max(max(color.r, color.g), max(color.b, kLeast)) * (1.0 + 1.0 / 1023.0); // as it will round
    uint exponent = floatBitsToUint(largest) >> 23u;
    uvec3 steps = min(uvec3(color * uintBitsToFloat((262u - exponent) << 23u) + 0.5), 511u);
    return steps.r | steps.g << 9u | steps.b << 18u | (exponent - 111u) << 27u;
}

vec3 unpackSharedExponent(uint bits) {
    return vec3(uvec3(bits, bits >> 9u, bits >> 18u) & 511u) * uintBitsToFloat(((bits >> 27u) + 103u) << 23u);
}
