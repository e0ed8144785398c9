// The data that the character passes share with each other and with C++.
#ifndef FROBLINS_CHARACTERS_H
#define FROBLINS_CHARACTERS_H

#include "shaders/common/actions.h"
#include "shaders/gpu/table.h"

SHARED_BEGIN

// Levels of detail, finest first. A speck is an impostor too small to need more than a point.
SHARED_CONST uint kTierNear = 0u;
SHARED_CONST uint kTierMid = 1u;
SHARED_CONST uint kTierFar = 2u; // the first of three
SHARED_CONST uint kTierImpostor = 5u;
SHARED_CONST uint kTierSpeck = 6u;
SHARED_CONST uint kTierNone = 7u;
SHARED_CONST uint kMeshTierCount = kTierImpostor;

// A character changes tier only once its size is this factor past the boundary.
SHARED_CONST float kLodHysteresis = 1.1f;

// Individuals differ from the model's size by up to this share.
SHARED_CONST float kSizeVariation = 0.11f;

SHARED_CONST uint kMaxCascades = 4u;

// The lists made before the shadows are drawn. Each cascade has three: casters that the pre-pass has skinned, other
// meshes, and impostors.
SHARED_CONST uint kListMeshCasters = 0u; // + 2 * cascade, + 1 if not skinned
SHARED_CONST uint kListImpostorCasters = 2u * kMaxCascades;
SHARED_CONST uint kListNear = 3u * kMaxCascades;
SHARED_CONST uint kListPosedCasters = kListNear + 1u; // all that need bones for a shadow, but for the near ones
SHARED_CONST uint kEarlyListCount = kListPosedCasters + 1u;

// The lists made after occlusion culling: one for each mesh tier; impostors in bands of distance, so that the near ones
// are drawn first and hide the rest; specks; and the meshes that still need bones.
SHARED_CONST uint kListImpostors = kMeshTierCount;
SHARED_CONST uint kImpostorBands = 7u;
SHARED_CONST uint kListSpecks = kListImpostors + kImpostorBands;
SHARED_CONST uint kListPosedLate = kListSpecks + 1u;
SHARED_CONST uint kLateListCount = kListPosedLate + 1u;

SHARED_FUNCTION uint tierOfList(uint list) {
    return list < kListImpostors ? list : list < kListSpecks ? kTierImpostor : kTierSpeck;
}

// What a character can run short of. The nearest claimants get a place.
SHARED_CONST uint kQuotaNear = 0u;
SHARED_CONST uint kQuotaCage = 1u; // near and mid together
SHARED_CONST uint kQuotaPose = 2u;
SHARED_CONST uint kQuotaImpostor = 3u;
SHARED_CONST uint kQuotaCaster = 4u;
SHARED_CONST uint kQuotaCount = 5u;

// Claims rank by distance, in steps of 2.2% from 25 cm to 16 km, and then again for those that nobody would miss.
SHARED_CONST uint kDistanceRanks = 512u;
SHARED_CONST uint kRankCount = 2u * kDistanceRanks;

SHARED_CONST uint kGroupSize = 64u;

SHARED_CONST uint kSkinningSinglePass = 0u;
SHARED_CONST uint kSkinningPrepass = 1u;
SHARED_CONST uint kSkinningCompressed = 2u;

// What a draw shows.
SHARED_CONST uint kPaintShaded = 0u;
SHARED_CONST uint kPaintLod = 1u;
SHARED_CONST uint kPaintNormals = 2u;
SHARED_CONST uint kPaintWireFill = 3u;
SHARED_CONST uint kPaintWireLines = 4u;
SHARED_CONST uint kPaintCracks = 5u;

// Set 0 of every character shader. Each pipeline takes only those that it uses.
SHARED_CONST uint kBindUniforms = 0u;
SHARED_CONST uint kBindAgents = 1u;
SHARED_CONST uint kBindVertices = 2u;
SHARED_CONST uint kBindClips = 3u;
SHARED_CONST uint kBindColorMaps = 4u;
SHARED_CONST uint kBindDetailMaps = 5u;
SHARED_CONST uint kBindListBits = 6u;
SHARED_CONST uint kBindListOffsets = 7u;
SHARED_CONST uint kBindListMembers = 8u;
SHARED_CONST uint kBindClaims = 9u;
SHARED_CONST uint kBindQuotas = 10u;
SHARED_CONST uint kBindLastTiers = 11u;
SHARED_CONST uint kBindWork = 12u;
SHARED_CONST uint kBindHiZ = 13u;
SHARED_CONST uint kBindPoseSlots = 14u;
SHARED_CONST uint kBindPalettes = 15u;
SHARED_CONST uint kBindSkinned = 16u;
SHARED_CONST uint kBindInstances = 17u;
SHARED_CONST uint kBindCorners = 18u;
SHARED_CONST uint kBindDisplacement = 19u;
SHARED_CONST uint kBindFactors = 20u;
SHARED_CONST uint kBindPatchWork = 21u;
SHARED_CONST uint kBindImpostorCells = 22u;
SHARED_CONST uint kBindImpostorColors = 23u;
SHARED_CONST uint kBindImpostorNormals = 24u;
SHARED_CONST uint kBindAgentTexels = 25u;
SHARED_CONST uint kBindOutput = 26u; // whatever the pass writes
SHARED_CONST uint kBindCount = 27u;

SHARED_CONST uint kMaxSkins = 32u;

struct ActionClip {
    float loopsPerSecond;
    float loopsPerMetre; // 0 for a clip that plays by the clock
    uint layer;          // of the clip texture
    uint lastFrame;
    uint firstImpostorFrame;
    uint impostorFrameCount;
    float centreHeight; // a sphere for this clip alone
    float radius;
};

struct TierInfo {
    uint firstIndex;
    uint indexCount;
    float minPixels; // the height on screen from which a character gets this tier
    uint padding;
};

struct CascadeInfo {
    mat4 clipFromWorld;
    vec3 clipPerMetre;
    uint tier; // an orthographic view sees everyone at one size; kTierNone if that is too small to cast
};

struct SkinColors {
    vec4 fromFirst[3]; // see fitSkin()
    vec4 mean;
};

struct CharacterUniforms {
    mat4 viewFromWorld;
    vec4 frustum[5];
    CascadeInfo cascades[kMaxCascades];
    ActionClip actions[kActionCount];
    TierInfo tiers[kTierNone];
    SkinColors skins[kMaxSkins];
    uvec4 quotas[kQuotaCount]; // in x

    vec3 boxMin; // holds every pose, in character space
    float centreHeight;
    vec3 boxSize;
    float radius; // about (0, centreHeight, 0); holds every pose and its displacement
    vec2 uvMin;
    vec2 uvSize;
    float height;
    uint padding0;
    uvec2 padding1;

    vec2 targetSize;
    float nearDistance;
    float pixelsPerMetre;

    uint agentCount;
    uint forcedTier;   // or kTierNone
    uint forcedAction; // or kActionCount
    float forcedSeconds;

    float seconds;
    float stepsBehind; // how far the frame lags the crowd's last step
    uint cullsToFrustum;
    uint skinCount;

    uint boneCount;
    uint vertexCount;
    uint patchCount;
    float displacementScale;
};
SHARED_SIZE(CharacterUniforms, 3056)

// VkDrawIndexedIndirectCommand, VkDrawIndirectCommand and VkDispatchIndirectCommand.
struct IndexedDraw {
    uint indexCount;
    uint instanceCount;
    uint firstIndex;
    uint vertexOffset;
    uint firstInstance;
};

struct Draw {
    uint vertexCount;
    uint instanceCount;
    uint firstVertex;
    uint firstInstance;
};

struct Dispatch {
    uint x;
    uint y;
    uint z;
};

// The indirect commands for one set of lists. The first lists of either set are drawn, one draw each.
struct ListWork {
    IndexedDraw draws[kListNear];
    Draw specks;
    Dispatch poses;
    Dispatch skins;
    Dispatch meshInstances;
    Dispatch impostorInstances;
    Dispatch speckInstances;
    Dispatch patches;
};

struct Work {
    ListWork early;
    ListWork late;
};
SHARED_SIZE(Work, 656)

// A vertex in the bind pose: four texels of a table, or four vertex attributes.
struct PackedVertex {
    vec3 position;
    uint bones; // four bytes
    vec3 normal;
    uint materialBits; // bits 0-7: colour layer; 8-15: detail layer; 16-23: metalness; then the kMaterial bits
    vec2 uv;
    uvec2 tangent;       // four signed 16-bit fractions
    uvec2 weights;       // four 16-bit fractions
    uvec2 materialColor; // red, green, blue and roughness as halves
};
SHARED_SIZE(PackedVertex, 64)

SHARED_CONST uint kMaterialHasSkins = 1u << 24u;
SHARED_CONST uint kMaterialCutout = 1u << 25u;

// A character drawn as a mesh: four texels of a buffer, or four instance attributes.
struct MeshInstance {
    vec3 position;
    float scale;
    vec2 facing;    // the sine and cosine of its heading
    uint slot;      // its row of the palettes; near characters come first, and have the same place in the pre-pass
    uint looks;     // a byte each of red, green and blue tint, with 128 for none; the skin; its shadow layer
    uvec4 light[2]; // its LocalLight as halves
};
SHARED_SIZE(MeshInstance, 64)

SHARED_END

#endif
