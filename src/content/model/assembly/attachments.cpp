#include "content/model/assembly/attachments.hpp"

#include <algorithm>

#include "content/model/assembly/assemble.hpp"
#include "content/model/names.hpp"
#include "content/model/read_model.hpp"
#include "content/model/shading_frames.hpp"
#include "content/model/stance.hpp"
#include "content/model/texture_files.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

/// Shares of the character's size. An attachment outside the first two was made in other units, and gets the last.
constexpr float kLeastAttachmentSize = 0.01F;
constexpr float kMostAttachmentSize = 2.0F;
constexpr float kFittedAttachmentSize = 0.25F;

/// By its very name, or else as plainBoneName() has it. Bones come before the other nodes.
std::uint32_t findBone(const Model& model, const std::string& name, const Path& file) {
    std::vector<std::uint32_t> nodes = boneNodes(model);
    std::vector<std::string> names(nodes.size());
    std::ranges::transform(nodes, names.begin(), [&](std::uint32_t node) { return model.nodes[node].name; });
    for (std::uint32_t node = 0; node < model.nodes.size(); ++node) {
        nodes.push_back(node);
    }
    for (const bool exactly : {true, false}) {
        const auto found = std::ranges::find_if(nodes, [&](std::uint32_t node) {
            return exactly ? model.nodes[node].name == name
                           : plainBoneName(model.nodes[node].name) == plainBoneName(name);
        });
        if (found != nodes.end()) {
            return *found;
        }
    }
    throw InputError("{}: there is no bone \"{}\" for an attachment{}. `froblins inspect` lists them all",
                     file.string(), name, nearestNameAdvice(name, names));
}

float longestSide(const Model& model) {
    const vec3 size = uprightBounds(model, restPose(model), mat3(1.0F)).size() * model.metresPerUnit;
    return std::max({size.x, size.y, size.z});
}

/// The importer looks for textures beside the character, so the attachment's are named in full.
void nameTexturesInFull(Model& part, const Path& file) {
    for (ModelTexture& texture : part.textures) {
        const std::optional<Path> found = texture.bytes.empty() ? findTextureFile(file, texture.name) : std::nullopt;
        texture.name = found ? std::filesystem::absolute(*found).string() : texture.name;
    }
}

/// Moves the vertices into the file's space. A skin's normals follow its heaviest joints only roughly, so go.
void freeze(ModelMesh& mesh, const Pose& pose) {
    mesh.positions = posedPositions(mesh, pose);
    const mat3 turn(pose.nodes[mesh.joints.front().node] * mesh.joints.front().nodeFromMesh);
    const mat3 forNormals = glm::transpose(glm::inverse(turn));
    mesh.normals.resize(mesh.skinned ? 0 : mesh.normals.size());
    std::ranges::transform(mesh.normals, mesh.normals.begin(),
                           [&](vec3 n) { return normalizedOr(forNormals * n, {}); });
    mesh.tangents.clear();
    for (std::size_t first = 0; first < mesh.indices.size() && glm::determinant(turn) < 0.0F; first += 3) {
        std::swap(mesh.indices[first + 1], mesh.indices[first + 2]);
    }
    mesh.skinned = false;
    mesh.morphs.clear();
    mesh.influences.clear();
    for (std::uint32_t vertex = 0; vertex < mesh.positions.size(); ++vertex) {
        mesh.influences.push_back({.vertex = vertex});
    }
}

} // namespace

void mountPart(Model& model, Model part, const Mount& mount) {
    const Pose pose = restPose(part);
    for (ModelMesh& mesh : part.meshes) {
        freeze(mesh, pose);
        mesh.joints = {{.node = count32(model.nodes)}};
        mesh.material += count32(model.materials);
        model.meshes.push_back(std::move(mesh));
    }
    model.nodes.push_back({.parent = mount.node, .parentFromNode = mount.nodeFromPart, .attachedIn = mount.actions});
    for (ModelMaterial& material : part.materials) {
        for (std::uint32_t* slot : material.maps.slots()) {
            *slot += *slot != kNone ? count32(model.textures) : 0;
        }
        material.isAttached = true;
        model.materials.push_back(material);
    }
    std::ranges::move(part.textures, std::back_inserter(model.textures));
    std::ranges::move(part.warnings, std::back_inserter(model.warnings));
}

void addAttachment(Model& model, const Attachment& attachment, const CharacterOptions& options, Notes& notes) {
    const std::uint32_t bone = findBone(model, attachment.bone, options.model);
    Model part = readModel(attachment.model);
    nameTexturesInFull(part, attachment.model);
    const float share = longestSide(part) / longestSide(model);
    const bool isFitted =
        !attachment.scale && std::isnormal(share) && (share < kLeastAttachmentSize || share > kMostAttachmentSize);
    const float scale = attachment.scale.value_or(isFitted ? kFittedAttachmentSize / share : 1.0F);

    // A rig's bones often carry its change of units, which the attachment has had already.
    const float boneScale = std::cbrt(std::abs(glm::determinant(mat3(restPose(model).nodes[bone]))));
    const float unitsPerMetre = 1.0F / (model.metresPerUnit * (std::isnormal(boneScale) ? boneScale : 1.0F));
    const Transform placing{attachment.position * unitsPerMetre, glm::quat(glm::radians(attachment.rotation)),
                            vec3(scale * part.metresPerUnit * unitsPerMetre)};
    const mat4 nodeFromPart = toMatrix(placing) * mat4(part.uprightFromFile);
    mountPart(model, std::move(part), {bone, nodeFromPart, attachment.actions});
    notes.add("attachment", "\"{}\" on \"{}\"{}", attachment.model.filename().string(), model.nodes[bone].name,
              isFitted ? fmt::format(", scaled by {:.3g} to suit the character", scale) : "");
}

} // namespace froblins::content
