// The data of the culling passes, for characters and for props.
#ifndef FROBLINS_VISIBILITY_H
#define FROBLINS_VISIBILITY_H

#include "shaders/gpu/compaction.h"
#include "shaders/gpu/interleaving.h"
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

// A pool is a buffer or a budget that characters of all kinds compete for. The nearest get in, and the rest drop a LOD.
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
    uvec4 poolSizes[kPoolCount]; // in x: how many of this kind alone would fill each
    uint forcedLod;              // or kLodNone
    uint cullsToFrustum;
    uvec2 padding;
};
SHARED_SIZE(LodPolicy, 144)

struct PoolCutoff {
    uint bucket;     // the kind's characters in earlier buckets of the histogram get in
    uint firstPlace; // how many of the earlier kinds did
    uint granted;    // how many of all kinds did
    uint demand;     // and how many asked
};

// Padded, so that one kind's can be bound alone.
struct KindCutoffs {
    PoolCutoff pools[kPoolCount];
    uvec4 padding[16u - kPoolCount];
};
SHARED_SIZE(KindCutoffs, 256)

// In the table of who plays whom, an agent's rank within its kind is above the kind.
SHARED_CONST uint kKindBits = 5u;

// The lists of agents that frustum culling makes. The first have one mesh LOD each, and a character's place among them
// is its instance and its palette row. Impostors are in bands of distance, so that the near ones are drawn first.
SHARED_CONST uint kListUnseenCasters = kMeshLodCount;         // the others who need a bone palette, for a shadow alone
SHARED_CONST uint kListMeshCasters = kListUnseenCasters + 1u; // + cascade
SHARED_CONST uint kListImpostorCasters = kListMeshCasters + kMaxCascades; // + cascade
SHARED_CONST uint kListImpostors = kListImpostorCasters + kMaxCascades;
SHARED_CONST uint kImpostorBands = 7u;
SHARED_CONST uint kListPoints = kListImpostors + kImpostorBands;
SHARED_CONST uint kFrustumListCount = kListPoints + 1u;

// Occlusion culling draws what showed in the last frame, builds the Hi-Z pyramid, and then draws what else it lets
// show.
SHARED_CONST uint kPhaseFirst = 0u;
SHARED_CONST uint kPhaseSecond = 1u;
SHARED_CONST uint kPhaseOnly = 2u; // without occlusion culling, one phase draws everything

// The lists that a phase makes. The first hold the instances of each mesh LOD that the graphics pipeline draws.
SHARED_CONST uint kListClusters = kMeshLodCount;              // + LOD, for compute: instance * kClusterCount + cluster
SHARED_CONST uint kListVisibleImpostors = 2u * kMeshLodCount; // places among the frustum's impostors
SHARED_CONST uint kPhaseListCount = kListVisibleImpostors + 1u;

struct PhaseParameters {
    vec4 leastRasterRanges[2]; // for each mesh LOD at scale 1; see fitsComputeRaster()
    uint itemCount;            // of the phase's lists
    uint splitsPatches;        // whether a near character's patches are drawn cluster by cluster
};

// What a frame's lists do not tell.
struct DrawnCounts {
    uint meshes[kMeshLodCount]; // characters that either phase has drawn any of, by LOD
    uint hiddenPoints;
    uint nearClusters[kMostNearCharacters]; // those of each near character that the present phase draws
};

// The camera has a list of props for each LOD, another for each in compute, and one of those that are tessellated. Then
// each of FrameUniforms::shadowViews has one for each casting LOD, and the cascades as many again for compute.
SHARED_CONST uint kListComputeProps = kPropLodCount;
SHARED_CONST uint kListTessellatedProps = kListComputeProps + kPropLodCount;
SHARED_CONST uint kListPropCasters = kListTessellatedProps + 1u;
SHARED_CONST uint kListComputePropCasters = kListPropCasters + kPropCasterLodCount * kMaxShadowLayers;
SHARED_CONST uint kPropListCount = kListComputePropCasters + kPropCasterLodCount * kMaxCascades;
// Occlusion culling lists only the camera's: for the graphics pipeline, and then for compute.
SHARED_CONST uint kOccludeeListCount = 2u * kPropLodCount;

struct PropLodPolicy {
    vec4 inView;             // the least radius on screen for each LOD
    vec4 inShadowMap;        // likewise in a shadow map's texels
    float occluderPixels;    // from this radius it is drawn before the Hi-Z pyramid is built, and not tested
    float tessellationReach; // metres from the eye
    uint propCount;
    uint listsStaticCasters;
    uint computeViews; // a bit for the camera, and then for each cascade, if it has the compute rasteriser
};

// Kinds of indirect command, for n listed items. `size` is that of the ArgumentRequest.
SHARED_CONST uint kDrawInstanceEach = 0u;       // an indexed draw of `size` indices and n instances
SHARED_CONST uint kDrawVertexEach = 1u;         // a draw of n vertices
SHARED_CONST uint kDispatchInvocationEach = 2u; // enough groups of kInstanceGroupSize for n invocations
SHARED_CONST uint kDispatchGroupsEach = 3u;     // n rows of `size` groups
SHARED_CONST uint kDispatchInterleaved = 4u;    // n * `size` invocations, as interleavedInvocation() numbers them
SHARED_CONST uint kDrawRunsEach = 5u;           // a draw of `size` vertices, with `runs` instances for each

// Asks for one indirect command that covers the items of some lists.
struct ArgumentRequest {
    uint kind;
    uint size;
    ListRange lists;
    uint firstItem; // If endItem is not 0, only items from firstItem up to it count, and there must be one list
    uint endItem;
    uint baseList; // instances are numbered from the start of this list
    uint firstIndex;
    uint runs;
};

// Room for any of Vulkan's three indirect commands.
struct IndirectCommand {
    uint words[5];
};

SHARED_END

#endif
