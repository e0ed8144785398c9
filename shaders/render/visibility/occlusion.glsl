// The test of a bounding sphere against the Hi-Z pyramid. Define HI_Z_BINDING first.
#include "shaders/render/frame/frame.glsl"
#include "shaders/render/visibility/hi_z.h"

layout(binding = HI_Z_BINDING) uniform sampler2D hiZ;
layout(constant_id = kIdCullsOccluded) const bool kCullsOccluded = true;

// Points, lines and filtered impostors can light a pixel beyond the exact outline.
const float kPixelMargin = 1.5;
const int kMaxCellsAcross = 4;

// The slopes of the two tangents from the eye to a circle at (across, ahead).
vec2 tangentSlopes(float across, float ahead, float radius) {
    float reach = sqrt(across * across + ahead * ahead - radius * radius);
    return vec2((across * reach - ahead * radius) / (ahead * reach + across * radius),
                (across * reach + ahead * radius) / (ahead * reach - across * radius));
}

// Whether the sphere, taken `depthMargin` metres nearer, lies behind all of the cells that its outline touches.
bool isOccluded(vec4 sphere, float depthMargin) {
    vec3 centre = (frame.viewFromWorld * vec4(sphere.xyz, 1.0)).xyz * vec3(1.0, -1.0, -1.0);
    float nearest = centre.z - sphere.w - depthMargin;
    if (nearest <= frame.nearDistance) {
        return false;
    }
    vec2 x = tangentSlopes(centre.x, centre.z, sphere.w) * frame.pixelsPerMetre;
    vec2 y = tangentSlopes(centre.y, centre.z, sphere.w) * frame.pixelsPerMetre;
    vec2 middle = 0.5 * frame.targetSize;
    ivec2 low = ivec2(clamp(middle + vec2(x[0], y[0]) - kPixelMargin, vec2(0.0), frame.targetSize - 1.0));
    ivec2 high = ivec2(clamp(middle + vec2(x[1], y[1]) + kPixelMargin, vec2(0.0), frame.targetSize - 1.0));

    int extent = max(high.x - low.x, high.y - low.y) / (kHiZCellPixels * (kMaxCellsAcross - 1));
    int level = min(findMSB(extent) + 1, textureQueryLevels(hiZ) - 1);
    low >>= kHiZCellShift + level;
    high >>= kHiZCellShift + level;

    float depth = frame.nearDistance / nearest;
    for (ivec2 cell = low; cell.y <= high.y;) {
        if (texelFetch(hiZ, cell, level).x <= depth) {
            return false;
        }
        cell = cell.x < high.x ? cell + ivec2(1, 0) : ivec2(low.x, cell.y + 1);
    }
    return true;
}
