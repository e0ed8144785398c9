#pragma once

#include "content/model/model.hpp"
#include "content/model/reader/fbx_objects.hpp"

namespace froblins::content {

/// An FBX node's transform is a chain of offsets, pivots and fixed rotations around the three parts that clips move.
class FbxTransformChain {
public:
    explicit FbxTransformChain(const FbxObject& node);

    /// Degrees about X, Y and Z, applied in the node's own order.
    glm::quat rotationOf(vec3 angles) const;

    /// The whole chain, given the node's "Lcl" translation, rotation and scaling.
    Transform evaluate(const Transform& local) const;

    /// Whether turning the node also moves its origin.
    bool hasPivots() const { return rotationPivot_ != vec3(0.0F) || scalingPivot_ + scalingOffset_ != vec3(0.0F); }

    const Transform& restLocal() const { return restLocal_; }

private:
    std::string_view order_ = "XYZ";
    glm::quat preRotation_{1.0F, 0.0F, 0.0F, 0.0F};
    glm::quat postRotation_{1.0F, 0.0F, 0.0F, 0.0F};
    vec3 rotationOffset_;
    vec3 rotationPivot_;
    vec3 scalingOffset_;
    vec3 scalingPivot_;
    Transform restLocal_;
};

/// The offset of a node's meshes from the node, which its children do not inherit.
mat4 geometricTransform(const FbxObject& node);

} // namespace froblins::content
