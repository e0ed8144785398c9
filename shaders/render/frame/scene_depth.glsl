// Reads the scene's depth buffer. Define SCENE_DEPTH_BINDING first, and MULTISAMPLED for one with four samples a pixel.

#ifdef MULTISAMPLED
layout(binding = SCENE_DEPTH_BINDING) uniform sampler2DMS sceneDepth;

vec4 sceneDepths(ivec2 pixel) {
    return vec4(texelFetch(sceneDepth, pixel, 0).x, texelFetch(sceneDepth, pixel, 1).x,
                texelFetch(sceneDepth, pixel, 2).x, texelFetch(sceneDepth, pixel, 3).x);
}
#else
layout(binding = SCENE_DEPTH_BINDING) uniform sampler2D sceneDepth;

vec4 sceneDepths(ivec2 pixel) {
    return texelFetch(sceneDepth, pixel, 0).xxxx;
}
#endif
