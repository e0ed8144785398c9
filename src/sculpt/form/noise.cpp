#include "sculpt/form/noise.hpp"

#include <cmath>

#include "core/random.hpp"

namespace froblins::sculpt {
namespace {

std::uint32_t hashOf(ivec3 lattice) {
    const uvec3 bits(lattice);
    return hash32(bits.x + 1013U * bits.y + 1026169U * bits.z);
}

/// A point of the unit cube, from ten bits an axis.
vec3 unitPoint(std::uint32_t bits) {
    return vec3(uvec3(bits, bits >> 10U, bits >> 20U) & 1023U) / 1023.0F;
}

} // namespace

float noise(vec3 point) {
    constexpr float kGain = 3.0F; // Gradient noise seldom comes near its bounds
    const vec3 base = floor(point);
    const vec3 within = point - base;
    const vec3 ease = within * within * (3.0F - 2.0F * within);
    float sum = 0;
    for (int corner = 0; corner < 8; ++corner) {
        const ivec3 step(corner & 1, (corner >> 1) & 1, corner >> 2);
        const vec3 share = mix(1.0F - ease, ease, vec3(step));
        sum += share.x * share.y * share.z * dot(unitPoint(hashOf(ivec3(base) + step)) - 0.5F, within - vec3(step));
    }
    return glm::clamp(kGain * sum, -1.0F, 1.0F);
}

float fractalNoise(vec3 point) {
    return (4 * noise(point) + 2 * noise(2.1F * point + 17.0F) + noise(4.3F * point + 41.0F)) / 5;
}

Cell cellAt(vec3 point) {
    const ivec3 home(floor(point));
    float nearest = kInfinity;
    float second = kInfinity;
    std::uint32_t owner = 0;
    for (int neighbour = 0; neighbour < 27; ++neighbour) {
        const ivec3 lattice = home + ivec3(neighbour % 3, neighbour / 3 % 3, neighbour / 9) - 1;
        const std::uint32_t bits = hashOf(lattice);
        const vec3 offset = vec3(lattice) + unitPoint(bits) - point;
        const float squaredDistance = dot(offset, offset);
        second = glm::min(second, glm::max(nearest, squaredDistance));
        if (squaredDistance < nearest) {
            nearest = squaredDistance;
            owner = bits;
        }
    }
    return {std::sqrt(nearest), std::sqrt(second) - std::sqrt(nearest), unitFloat(hash32(owner))};
}

} // namespace froblins::sculpt
