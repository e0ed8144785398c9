// Reads the flow fields of route.h. The shader declares kFlowFieldsBinding.
#include "shaders/crowd/crowd.h"
#include "shaders/crowd/route.h"

layout(binding = kFlowFieldsBinding, rgba16ui) uniform readonly uimage2DArray flows;

// The 16 bits of the route's node that is nearest to a position.
uint flowNodeAt(vec2 position, uint route, bool onCorners) {
    ivec2 node = min(ivec2(position / crowd.cellSize + (onCorners ? 0.5 : 0.0)), crowd.cells - 1);
    uvec4 four = imageLoad(flows, ivec3(node.x >> 2, node.y, route));
    uvec2 two = (node.x & 2) == 0 ? four.xy : four.zw;
    return (node.x & 1) == 0 ? two.x : two.y;
}
