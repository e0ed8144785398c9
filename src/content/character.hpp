#pragma once

#include <glm/mat3x4.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "content/character_options.hpp"
#include "content/image.hpp"
#include "core/math.hpp"
#include "shaders/common/quirks.h"

namespace froblins::content {

inline constexpr std::uint32_t kMaxCageVertices = 65535; ///< The cage's own; those of the far LODs come on top
inline constexpr std::uint32_t kMaxCageTriangles = 32768;
inline constexpr std::uint32_t kMaxBones = 256;
inline constexpr std::uint32_t kMaxMaterials = 64;
inline constexpr std::uint32_t kMaxSkins = 31;         ///< Besides the model's own
inline constexpr std::uint32_t kMaxMorphTargets = 128; ///< That the clips in use move
inline constexpr std::size_t kFarLodCount = 4;

/// A vertex in the bind pose, whose units are about metres.
struct CharacterVertex {
    vec3 position{};
    vec3 normal{};  ///< Unit length
    vec4 tangent{}; ///< Unit length. As in glTF, cross(normal, xyz) * w is where a normal map's green points
    vec2 uv{};      ///< (0, 0) is a map's top-left corner; maps repeat
    std::array<std::uint8_t, 4> bones{};
    vec4 weights{};             ///< In descending order, summing to 1
    std::uint32_t material = 0; ///< The same at all corners of a cage triangle
    /// The first vertex at the same point of the surface. Such copies, split by a UV seam, a hard edge or a change of
    /// material, have bit-identical positions, bones, weights and morphs.
    std::uint32_t weld = 0;
    std::uint32_t morph = 0; ///< Into Character::morphs
};

/// What one morph target, at a weight of 1, adds to a point in the bind pose.
struct MorphOffset {
    std::uint32_t target = 0;
    vec3 position{};
    vec3 normal{};
};

using MorphOffsets = std::vector<MorphOffset>;

struct CharacterMaterial {
    vec3 color{1.0F};       ///< Linear; multiplies the colour map
    float roughness = 0.8F; ///< Multiplies the surface map's
    float metallic = 0.0F;  ///< Multiplies the surface map's
    std::uint32_t colorLayer = 0;
    std::uint32_t detailLayer = 0;              ///< Of both normalMaps and surfaceMaps
    bool hasSkins = false;                      ///< Skin k is colour layer `colorLayer + k`
    bool cutout = false;                        ///< The colour map's alpha, below a half, cuts holes
    bool doubleSided = false;                   ///< Its back is meant to be seen, or its surface is open
    bool displaced = false;                     ///< The displacement map applies
    vec3 emission{};                            ///< Linear light that it gives off; multiplies the emission map
    std::optional<std::uint32_t> emissionLayer; ///< Among the colour maps
};

/// The three rows of an affine transform from the bind pose to character space: `vec4(p, 1) * bone` moves p.
using BoneMatrix = glm::mat3x4;

/// One loop of animation, on the spot and evenly sampled. The last frame is the loop's end, at `seconds`.
struct BakedClip {
    std::string name;
    float seconds = 1.0F;            ///< Above zero
    float stride = 0.0F;             ///< Metres of ground that a loop covers; 0 if the clip plays by the clock
    std::uint32_t frameCount = 2;    ///< 2 to 256
    std::vector<BoneMatrix> frames;  ///< Frame-major: frameCount x Character::boneCount
    std::vector<float> morphWeights; ///< Likewise: frameCount x Character::morphTargetCount
};

/// A simplified mesh, skinned like the cage. Each triangle stays within one material and one UV chart.
struct CharacterLod {
    std::vector<std::uint32_t> indices;
    /// Metres within which 99% of what shows of it and of the cage lie of each other, in animated poses, counting how
    /// far the texture has slid. It is 0 for the cage itself, and never less than that of a finer LOD.
    float error = 0.0F;
};

/// The shares by which individuals differ from the model, either way.
struct Variety {
    float size = 0.11F;
    float build = 0.0F; ///< Width and depth, on top of the size
    float tint = 0.12F;
};

/// A model made ready for the crowd. In character space it stands on y = 0 at the origin and faces +Z, in metres.
/// Triangles are counter-clockwise from outside.
struct Character {
    /// The cage's, in the order of their first use; then likewise those of each far LOD that is not the cage itself.
    std::vector<CharacterVertex> vertices;
    std::uint32_t cageVertexCount = 0;
    std::vector<std::uint32_t> indices; ///< The control cage
    /// kFarLodCount of them: the first has the geometric mean of the cage's triangle count and 900, and the rest have
    /// about 900, 400 and 170. Each is the cage itself where that is no larger.
    std::vector<CharacterLod> farLods;

    std::vector<CharacterMaterial> materials;
    std::uint32_t skinCount = 1;
    /// Layers of array textures: each list has at least one image, and its images share one power-of-two size.
    std::vector<ColorImage> colorMaps;   ///< sRGB
    std::vector<ColorImage> normalMaps;  ///< Tangent space
    std::vector<ColorImage> surfaceMaps; ///< Occlusion, roughness and metalness in red, green and blue

    GreyImage rawDisplacement;      ///< Unrepaired; empty if there is none
    GreyImage displacement;         ///< With its seams repaired
    float displacementScale = 0.0F; ///< A texel of value v in [0, 1] moves (v - 0.5) * scale metres along the normal

    /// Without a displacement map, Phong tessellation may round the cage: this is then the bulge of the edge from each
    /// of its corners to the next. A point at barycentric coordinates a, b and c moves by a * b times the first edge's,
    /// and so on.
    std::vector<vec3> bulges;

    std::uint32_t boneCount = 1;
    std::uint32_t morphTargetCount = 0;
    std::vector<MorphOffsets> morphs{1};                           ///< The first is empty
    std::vector<BakedClip> clips;                                  ///< At least one, and only those in use
    std::array<std::uint32_t, shared::kActionCount> actionClips{}; ///< Indices into `clips`

    float height = 1.0F;    ///< Standing, in metres
    float footprint = 0.3F; ///< The radius of ground that it needs to walk, in metres
    Variety variety;
    std::vector<shared::Quirk> quirks;     ///< In the order in which they apply: from the tips of the skeleton inward
    std::vector<std::uint32_t> boneQuirks; ///< For each bone, a bit for each quirk that moves it; or empty
    std::optional<vec4> strike;            ///< Where its pick lands when it mines, and at which phase of that clip
    bool isTranslucent = false;            ///< The colour maps' alpha then says how much of the sun shines through

    /// Of any clip.
    std::uint32_t mostFrames() const { return std::ranges::max_element(clips, {}, &BakedClip::frameCount)->frameCount; }
};

} // namespace froblins::content
