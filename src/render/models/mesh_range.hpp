#pragma once

#include <cstdint>

namespace froblins::render {

/// One mesh within an index buffer that several share.
struct MeshRange {
    std::uint32_t firstIndex = 0;
    std::uint32_t indexCount = 0;
};

} // namespace froblins::render
