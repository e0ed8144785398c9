#include "content/model/edges.hpp"

#include "content/mesh/mesh.hpp"

#include <algorithm>

namespace froblins::content {

void forEachEdge(std::span<const CharacterVertex> vertices, std::span<const std::uint32_t> indices,
                 const std::function<void(std::span<const EdgeSide>)>& visit) {
    std::vector<std::pair<std::uint64_t, EdgeSide>> keyed;
    keyed.reserve(indices.size());
    for (std::uint32_t corner = 0; corner < indices.size(); ++corner) {
        EdgeSide side{indices[corner], indices[nextCorner(corner)], corner / 3};
        if (vertices[side.from].weld > vertices[side.to].weld) {
            std::swap(side.from, side.to);
        }
        keyed.emplace_back(std::uint64_t{vertices[side.from].weld} << 32U | vertices[side.to].weld, side);
    }
    std::ranges::stable_sort(keyed, {}, [](const auto& entry) { return entry.first; });
    std::vector<EdgeSide> sides;
    for (std::size_t at = 0; at < keyed.size(); ++at) {
        sides.push_back(keyed[at].second);
        if (at + 1 == keyed.size() || keyed[at + 1].first != keyed[at].first) {
            visit(sides);
            sides.clear();
        }
    }
}

} // namespace froblins::content
