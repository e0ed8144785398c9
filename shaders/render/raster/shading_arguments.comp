#version 460
#extension GL_GOOGLE_include_directive : require
// Builds the indirect commands that cover the tiles and the fragments which have been counted so far.

#include "shaders/gpu/interleaving.h"
#include "shaders/render/frame/visibility_buffer.h"
#include "shaders/render/raster/raster.h"

layout(local_size_x = 1) in;
layout(binding = 0) buffer WorkBlock {
    ShadingWork work;
};

void main() {
    uvec3 tiles = interleavedGroups(work.tileCount * kTileSide);
    uvec3 characters = interleavedGroups(work.fragmentCounts[kQueueCharacters]);
    uvec3 props = interleavedGroups(work.fragmentCounts[kQueueProps]);
    work.tileDispatch = uint[](tiles.x, tiles.y, tiles.z);
    work.tileDraw = uint[](work.tileCount, 1u, 0u, 0u);
    work.fragmentDispatches = uint[](characters.x, characters.y, characters.z, props.x, props.y, props.z);
}
