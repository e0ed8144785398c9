#pragma once

#include <cstdint>
#include <vector>

#include "sculpt/form/shapes.hpp"
#include "sculpt/motion/skeleton.hpp"

namespace froblins::sculpt {

/// What a form is made of, for the painter.
enum class Tissue : std::uint8_t {
    Skin,
    Lip,
    Gullet,
    Tongue,
    Tooth,
    Nostril,
    InnerEar,
    Pad,
    Web,
    Wood,
    Iron,
    Blanket,
    Strap
};

/// One lump of clay added to a part, or one cut taken from it.
struct Form {
    Shape shape;
    float blend = 0; ///< Metres over which it melts into the forms before it
    Bone bone = Bone::Hips;
    Tissue tissue = Tissue::Skin;
    bool carves = false;
};

inline Form cut(Shape shape, float blend, Tissue tissue = Tissue::Skin) {
    return {.shape = std::move(shape), .blend = blend, .tissue = tissue, .carves = true};
}

/// Forms that are combined in order, the first of which adds. Cuts do not reach beyond their part.
struct Part {
    std::vector<Form> forms;
    float blend = 0; ///< Metres over which it melts into the parts before it
};

enum class Symmetry : std::uint8_t { None, Mirrored };

/// A signed distance field blended from parts. A mirrored field is modelled on its left (+X) half only.
class Field {
public:
    Field(std::vector<Part> parts, Symmetry symmetry);

    float distance(vec3 point) const;
    vec3 normal(vec3 point) const;

    /// A point of the surface near `point`.
    vec3 project(vec3 point) const;

    /// How far along `direction` the surface lies, up to 2 cm either way. `scale` stretches that reach for a solid
    /// that is larger than a Froblin.
    float distanceAlong(vec3 start, vec3 direction, float scale = 1) const;

    /// The bone of the form that makes the surface near `point`.
    Bone boneAt(vec3 point) const;

    /// The distance to the nearest form of a tissue, whether it adds or carves; at most `limit`.
    float distanceTo(Tissue tissue, vec3 point, float limit) const;

    const Box& bounds() const { return bounds_; }

private:
    vec3 modelled(vec3 point) const { return symmetry_ == Symmetry::Mirrored ? folded(point) : point; }

    std::vector<Part> parts_;
    std::vector<Box> partBounds_;
    Symmetry symmetry_;
    Box bounds_;
};

} // namespace froblins::sculpt
