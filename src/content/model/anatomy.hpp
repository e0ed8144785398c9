#pragma once

#include <optional>

#include "content/model/model.hpp"
#include "content/model/pose.hpp"

namespace froblins::content {

/// What the names of a model's bones tell about its axes, as unit vectors in the file's space.
struct Anatomy {
    std::optional<vec3> up;    ///< From the feet to the head, if it stands on two legs
    std::optional<vec3> right; ///< From the left limbs to the right ones
};

Anatomy readAnatomy(const Model& model, const Pose& pose);

} // namespace froblins::content
