#version 460
#extension GL_GOOGLE_include_directive : require
// A ghost: its sheet ripples and trails toward the hem, glows at the rim, and fades out below.

#include "shaders/render/frame/heightfield.glsl"
#include "shaders/render/meshes/prop_inputs.glsl"

layout(location = 0) out vec4 color;

void main() {
    vec3 modelPosition = inputPoint().position;
    float loose = 1.0 - smoothstep(0.0, 1.5, modelPosition.y);
    float phase = 3.1 * frame.seconds + 4.0 * modelPosition.y + 3.0 * modelPosition.x + 2.0 * modelPosition.z;
    vec3 ripple = loose * vec3(0.07 * sin(phase), 0.05 * cos(1.3 * phase), 0.07 * cos(phase) - 0.45 * loose);
    vec3 position = placedPoint(inputPlace(), modelPosition + ripple);
    float rim = 1.0 - abs(dot(placedNormal(inputPlace(), inputPoint().normal), normalize(frame.eye - position)));
    float sheet = inputPoint().paint.b;
    vec3 glow = inputPoint().paint.rgb * mix(1.0, 1.3 + 3.5 * rim * rim, sheet);
    float opacity = mix(1.0, (0.78 + 0.2 * rim) * smoothstep(-0.25, 0.8, modelPosition.y), sheet);
    color = vec4(glow, 1.0) * opacity;
    gl_Position = frame.clipFromWorld * vec4(position, 1.0);
}
