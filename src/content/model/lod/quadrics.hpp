#pragma once

#include <span>
#include <vector>

#include "content/character.hpp"

namespace froblins::content {

/// For each point of a surface, named by its `weld`, what it costs to let one point stand for all that was merged into
/// it. These are Garland and Heckbert's quadrics (1997), with Hoppe's terms (1999) for attributes that should vary
/// linearly over a triangle: the normal, and the position in each of several poses, which keeps the joints.
class Quadrics {
public:
    struct Merger {
        double cost = 0.0;
        vec3 position{}; ///< Where that cost is least
    };

    /// `weights` says how much each triangle counts, in units of area. Each pose has a position for each vertex.
    Quadrics(std::span<const CharacterVertex> vertices, std::span<const std::uint32_t> indices,
             std::span<const float> weights, std::span<const std::span<const vec3>> poses);

    /// A normal that is off by a radian costs as much as a distance of `normalLength` metres.
    /// `middle` settles the position where the surface does not.
    Merger evaluate(std::uint32_t a, std::uint32_t b, vec3 middle, double normalLength) const;

    void merge(std::uint32_t from, std::uint32_t into);

private:
    struct Sums {
        glm::dmat4 shape{0.0};
        glm::dmat4 normal{0.0};
        double weight = 0.0;
    };

    void addFace(std::span<const CharacterVertex> vertices, std::span<const std::uint32_t, 3> corners, double weight,
                 std::span<const std::span<const vec3>> poses);
    void addBorders(std::span<const CharacterVertex> vertices, std::span<const std::uint32_t> indices,
                    std::span<const float> weights);
    std::size_t firstGradient(std::uint32_t point) const { return slots_[point] * attributeCount_; }

    std::size_t attributeCount_;       ///< The normal's three, then three for each pose
    std::vector<std::uint32_t> slots_; ///< Numbers the points without gaps
    std::vector<Sums> sums_;
    std::vector<glm::dvec4> gradients_; ///< The weighted sum of each attribute, as an affine function of position
};

} // namespace froblins::content
