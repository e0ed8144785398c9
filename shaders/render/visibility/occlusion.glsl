// Tests against the Hi-Z pyramid. Define HI_Z_BINDING first.
//
// Paper: Oat and Tatarchuk (2008), "Occlusion Culling with Hi-Z Map".
#include "shaders/render/frame/frame.glsl"
#include "shaders/render/visibility/hi_z.h"
#include "shaders/render/visibility/visibility.h"

layout(binding = HI_Z_BINDING) uniform sampler2D hiZ;
layout(constant_id = kIdCullingPhase) const uint kCullingPhase = kPhaseSecond;

// Lines and points can light a pixel beyond their exact place.
const float kLineMargin = 1.5;
const float kSurfaceMargin = 0.05;

const int kMaxCellsAcross = 8;

// What the tests need of the uniforms. Call loadHiZView() before any branch or loop, within which lavapipe would load
// them lane by lane.
struct HiZView {
    mat4x3 viewFromWorld; // as inView() has it
    vec2 size;
    float pixelsPerMetre;
    float nearDistance;
} hiZView;

void loadHiZView() {
    mat4x3 viewFromWorld = mat3(1.0, 0.0, 0.0, 0.0, -1.0, 0.0, 0.0, 0.0, -1.0) * mat4x3(frame.viewFromWorld);
    hiZView = HiZView(viewFromWorld, frame.targetSize, frame.pixelsPerMetre, frame.nearDistance);
}

vec2 pixelOfSlopes(vec2 slopes) {
    return 0.5 * hiZView.size + slopes * hiZView.pixelsPerMetre;
}

// Whether nothing can show of what lies in a rectangle of pixels, `nearest` metres ahead or more.
bool isOccluded(vec2 lowPixel, vec2 highPixel, float nearest) {
    bool isAhead = nearest > hiZView.nearDistance;
    bool isOffScreen = any(lessThan(highPixel, vec2(0.0))) || any(greaterThan(lowPixel, hiZView.size));
    float depth = hiZView.nearDistance / nearest;
    ivec2 low = ivec2(clamp(lowPixel, vec2(0.0), hiZView.size - 1.0));
    ivec2 high = ivec2(clamp(highPixel, vec2(0.0), hiZView.size - 1.0));
    int extent = max(high.x - low.x, high.y - low.y) / (kHiZCellPixels * (kMaxCellsAcross - 1));
    int level = min(findMSB(extent) + 1, textureQueryLevels(hiZ) - 1);
    low >>= kHiZCellShift + level;
    high >>= kHiZCellShift + level;

    if (!isAhead || isOffScreen) {
        return isAhead;
    }
    for (ivec2 cell = low; cell.y <= high.y;) {
        if (texelFetch(hiZ, cell, level).x <= depth) {
            return false;
        }
        cell = cell.x < high.x ? cell + ivec2(1, 0) : ivec2(low.x, cell.y + 1);
    }
    return true;
}

// The slopes of the two tangents from the eye to a circle at (across, ahead).
vec2 tangentSlopes(float across, float ahead, float radius) {
    float reach = sqrt(max(across * across + ahead * ahead - radius * radius, 0.0));
    return vec2((across * reach - ahead * radius) / (ahead * reach + across * radius),
                (across * reach + ahead * radius) / (ahead * reach - across * radius));
}

// `margin` is in pixels.
bool isOccluded(vec4 sphere, float margin) {
    vec3 centre = hiZView.viewFromWorld * vec4(sphere.xyz, 1.0);
    vec2 x = tangentSlopes(centre.x, centre.z, sphere.w);
    vec2 y = tangentSlopes(centre.y, centre.z, sphere.w);
    return isOccluded(pixelOfSlopes(vec2(x[0], y[0])) - margin, pixelOfSlopes(vec2(x[1], y[1])) + margin,
                      centre.z - sphere.w);
}

bool isPointOccluded(vec3 position) {
    const float kRounding = 0.9999;
    vec3 point = inView(position);
    vec2 pixel = pixelOfSlopes(point.xy / point.z);
    return isOccluded(pixel - kLineMargin, pixel + kLineMargin, kRounding * point.z);
}
