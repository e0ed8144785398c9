#include "content/mesh/tangents.hpp"

#include <algorithm>
#include <cmath>

namespace froblins::content {

vec3 cornerTangent(const Corners& positions, const std::array<vec2, 3>& uvs, vec3 normal) {
    const auto laidFlat = [up = glm::dvec3(normal)](glm::dvec3 vector) {
        vector -= up * glm::dot(up, vector);
        return std::isnormal(glm::length(vector)) ? glm::normalize(vector) : glm::dvec3(0.0);
    };
    const glm::dvec3 first(positions[1] - positions[0]);
    const glm::dvec3 second(positions[2] - positions[0]);
    const glm::dvec2 firstUv(uvs[1] - uvs[0]);
    const glm::dvec2 secondUv(uvs[2] - uvs[0]);
    const double side = glm::sign(firstUv.x * secondUv.y - firstUv.y * secondUv.x);
    const double angle = std::acos(std::clamp(glm::dot(laidFlat(first), laidFlat(second)), -1.0, 1.0));
    return {angle * laidFlat(side * (first * secondUv.y - second * firstUv.y))};
}

} // namespace froblins::content
