#pragma once

#include <glm/gtc/quaternion.hpp>

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "content/image.hpp"
#include "core/files.hpp"
#include "core/math.hpp"

namespace froblins::content {

inline constexpr std::uint64_t kMaxModelFileBytes = 3072 * kMebibyte;
inline constexpr std::uint32_t kMaxModelTriangles =
    21'000'000; ///< Sculpting tools' counts run a little over round ones
inline constexpr std::uint32_t kMaxUnbakedTriangles = 1'000'000;
inline constexpr std::uint32_t kMaxModelVertices = 3 * kMaxModelTriangles;
inline constexpr std::uint32_t kMaxModelNodes = 65'536;

/// Stands for a missing index: the root's parent, a map that a material lacks, the clip of a model that has none.
inline constexpr std::uint32_t kNone = ~0U;

struct Transform {
    vec3 translation{};
    glm::quat rotation{1.0F, 0.0F, 0.0F, 0.0F};
    vec3 scale{1.0F};
};

/// How a parent's scale stretches a node. It always moves the node's origin.
enum class ScaleInheritance : std::uint32_t {
    Full,       ///< Along the parent's axes, as a product of matrices does
    OwnAxes,    ///< Along the node's axes, so that it never shears: FBX's RrSs
    SkipParent, ///< Only by the scale that the parent itself inherits, as with Maya's joints: FBX's Rrs
};

struct ModelNode {
    std::string name;
    std::uint32_t parent = kNone; ///< Comes before its children
    mat4 parentFromNode{1.0F};    ///< At rest
    ScaleInheritance inheritance = ScaleInheritance::Full;
    vec3 scale{1.0F}; ///< The signed scale within parentFromNode; set only in formats that have other inheritance
    std::optional<std::uint32_t> attachedIn; ///< If an attachment hangs from it: a bit for each action that shows it
};

struct ModelJoint {
    std::uint32_t node = 0;
    mat4 nodeFromMesh{1.0F};
};

struct Influence {
    std::uint32_t vertex = 0;
    std::uint32_t joint = 0;
    float weight = 1.0F;
};

/// How one morph target, at a weight of 1, moves some of a mesh's vertices.
struct ModelMorph {
    struct Move {
        std::uint32_t vertex = 0;
        vec3 offset{};
    };

    std::uint32_t target = 0; ///< Into Model::morphTargets
    std::vector<Move> moves;  ///< In order of vertex
};

/// The meshes' positions are those at the rest weight, and the clips' weights count from it.
struct ModelMorphTarget {
    std::string name;
    std::uint32_t node = 0; ///< That carries its meshes
    float restWeight = 0.0F;
};

/// Triangles of one material. A rigid mesh has a single joint, at the node that carries it.
struct ModelMesh {
    std::uint32_t material = 0;
    bool skinned = false;
    std::vector<vec3> positions;
    std::vector<vec3> normals;  ///< This and the next three are empty if the file has none
    std::vector<vec4> tangents; ///< As in CharacterVertex
    std::vector<vec2> uvs;      ///< (0, 0) is a map's top-left corner
    std::vector<vec3> colors;   ///< Linear
    std::vector<std::uint32_t> indices;
    std::vector<ModelJoint> joints;
    std::vector<Influence> influences; ///< In order of vertex; each vertex has some, and they sum to 1
    std::vector<ModelMorph> morphs;
    std::string name;    ///< Of the node that carries it
    std::string ownName; ///< Of the mesh itself, which may be empty
};

struct ModelTexture {
    std::string name;  ///< As the file spells it
    std::string bytes; ///< An image file, if the texture is embedded
};

/// What a map shows beyond its edges.
enum class Wrap : std::uint32_t { Repeat, Clamp, Mirror };
using WrapModes = std::array<Wrap, 2>; ///< Along U and V

/// The alpha below which the renderer cuts holes.
inline constexpr float kDefaultAlphaCutoff = 0.5F;

/// A material's maps, as indices into Model::textures, and the way to read them.
struct MaterialMaps {
    std::uint32_t color = kNone;
    std::uint32_t opacity = kNone;
    std::uint32_t transmission = kNone; ///< In red
    std::uint32_t normal = kNone;
    std::uint32_t bump = kNone; ///< Heights, or a normal map in their place; fetchTextures() settles which
    std::uint32_t occlusion = kNone;
    std::uint32_t roughness = kNone; ///< In green
    std::uint32_t metalness = kNone; ///< In blue
    std::uint32_t emission = kNone;

    float alphaCutoff = kDefaultAlphaCutoff; ///< Less opacity than this is a hole
    float transmissionCutoff = 1.0F;         ///< More transmission than this is a hole
    float normalScale = 1.0F;
    float occlusionStrength = 1.0F;
    WrapModes wrap{};

    std::array<std::uint32_t*, 9> slots() {
        return {&color, &opacity, &transmission, &normal, &bump, &occlusion, &roughness, &metalness, &emission};
    }

    bool operator==(const MaterialMaps&) const = default;
};

struct ModelMaterial {
    vec3 color{1.0F}; ///< Linear
    float roughness = 0.8F;
    float metallic = 0.0F;
    vec3 emission{}; ///< Linear; multiplies the emission map
    bool cutout = false;
    bool alphaMayBeData = false; ///< The file does not say that the colour map's alpha is opacity
    bool doubleSided = false;
    bool isDefault = false;        ///< It stands in where the file gives no material
    bool isAttached = false;       ///< It is not from the character's own file
    bool isUnderPaint = false;     ///< Its meshes' vertex colours have been taken out to be baked
    std::array<bool, 2> padding{}; ///< Its bytes go into the cache's keys
    MaterialMaps maps;

    bool operator==(const ModelMaterial&) const = default;
};

template <typename T>
struct Key {
    float seconds = 0.0F;
    T value{};
};

/// The keys of one node, in order of time; each list has at least one.
struct ModelTrack {
    std::uint32_t node = 0;
    std::vector<Key<vec3>> translations;
    std::vector<Key<glm::quat>> rotations;
    std::vector<Key<vec3>> scales;
};

struct MorphTrack {
    std::uint32_t target = 0;
    std::vector<Key<float>> weights; ///< Less the target's rest weight. There is at least one
};

struct ModelClip {
    std::string name;
    float start = 0.0F; ///< The time of the first key, in seconds
    float end = 0.0F;   ///< Of the last
    std::vector<ModelTrack> tracks;
    std::vector<MorphTrack> morphTracks;
    std::string file; ///< That it came from, if that is not the model's

    float seconds() const { return end - start; }
};

/// What a file is read for.
enum class Reading : std::uint8_t {
    Whole,
    Clips, ///< It need have no mesh
};

/// What a model file holds, in its own units and axes, with the differences between formats evened out.
/// All indices are in range and all numbers finite.
struct Model {
    std::string format;
    mat3 uprightFromFile{1.0F}; ///< Turns the up axis that the file declares to +Y
    float metresPerUnit = 1.0F; ///< As the file declares
    std::vector<ModelNode> nodes;
    std::vector<ModelMesh>
        meshes; ///< At least one, unless only clips were read; a mesh that several nodes carry is repeated
    std::vector<ModelMaterial> materials;
    std::vector<ModelTexture> textures;
    std::vector<ModelClip> clips;
    std::vector<ModelMorphTarget> morphTargets;
    GreyImage displacement;            ///< Empty unless the importer has baked the model; see bakeDenseModel()
    float displacementScale = 0.0F;    ///< From that map's black to its white, in the file's units
    std::vector<std::string> repairs;  ///< What the reader had to mend or leave out, in words for the user
    std::vector<std::string> warnings; ///< Likewise, for what may spoil the model's look
    std::vector<std::string> files;    ///< The files that it read
};

inline std::size_t countTriangles(const Model& model) {
    std::size_t triangles = 0;
    for (const ModelMesh& mesh : model.meshes) {
        triangles += mesh.indices.size() / 3;
    }
    return triangles;
}

} // namespace froblins::content
