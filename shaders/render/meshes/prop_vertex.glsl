// A vertex of a prop's model, and the instance that places it.

layout(location = 0) in vec3 modelPosition;
layout(location = 1) in vec4 modelNormal; // w: how strongly the rock texture shows
layout(location = 2) in vec4 paint;       // the albedo's square root; then occlusion
layout(location = 3) in vec4 finish;      // roughness, metallic, glow; the grain's axis, from x at 0 to z at 1
layout(location = 4) in vec4 placement;   // position, then scale
layout(location = 5) in vec4 pose;        // the heading's sine and cosine, upward stretch, tint

vec3 rotateY(vec3 vector) {
    return vec3(pose.y * vector.x + pose.x * vector.z, vector.y, pose.y * vector.z - pose.x * vector.x);
}

vec3 propPosition() {
    return placement.xyz + placement.w * rotateY(modelPosition * vec3(1.0, pose.z, 1.0));
}
