#include "content/model/posed_obj.hpp"

#include <fmt/core.h>

#include <array>
#include <iterator>
#include <map>

namespace froblins::content {

std::string posedObj(const Model& model, const Pose& pose) {
    std::string points;
    std::string faces;
    std::map<std::array<float, 3>, std::size_t> numbers;
    for (const ModelMesh& mesh : model.meshes) {
        std::vector<std::size_t> numberOf;
        for (const vec3 position : posedPositions(mesh, pose)) {
            const auto [entry, isNew] = numbers.try_emplace({position.x, position.y, position.z}, numbers.size() + 1);
            if (isNew) {
                fmt::format_to(std::back_inserter(points), "v {} {} {}\n", position.x, position.y, position.z);
            }
            numberOf.push_back(entry->second);
        }
        const ModelJoint& joint = mesh.joints.front();
        const bool mirrored = glm::determinant(pose[joint.node] * joint.nodeFromMesh) < 0.0F;
        for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
            const auto corner = [&](int index) { return numberOf[mesh.indices[first + index]]; };
            fmt::format_to(std::back_inserter(faces), "f {} {} {}\n", corner(0), corner(mirrored ? 2 : 1),
                           corner(mirrored ? 1 : 2));
        }
    }
    return points + faces;
}

} // namespace froblins::content
