#pragma once

#include <functional>
#include <span>
#include <vector>

#include "sculpt/form/field.hpp"

namespace froblins::sculpt {

/// Warts of many sizes, scattered over a surface without overlapping.
class Warts {
public:
    /// The radius, in metres, of the largest wart that may grow at a point of the surface.
    using Limit = std::function<float(vec3 position, vec3 normal)>;

    /// `landmarks` are grown first, on the surface nearest to each, whatever the limit.
    Warts(const Field& field, std::span<const Knot> landmarks, const Limit& largest);

    struct Sample {
        float height = 0; ///< Metres
        float crown = 0;  ///< 1 on top of a wart, 0 at its foot
        float moat = 0;   ///< 1 in the crease about a large one
    };

    Sample at(vec3 point) const;

private:
    struct Wart {
        vec3 centre;
        float radius;
        float height;
    };

    std::size_t binOf(ivec3 cell) const { return cell.x + binCounts_.x * (cell.y + binCounts_.y * cell.z); }
    ivec3 cellOf(vec3 point) const;
    bool hasRoom(vec3 centre, float radius) const;
    void add(const Wart& wart);

    vec3 origin_;
    ivec3 binCounts_;
    std::vector<std::vector<Wart>> bins_; ///< Each lists every wart that reaches it or could crowd one in it
};

} // namespace froblins::sculpt
