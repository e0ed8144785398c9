#pragma once

#include "gpu/pipeline.hpp"
#include "render/props/mesh_builder.hpp"

namespace froblins::render {

/// Places a model, as shaders/render/world/prop_vertex.glsl takes it.
struct PropInstance {
    vec3 position{};
    float scale = 1.0F;
    vec2 facing{0.0F, 1.0F};
    float stretch = 1.0F; ///< Upward
    float tint = 0.0F;    ///< Warmer and lighter above 0
};

/// A PropVertex in stream 0 and a PropInstance in stream 1.
inline std::vector<gpu::VertexStream> propStreams() {
    return {{sizeof(PropVertex),
             false,
             {{VK_FORMAT_R32G32B32_SFLOAT, offsetof(PropVertex, position)},
              {VK_FORMAT_R8G8B8A8_SNORM, offsetof(PropVertex, normal)},
              {VK_FORMAT_R8G8B8A8_UNORM, offsetof(PropVertex, paint)},
              {VK_FORMAT_R8G8B8A8_UNORM, offsetof(PropVertex, finish)}}},
            {sizeof(PropInstance),
             true,
             {{VK_FORMAT_R32G32B32A32_SFLOAT, offsetof(PropInstance, position)},
              {VK_FORMAT_R32G32B32A32_SFLOAT, offsetof(PropInstance, facing)}}}};
}

} // namespace froblins::render
