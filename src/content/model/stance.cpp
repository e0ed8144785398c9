#include "content/model/stance.hpp"

#include <algorithm>
#include <cmath>

#include "core/error.hpp"

namespace froblins::content {
namespace {

// A model whose own size lies within these metres keeps it. Any other is fitted into a box of the last two.
constexpr float kMinOwnHeight = 0.5F;
constexpr float kMaxOwnHeight = 2.0F;
constexpr float kMaxOwnBreadth = 2.0F;
constexpr float kFittedHeight = 1.2F;
constexpr float kFittedBreadth = 1.3F;

// An origin within these shares of the model's size from its soles and from its middle was put there on purpose.
constexpr float kGroundTolerance = 0.015F;
constexpr float kCentreTolerance = 0.35F;

/// A measured direction this near an axis means that axis.
constexpr float kSnapDegrees = 25.0F;

vec3 nearestAxis(vec3 direction) {
    const vec3 size = glm::abs(direction);
    const int axis = size.x > std::max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
    vec3 unit(0.0F);
    unit[axis] = direction[axis] < 0.0F ? -1.0F : 1.0F;
    return unit;
}

std::string axisName(vec3 direction) {
    const vec3 axis = nearestAxis(direction);
    return {axis.x + axis.y + axis.z < 0.0F ? '-' : '+', axis.x != 0.0F ? 'X' : axis.y != 0.0F ? 'Y' : 'Z'};
}

/// The turn that takes an axis to +Y. A model with Z up usually faces -Y.
mat3 standingOn(vec3 up) {
    const vec3 front = up.z != 0.0F ? vec3(0.0F, -up.z, 0.0F) : vec3(0.0F, 0.0F, 1.0F);
    return glm::transpose(mat3(glm::cross(up, front), up, front));
}

/// The degrees about +Y that turn `forward` to +Z.
float degreesToFront(vec3 forward) {
    const float degrees = -glm::degrees(std::atan2(forward.x, forward.z));
    const float quarters = 90.0F * std::round(degrees / 90.0F);
    const float snapped = std::abs(degrees - quarters) <= kSnapDegrees ? quarters : degrees;
    return snapped == -180.0F ? 180.0F : snapped + 0.0F; // Adding zero clears the sign of -0
}

float chooseFacing(const StanceClues& clues, const CharacterOptions& options, Notes& notes) {
    std::optional<float> byBones;
    if (clues.right && std::abs(clues.right->y) < 0.5F) {
        byBones = degreesToFront(glm::cross(vec3(0.0F, 1.0F, 0.0F), *clues.right));
    }
    // Feet that dip through the ground as they swing forward look like a walk the other way. So they alone do not
    // overrule both the bones and the custom of facing +Z.
    const bool walkIsTelling = clues.walk != vec3(0.0F) && (clues.rootMotion || byBones != 0.0F);
    float degrees = 0.0F;
    std::string_view reason = "nothing shows which way it faces";
    if (options.facing) {
        degrees = *options.facing;
        reason = "as given";
    } else if (walkIsTelling) {
        degrees = degreesToFront(clues.walk);
        reason = "to face the way it walks";
    } else if (byBones) {
        degrees = *byBones;
        reason = "by its left and right bones";
    }
    notes.add("facing", "turned {:.4g} degrees ({})", degrees, reason);
    return degrees;
}

float chooseScale(vec3 size, float metresPerUnit, const CharacterOptions& options, Notes& notes) {
    const float breadth = std::max(size.x, size.z);
    const float ownHeight = size.y * metresPerUnit;
    float scale = std::min(kFittedHeight / size.y, kFittedBreadth / breadth);
    std::string reason = fmt::format("fitted to the crowd from {:.4g} m", ownHeight);
    if (options.height) {
        scale = *options.height / size.y;
        reason = "as given";
    } else if (ownHeight >= kMinOwnHeight && ownHeight <= kMaxOwnHeight && breadth * metresPerUnit <= kMaxOwnBreadth) {
        scale = metresPerUnit;
        reason = "its own";
    }
    notes.add("height", "{:.3f} m ({}); a unit of the file becomes {:.4g} m", size.y * scale, reason, scale);
    return scale;
}

vec3 chooseOrigin(const Loop& standing, vec3 size) {
    vec3 origin(0.0F);
    for (const Box& box : standing.bounds) {
        origin += box.centre() / static_cast<float>(standing.bounds.size());
    }
    if (std::hypot(origin.x, origin.z) < kCentreTolerance * std::max(size.x, size.z)) {
        origin = vec3(0.0F);
    }
    const float ground = groundOf(standing);
    origin.y = std::abs(ground) < kGroundTolerance * size.y ? 0.0F : ground;
    return origin;
}

} // namespace

mat3 chooseUpright(const Model& model, const Anatomy& anatomy, const CharacterOptions& options, Notes& notes) {
    const vec3 declared = glm::transpose(model.uprightFromFile)[1];
    if (options.up) {
        notes.add("up", "{} (as given)", axisName(*options.up));
        return standingOn(*options.up);
    }
    if (anatomy.up) {
        const vec3 up = nearestAxis(*anatomy.up);
        if (up != nearestAxis(declared) && glm::dot(up, *anatomy.up) > std::cos(glm::radians(kSnapDegrees))) {
            notes.add("up", "{} (from its feet to its head, though the file implies {})", axisName(up),
                      axisName(declared));
            return standingOn(up);
        }
    }
    notes.add("up", "{} (as the file implies)", axisName(declared));
    return model.uprightFromFile;
}

mat3 uprightOf(const Model& model, const CharacterOptions& options) {
    Notes unused;
    return chooseUpright(model, readAnatomy(model, restPose(model)), options, unused);
}

Box uprightBounds(const Model& model, const Pose& pose, const mat3& uprightFromFile) {
    Box box;
    for (const ModelMesh& mesh : model.meshes) {
        if (!model.materials[mesh.material].isAttached) {
            std::ranges::for_each(posedPositions(mesh, pose),
                                  [&](vec3 point) { box.include(uprightFromFile * point); });
        }
    }
    return box;
}

Stance chooseStance(const StanceClues& clues, const CharacterOptions& options, Notes& notes) {
    vec3 size = usualSizeOf(clues.standing);
    if (!std::isnormal(glm::dot(size, size))) {
        throw InputError("{}: the model has no usable size: it measures {:g} x {:g} x {:g}", options.model.string(),
                         size.x, size.y, size.z);
    }
    size.y = std::max(size.y, 0.01F * glm::length(size)); // A flat model still needs a height to scale by
    Stance stance{.origin = chooseOrigin(clues.standing, size)};
    stance.turn = glm::mat3_cast(glm::angleAxis(glm::radians(chooseFacing(clues, options, notes)), vec3(0, 1, 0)));
    stance.scale = chooseScale(size, clues.metresPerUnit, options, notes);
    stance.height = size.y * stance.scale;
    const vec3 shift = 0.0F - stance.origin * stance.scale;
    notes.add("ground", "moved by ({:.3f}, {:.3f}, {:.3f}) m to stand at the origin", shift.x, shift.y, shift.z);
    return stance;
}

} // namespace froblins::content
