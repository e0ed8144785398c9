// The id of every specialization constant in the renderer. Each has one meaning, given where a shader declares it.
#ifndef FROBLINS_CONSTANT_IDS_H
#define FROBLINS_CONSTANT_IDS_H

#include "shaders/common/shared.h"

SHARED_BEGIN

// lighting/light_constants.glsl
SHARED_CONST uint kIdShadowLayers = 0u;
SHARED_CONST uint kIdWorldDetail = 1u;
SHARED_CONST uint kIdLightView = 2u;
SHARED_CONST uint kIdShadowMapWidth = 3u;
SHARED_CONST uint kIdSunRight = 4u; // a vector takes three ids
SHARED_CONST uint kIdSunDirection = 7u;
SHARED_CONST uint kIdSunlight = 10u;
SHARED_CONST uint kIdLampPower = 13u;

// The scene's targets.
SHARED_CONST uint kIdSamples = 15u;
SHARED_CONST uint kIdIsHybrid = 16u;

// The crowd as a whole.
SHARED_CONST uint kIdKindCount = 17u;
SHARED_CONST uint kIdHasSideBit = 18u;
SHARED_CONST uint kIdScattersFragments = 19u;

// Characters.
SHARED_CONST uint kIdAgentsHaveTexels = 20u;
SHARED_CONST uint kIdHasHardEdges = 21u;
SHARED_CONST uint kIdHasCutouts = 22u;
SHARED_CONST uint kIdDebugView = 23u;
SHARED_CONST uint kIdSkinning = 24u;
SHARED_CONST uint kIdExactSeams = 25u;
SHARED_CONST uint kIdIsMixed = 26u;
SHARED_CONST uint kIdLod = 27u;
SHARED_CONST uint kIdForCamera = 28u;
SHARED_CONST uint kIdCullingPhase = 29u;
SHARED_CONST uint kIdDefersShading = 30u;
SHARED_CONST uint kIdDrawsLines = 31u;
SHARED_CONST uint kIdIsRounded = 32u;
SHARED_CONST uint kIdHasMorphs = 33u;
SHARED_CONST uint kIdHasEmission = 34u;
SHARED_CONST uint kIdVariesBuild = 38u;
SHARED_CONST uint kIdIsTranslucent = 39u;
SHARED_CONST uint kIdShowsVerdicts = 14u;

// The compute rasteriser.
SHARED_CONST uint kIdRasterTarget = 35u;
SHARED_CONST uint kIdDrawnFaces = 36u;
SHARED_CONST uint kIdRunsOnCpu = 37u;

// Terrain, props and sky.
SHARED_CONST uint kIdHasSoil = 40u;
SHARED_CONST uint kIdRockMapping = 41u;
SHARED_CONST uint kIdHasShadows = 42u;
SHARED_CONST uint kIdHasOverlay = 43u;
SHARED_CONST uint kIdFiltersShadows = 44u;
SHARED_CONST uint kIdHasContact = 45u;
SHARED_CONST uint kIdOutdoors = 46u;
SHARED_CONST uint kIdDrawsPebbles = 47u;
SHARED_CONST uint kIdDrawsWalls = 48u;

// Post-processing.
SHARED_CONST uint kIdBloomPrefilter = 60u;
SHARED_CONST uint kIdHasBloom = 61u;
SHARED_CONST uint kIdUpscales = 62u;

SHARED_END

#endif
