#include "content/model/posed_obj.hpp"

#include <fmt/core.h>

#include <array>
#include <iterator>
#include <map>

#include "content/mesh/mesh.hpp"

namespace froblins::content {

std::string posedObj(const Model& model, const Pose& pose) {
    Mesh welded;
    std::map<std::array<float, 3>, std::uint32_t> numbers;
    for (const ModelMesh& mesh : model.meshes) {
        std::vector<std::uint32_t> numberOf;
        for (const vec3 position : posedPositions(mesh, pose)) {
            const auto [entry, isNew] = numbers.try_emplace({position.x, position.y, position.z}, count32(numbers));
            if (isNew) {
                welded.positions.push_back(position);
            }
            numberOf.push_back(entry->second);
        }
        const ModelJoint& joint = mesh.joints.front();
        const bool mirrored = glm::determinant(pose.nodes[joint.node] * joint.nodeFromMesh) < 0.0F;
        for (std::size_t first = 0; first < mesh.indices.size(); first += 3) {
            const auto corner = [&](int index) { return numberOf[mesh.indices[first + index]]; };
            welded.triangles.push_back({corner(0), corner(mirrored ? 2 : 1), corner(mirrored ? 1 : 2)});
        }
    }
    return toObj(welded);
}

} // namespace froblins::content
