// The data of the culling passes, for characters and for props.
#ifndef FROBLINS_VISIBILITY_H
#define FROBLINS_VISIBILITY_H

#include "shaders/gpu/compaction.h"
#include "shaders/render/frame/frame.h"
#include "shaders/render/models/character.h"
#include "shaders/render/models/prop.h"

SHARED_BEGIN

// Of every shader that takes an invocation for each instance.
SHARED_CONST uint kInstanceGroupSize = 64u;

// The least size on screen, in pixels, for each LOD from the finest. Those that are not needed are 0.
struct LodThresholds {
    vec4 minPixels[2];
};

// A character changes LOD only once its size is this factor past the threshold.
SHARED_CONST float kLodHysteresis = 1.1f;

// A pool is a buffer or a budget that characters compete for. The nearest get in, and the rest drop a LOD.
SHARED_CONST uint kPoolNear = 0u;
SHARED_CONST uint kPoolCage = 1u; // near and mid together
SHARED_CONST uint kPoolPalette = 2u;
SHARED_CONST uint kPoolImpostor = 3u;
SHARED_CONST uint kPoolImpostorCaster = 4u;
SHARED_CONST uint kPoolCount = 5u;

// Distances from 25 cm to 16 km, in steps of 2.2%. A pool's histogram has them twice over: for the characters inside
// the frustum, and then for those outside, who are drawn only with culling off.
SHARED_CONST uint kDistanceBuckets = 512u;
SHARED_CONST uint kHistogramBuckets = 2u * kDistanceBuckets;
SHARED_CONST uint kAgentsPerHistogramGroup = 4096u;

// What the CPU decides for a frame about the LODs of one kind of character.
struct LodPolicy {
    LodThresholds thresholds;    // of its height
    uvec4 casterLods;            // for each cascade, which sees everyone at one size; kLodNone if that is too small
    uvec4 poolSizes[kPoolCount]; // in x
    uint forcedLod;              // or kLodNone
    uint cullsToFrustum;
    uvec2 padding;
};
SHARED_SIZE(LodPolicy, 144)

struct PoolCutoff {
    uint bucket; // the characters in earlier buckets of the histogram get in
    uint demand; // how many asked
    uvec2 padding;
};

// The lists of characters that are made before the shadows are drawn. Each cascade has three: near characters, whom the
// pre-pass has skinned; other meshes; and impostors.
SHARED_CONST uint kListMeshCasters = 0u; // + 2 * cascade, + 1 if not near
SHARED_CONST uint kListImpostorCasters = 2u * kMaxCascades;
SHARED_CONST uint kListNear = 3u * kMaxCascades;
SHARED_CONST uint kListPosedCasters = kListNear + 1u; // the others that need a bone palette for a shadow
SHARED_CONST uint kCasterListCount = kListPosedCasters + 1u;

// Those that are made after occlusion culling: one for each mesh LOD; impostors in bands of distance, so that the near
// ones are drawn first and hide the rest; point sprites; and the meshes that still need a bone palette.
SHARED_CONST uint kListImpostors = kMeshLodCount;
SHARED_CONST uint kImpostorBands = 7u;
SHARED_CONST uint kListPoints = kListImpostors + kImpostorBands;
SHARED_CONST uint kListUnposed = kListPoints + 1u;
SHARED_CONST uint kVisibleListCount = kListUnposed + 1u;

// Props have a list for each LOD in each view: the camera's, and then those of FrameUniforms::shadowViews.
SHARED_CONST uint kPropListCount = kPropLodCount * (1u + kMaxShadowLayers);

SHARED_FUNCTION uint firstPropListOfShadowView(uint view) {
    return kPropLodCount * (1u + view);
}

struct PropLodPolicy {
    LodThresholds inView;      // of a prop's radius on screen
    LodThresholds inStaticMap; // of its radius in the static shadow map's texels
    float occluderPixels;      // from this radius it is drawn before the Hi-Z pyramid is built, and not tested
    uint propCount;
    uint listsStaticCasters;
};

// Kinds of indirect command, for n listed items. `size` is that of the ArgumentRequest.
SHARED_CONST uint kDrawInstanceEach = 0u;       // an indexed draw of `size` indices and n instances
SHARED_CONST uint kDrawVertexEach = 1u;         // a draw of n vertices
SHARED_CONST uint kDispatchInvocationEach = 2u; // enough groups of kInstanceGroupSize for n invocations
SHARED_CONST uint kDispatchGroupsEach = 3u;     // n rows of `size` groups

// Asks for one indirect command that covers the items of some lists.
struct ArgumentRequest {
    uint kind;
    uint size;
    ListRange lists;
    uint firstItem; // If endItem is not 0, only items from firstItem up to it count, and there must be one list
    uint endItem;
    uint baseList; // instances are numbered from the start of this list
    uint firstIndex;
    uint vertexOffset;
};

// Room for any of Vulkan's three indirect commands.
struct IndirectCommand {
    uint words[5];
};

SHARED_END

#endif
