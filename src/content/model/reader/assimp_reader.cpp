#include "content/model/reader/assimp_reader.hpp"

#include <assimp/IOSystem.hpp>
#include <assimp/Importer.hpp>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/commonMetaData.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>

#include <algorithm>
#include <cmath>
#include <optional>

#include "content/model/reader/assimp_scene.hpp"
#include "content/model/reader/fbx_scene.hpp"
#include "content/model/reader/gltf_mending.hpp"
#include "content/model/reader/obj_mending.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

/// Shows Assimp the model's files.
class FileSystem : public Assimp::IOSystem {
public:
    explicit FileSystem(ModelFiles& files) : files_(files) {}

    bool Exists(const char* name) const override { return files_.contents(name) != nullptr; }

    Assimp::IOStream* Open(const char* name, const char* /*mode*/) override {
        const std::string* bytes = files_.contents(name);
        return bytes == nullptr
                   ? nullptr
                   : new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(bytes->data()), bytes->size());
    }

    void Close(Assimp::IOStream* stream) override { delete stream; }

    char getOsSeparator() const override { return '/'; }

private:
    ModelFiles& files_;
};

template <typename T>
T metadata(const aiScene& scene, const char* key, T fallback) {
    if (scene.mMetaData != nullptr) {
        scene.mMetaData->Get(key, fallback);
    }
    return fallback;
}

Dialect dialectOf(const std::string& format) {
    const std::string name = lowerCase(format);
    for (const auto& [word, dialect] : {std::pair("gltf2", Dialect::Gltf),
                                        {"fbx", Dialect::Fbx},
                                        {"collada", Dialect::Collada},
                                        {"wavefront", Dialect::Obj}}) {
        if (name.find(word) != std::string::npos) {
            return dialect;
        }
    }
    return Dialect::Other;
}

void convertNodes(AssimpScene& source, Model& model) {
    source.nodes = {source.scene.mRootNode};
    model.nodes.resize(1);
    for (std::uint32_t index = 0; index < source.nodes.size(); ++index) {
        const aiNode& node = *source.nodes[index];
        model.nodes[index].name = node.mName.C_Str();
        model.nodes[index].parentFromNode = toGlm(node.mTransformation);
        requireFinite(&node.mTransformation.a1, 16, "a node's transform");
        std::vector<std::uint32_t>& namesakes = source.nodesByName[node.mName.C_Str()];
        namesakes.push_back(index);
        for (const aiNode* child : std::span(node.mChildren, node.mNumChildren)) {
            source.nodes.push_back(child);
            model.nodes.push_back({.parent = index});
        }
        if (source.nodes.size() > kMaxModelNodes) {
            throw InputError("the model has more nodes than the limit of {}", kMaxModelNodes);
        }
    }
    for (auto& [name, namesakes] : source.nodesByName) {
        std::ranges::stable_partition(namesakes,
                                      [&](std::uint32_t node) { return source.nodes[node]->mNumMeshes == 0; });
    }
}

std::vector<Omission> inheritOmissions(const NodeOmissions& named, const Model& model) {
    std::vector<Omission> omissions;
    for (const ModelNode& node : model.nodes) {
        const auto own = named.find(node.name);
        omissions.push_back(own != named.end()     ? own->second
                            : node.parent != kNone ? omissions[node.parent]
                                                   : Omission::None);
    }
    return omissions;
}

void readFbxAxes(const aiScene& scene, Model& model) {
    const auto axis = [&](const char* name, const char* sign, int usual) {
        vec3 direction(0.0F);
        direction[std::clamp(metadata(scene, name, usual), 0, 2)] = metadata(scene, sign, 1) < 0 ? -1.0F : 1.0F;
        return direction;
    };
    const vec3 up = axis("UpAxis", "UpAxisSign", 1);
    vec3 front = axis("FrontAxis", "FrontAxisSign", 2);
    if (glm::dot(up, front) != 0.0F) {
        front = vec3(up.z, up.x, up.y);
    }
    model.uprightFromFile = glm::transpose(mat3(glm::cross(up, front), up, front));
    const auto centimetres = static_cast<float>(metadata(scene, "UnitScaleFactor", 1.0));
    model.metresPerUnit = 0.01F * metadata(scene, "UnitScaleFactor", centimetres); // A float or a double, by version
}

/// Assimp folds a Collada file's axes and unit into the root, which has no transform of its own.
void unfoldColladaAxes(Model& model) {
    const mat3 root(model.nodes.front().parentFromNode);
    if (const float unit = glm::length(root[0]); unit > 0.0F) {
        model.metresPerUnit = unit;
        model.uprightFromFile = root / unit;
    }
    model.nodes.front().parentFromNode = mat4(1.0F);
}

void readAxes(const AssimpScene& source, Model& model) {
    if (source.dialect == Dialect::Fbx) {
        readFbxAxes(source.scene, model);
    } else if (source.dialect == Dialect::Collada) {
        unfoldColladaAxes(model);
    } else if (model.format.starts_with("Blender")) {
        model.uprightFromFile = mat3(1.0F, 0.0F, 0.0F, 0.0F, 0.0F, -1.0F, 0.0F, 1.0F, 0.0F);
    }
}

[[noreturn]] void refuse(const Assimp::Importer& importer) {
    const std::string_view cause = trimmed(importer.GetErrorString());
    if (cause.empty() || cause.starts_with("No suitable reader")) {
        throw InputError("not a model in a supported format, or too damaged to tell; "
                         "glTF, GLB, FBX, Collada and OBJ all work");
    }
    if (cause.find("bad_alloc") != std::string_view::npos) {
        throw std::bad_alloc();
    }
    throw InputError("the model is damaged, cut short or in an unsupported version of its format ({})",
                     cause.substr(0, 300));
}

[[noreturn]] void refuseWithoutTriangles(const Model& model) {
    if (model.clips.empty()) {
        throw InputError("the model has no triangles");
    }
    throw InputError("the file holds only animation, and has no triangles; to play it on hero.fbx, keep it beside that "
                     "as hero@ACTION.fbx, or name it in the sheet, as in clips.walk = {{ file = \"walk.fbx\" }}");
}

} // namespace

void requireFinite(const float* numbers, std::size_t count, std::string_view what) {
    if (!std::all_of(numbers, numbers + count, [](float number) { return std::isfinite(number); })) {
        throw InputError("the model is damaged: {} is not a finite number", what);
    }
}

Model readWithAssimp(const Path& path, Reading reading, const std::string& standIn) {
    ModelFiles files;
    if (!standIn.empty()) {
        files.substitute(path, standIn);
    }
    Model model;
    MendedGltf gltf{.path = path};
    std::optional<FbxObjects> fbxObjects;
    if (const std::string& bytes = *files.contents(path); isGltf2(path, bytes)) {
        gltf = mendGltf(path, files, model);
    } else if (FbxFile::hasSignature(bytes) || extensionOf(path) == ".fbx") {
        // Names may repeat, and Assimp tells nodes apart by nothing else.
        files.substitute(path, fbxObjects.emplace(bytes).file().withModelsNamedById());
    } else if (extensionOf(path) == ".obj") {
        mendObj(path, files, model);
    }
    Assimp::Importer importer;
    importer.SetIOHandler(new FileSystem(files)); // The importer owns it
    importer.SetPropertyBool(AI_CONFIG_IMPORT_FBX_PRESERVE_PIVOTS, false);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_FBX_READ_ANIMATIONS, false);
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    const aiScene* scene = importer.ReadFile(gltf.path.string(), aiProcess_Triangulate);
    if (scene == nullptr || scene->mRootNode == nullptr) {
        refuse(importer);
    }
    model.files = files.opened();
    model.format = metadata(*scene, AI_METADATA_SOURCE_FORMAT, aiString("unknown")).C_Str();
    AssimpScene source{.scene = *scene, .dialect = dialectOf(model.format)};
    convertNodes(source, model);
    readAxes(source, model);
    std::optional<FbxScene> fbx;
    if (fbxObjects && source.dialect == Dialect::Fbx) {
        source.fbx = &fbx.emplace(*fbxObjects, source);
        fbx->placeNodes(model);
        source.omissions = fbx->omissions(model);
    } else {
        source.omissions = inheritOmissions(gltf.omissions, model);
    }
    convertMeshes(source, convertMaterials(source, model), model);
    if (fbx) {
        fbx->addClips(model);
    } else {
        convertClips(source, model);
    }
    if (model.meshes.empty() && reading != Reading::Clips) {
        refuseWithoutTriangles(model);
    }
    return model;
}

} // namespace froblins::content
