#include "content/model/reader/fbx_transform.hpp"

#include "content/model/pose.hpp"

namespace froblins::content {
namespace {

/// By the value of RotationOrder. The first axis turns first.
constexpr std::array<std::string_view, 6> kEulerOrders = {"XYZ", "XZY", "YZX", "YXZ", "ZXY", "ZYX"};

glm::quat fromEuler(vec3 degrees, std::string_view order = kEulerOrders.front()) {
    glm::quat rotation(1.0F, 0.0F, 0.0F, 0.0F);
    for (const char letter : order) {
        const int axis = letter - 'X';
        rotation = glm::angleAxis(glm::radians(degrees[axis]), mat3(1.0F)[axis]) * rotation;
    }
    return rotation;
}

} // namespace

FbxTransformChain::FbxTransformChain(const FbxObject& node)
    : rotationOffset_(node.vector("RotationOffset", {})), rotationPivot_(node.vector("RotationPivot", {})),
      scalingOffset_(node.vector("ScalingOffset", {})), scalingPivot_(node.vector("ScalingPivot", {})) {
    if (node.number("RotationActive", 1.0) != 0.0 && node.number("RotationSpaceForLimitOnly", 0.0) == 0.0) {
        if (const double order = node.number("RotationOrder", 0.0); order >= 0.0 && order < kEulerOrders.size()) {
            order_ = kEulerOrders[static_cast<std::size_t>(order)];
        }
        preRotation_ = fromEuler(node.vector("PreRotation", {}));
        postRotation_ = fromEuler(node.vector("PostRotation", {}));
    }
    restLocal_ = {node.vector("Lcl Translation", {}), rotationOf(node.vector("Lcl Rotation", {})),
                  node.vector("Lcl Scaling", vec3(1.0F))};
}

glm::quat FbxTransformChain::rotationOf(vec3 angles) const {
    return fromEuler(angles, order_);
}

Transform FbxTransformChain::evaluate(const Transform& local) const {
    const glm::quat rotation = glm::normalize(preRotation_ * local.rotation * glm::conjugate(postRotation_));
    const vec3 scaledOrigin = scalingOffset_ + scalingPivot_ - local.scale * scalingPivot_;
    return {local.translation + rotationOffset_ + rotationPivot_ + rotation * (scaledOrigin - rotationPivot_), rotation,
            local.scale};
}

mat4 geometricTransform(const FbxObject& node) {
    return toMatrix({node.vector("GeometricTranslation", {}), fromEuler(node.vector("GeometricRotation", {})),
                     node.vector("GeometricScaling", vec3(1.0F))});
}

} // namespace froblins::content
