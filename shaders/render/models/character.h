// One kind of character, as shaders see it, and the levels of detail (LODs) that it can be drawn at.
#ifndef FROBLINS_CHARACTER_H
#define FROBLINS_CHARACTER_H

#include "shaders/common/actions.h"

SHARED_BEGIN

SHARED_CONST uint kLodNear = 0u;     // the control cage, tessellated
SHARED_CONST uint kLodMid = 1u;      // the cage as it is
SHARED_CONST uint kLodFar = 2u;      // the first of four simplified meshes
SHARED_CONST uint kLodImpostor = 6u; // one quad
SHARED_CONST uint kLodPoint = 7u;    // one point sprite
SHARED_CONST uint kLodNone = 8u;
SHARED_CONST uint kMeshLodCount = kLodImpostor;

// Kinds of character in one crowd. Each has a list in a stream compaction.
SHARED_CONST uint kMaxKinds = 31u;

// At once, of all kinds together.
SHARED_CONST uint kMostNearCharacters = 128u;
SHARED_CONST uint kMostMeshCharacters = 8192u;

// The dust or sparks that one character raises.
SHARED_CONST uint kMotesPerCharacter = 6u;

// Every mesh is cut into this many clusters, which are culled one by one: a bit of a word for each.
SHARED_CONST uint kClusterCount = 32u;

// As render::Skinning.
SHARED_CONST uint kSkinningSinglePass = 0u;
SHARED_CONST uint kSkinningPrepass = 1u;
SHARED_CONST uint kSkinningCompressed = 2u;

// The skinning pre-pass: its workgroup, and the texels that a vertex takes when it is not compressed.
SHARED_CONST uint kPrepassGroupSize = 64u;
SHARED_CONST uint kFullPrecisionTexels = 3u;

// What a draw shows in place of the shaded surface.
SHARED_CONST uint kDebugNone = 0u;
SHARED_CONST uint kDebugLod = 1u;
SHARED_CONST uint kDebugNormals = 2u;
SHARED_CONST uint kDebugWireFill = 3u;
SHARED_CONST uint kDebugWireLines = 4u;
SHARED_CONST uint kDebugCracks = 5u;

SHARED_CONST uint kMaxSkins = 32u;
SHARED_CONST uint kMaxMaterials = 64u;

struct ActionClip {
    float loopsPerSecond;
    float loopsPerMetre; // 0 for a clip that plays by the clock
    uint layer;          // of the clip texture
    uint lastFrame;
    uint firstImpostorFrame;
    uint impostorFrameCount;
    float centreHeight; // of a bounding sphere for this clip alone
    float radius;
};

struct SkinColors {
    vec4 fromFirst[3]; // see fitSkin()
    vec4 mean;
};

struct CharacterUniforms {
    ActionClip actions[kActionCount];
    SkinColors skins[kMaxSkins];
    vec4 emissions[kMaxMaterials]; // w: the layer of its map among the colour maps, or -1
    vec4 strike;                   // where its pick lands, and at which phase of the clip; that is negative if nowhere
    vec3 meanEmission;
    float brightestEmission;

    vec3 boxMin; // holds every pose, in character space
    float centreHeight;
    vec3 boxSize;
    float radius; // about (0, centreHeight, 0); holds every pose and its displacement
    vec2 uvMin;
    vec2 uvSize;

    float height;
    float displacementScale;
    uint skinCount;
    uint boneCount;
    uint vertexCount; // of the cage
    uint patchCount;
    uint agentCount; // of this kind
    float relief;    // the most metres by which tessellation moves the cage

    // Individuals differ from the model by up to these shares.
    float sizeVariation;
    float buildVariation; // in width and depth
    float tintVariation;
    float hueShare; // of the tint's

    uint morphTexels;         // four weights each, which follow the bones in a clip's frame and in a palette
    uint firstTriangleMorphs; // a texel of the table in morphs.glsl
    uint rigLayer;            // of the clip texture, after the clips: see quirks.glsl
    uint quirkMarginRow;      // of the cluster spheres' first layer
};
SHARED_SIZE(CharacterUniforms, 3440)

// A vertex in the bind pose: four texels of a table, or four vertex attributes.
struct BindPoseVertex {
    vec3 position;
    uint bones; // four bytes
    vec3 normal;
    uint materialBits; // bits 0-7: colour layer; 8-15: detail layer; 16-23: metalness; 24-25: the kMaterial bits;
                       // 26-31: which material
    vec2 uv;
    uvec2 tangent;       // four signed 16-bit fractions
    uvec2 weights;       // four 16-bit fractions
    uvec2 materialColor; // red, green, blue and roughness as halves
};
SHARED_SIZE(BindPoseVertex, 64)

SHARED_CONST uint kMaterialHasSkins = 1u << 24u;
SHARED_CONST uint kMaterialCutout = 1u << 25u;
SHARED_CONST uint kMaterialIndexShift = 26u;

// A vertex's morph offsets are a range of texels: the first, above this many bits of their count.
SHARED_CONST uint kMorphCountBits = 8u;

// One vertex of a triangle strip: two texels of a table. Each step keeps two corners of the triangle before it.
struct StripStep {
    vec3 position;
    uint bones;
    uvec2 weights;
    uint triangleAndFlags; // bits 0-15: the triangle that it completes, counted through all meshes; then the kStep bits
    uint morphs;
};
SHARED_SIZE(StripStep, 32)

SHARED_CONST uint kStepDraws = 1u << 16u;      // or else it only restarts the strip
SHARED_CONST uint kStepDropsFirst = 1u << 17u; // the last corner takes the first one's place, or else the second's
SHARED_CONST uint kStepIsLast = 1u << 18u;
SHARED_CONST uint kStepCornerShift = 19u; // two bits: which of its triangle's corners this is

// A corner of a ShadingTriangle.
struct ShadingCorner {
    uint uv;      // two 16-bit fractions of the model's range
    uint normal;  // three signed 10-bit fractions
    uint tangent; // likewise, and its handedness in the top bit
    uint weights; // bytes: those of the triangle's three bones; then its LOD
};

// All that shades a point of a triangle in the visibility buffer: four texels of a table.
struct ShadingTriangle {
    ShadingCorner corners[3];
    uint bonesAndDensity; // bytes: the three that move it most; then 128 + 8 log2 of its UV units a metre
    uint materialBits;
    uvec2 materialColor;
};
SHARED_SIZE(ShadingTriangle, 64)

// Where one mesh's strips lie in the table of steps. Each cluster has the same number, and each strip the same room.
struct StripLayout {
    uint firstStep;
    uint stepsPerStrip;
    uint stripsPerCluster;
};

// One character that is drawn as a mesh: four texels of a buffer, or four instance attributes.
struct MeshInstance {
    vec3 position;
    float scale;
    vec2 facing;     // the sine and cosine of its heading
    uint paletteRow; // near characters take the first rows, and the same places in the skinning pre-pass
    uint appearance; // bits 0-23: red, green and blue tint, with 128 for none; 24-28: skin; 29: near;
                     // 30-31: shadow layer
    uvec4 light[2];  // its LocalLight as halves
};
SHARED_SIZE(MeshInstance, 64)

SHARED_END

#endif
