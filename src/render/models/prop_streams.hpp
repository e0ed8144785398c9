#pragma once

#include "content/props/mesh_builder.hpp"
#include "gpu/pipeline.hpp"
#include "shaders/render/models/prop.h"

namespace froblins::render {

inline gpu::VertexStream propInstanceStream() {
    using shared::PropInstance;
    return {sizeof(PropInstance),
            true,
            {{VK_FORMAT_R32G32B32A32_SFLOAT, offsetof(PropInstance, position)},
             {VK_FORMAT_R32G32B32A32_SFLOAT, offsetof(PropInstance, facing)}}};
}

/// A PropVertex in stream 0 and a PropInstance in stream 1, as prop_vertex.glsl takes them.
inline std::vector<gpu::VertexStream> propStreams() {
    using content::props::PropVertex;
    return {{sizeof(PropVertex),
             false,
             {{VK_FORMAT_R32G32B32_SFLOAT, offsetof(PropVertex, position)},
              {VK_FORMAT_R8G8B8A8_SNORM, offsetof(PropVertex, normal)},
              {VK_FORMAT_R8G8B8A8_UNORM, offsetof(PropVertex, paint)},
              {VK_FORMAT_R8G8B8A8_UNORM, offsetof(PropVertex, finish)}}},
            propInstanceStream()};
}

} // namespace froblins::render
