#include "content/bake/drawn_cage.hpp"

#include <algorithm>

#include "content/bake/atlas/coverage.hpp"
#include "content/model/drawn_surface.hpp"
#include "content/model/model.hpp"
#include "core/parallel.hpp"

namespace froblins::content::bake {
namespace {

class MipFilter {
public:
    MipFilter(const Cage& cage, const BakedMaps& maps)
        : character_(characterOf(cage, maps)), coverage_(cage, maps.displacement.width()),
          sources_(coverage_.nearestCovered()) {}

    /// The map that holds `base` plus `sign` times what the renderer reads of `map`, both about mid-grey.
    GreyImage add(const GreyImage& base, float sign, GreyImage map) {
        character_.displacement = std::move(map);
        const BoneMatrix still(1.0F);
        const DrawnSurface drawn(character_, {.bones = {&still, 1}, .morphs = character_.morphs});
        GreyImage sum = base;
        forEachTexel([&](ivec2 at) {
            if (coverage_.covers(at)) {
                const std::uint32_t triangle = coverage_.triangleAt(at);
                const vec3 shares = glm::max(coverage_.barycentrics(triangle, at), 0.0F);
                const float mip = drawn.mipAt(triangle, shares, kBakedLevel);
                const float read = 65535.0F * drawn.heightAt((vec2(at) + 0.5F) / vec2(base.size()), mip);
                sum(at.x, at.y) = static_cast<std::uint16_t>(
                    std::lround(std::clamp(static_cast<float>(base(at.x, at.y)) + sign * read, 0.0F, 65535.0F)));
            }
        });
        forEachTexel([&](ivec2 at) {
            if (const ivec2 source = sources_(at.x, at.y); source != at) {
                sum(at.x, at.y) = sum(source.x, source.y);
            }
        });
        return sum;
    }

private:
    template <typename Visit>
    void forEachTexel(const Visit& visit) const {
        parallelFor(coverage_.size(), [&](std::size_t row) {
            for (ivec2 at(0, row); at.x < coverage_.size(); ++at.x) {
                visit(at);
            }
        });
    }

    Character character_;
    Coverage coverage_;
    Grid<ivec2> sources_;
};

} // namespace

Character characterOf(const Cage& cage, const BakedMaps& maps) {
    Character character{.materials = {{.displaced = true}}, .displacementScale = maps.depth};
    std::vector<std::uint32_t> firstAtPoint(cage.vertices.size(), kNone);
    for (std::uint32_t index = 0; index < cage.vertices.size(); ++index) {
        const CageVertex& vertex = cage.vertices[index];
        std::uint32_t& first = firstAtPoint[cage.points[index]];
        first = std::min(first, index);
        character.vertices.push_back({.position = vertex.position,
                                      .normal = vertex.normal,
                                      .uv = vertex.uv,
                                      .weights = {1, 0, 0, 0},
                                      .weld = first});
    }
    for (const Triangle& triangle : cage.triangles) {
        character.indices.insert(character.indices.end(), triangle.begin(), triangle.end());
    }
    character.cageVertexCount = count32(character.vertices);
    character.displacement = maps.displacement;
    return character;
}

void offsetMipBlur(const Cage& cage, BakedMaps& maps) {
    constexpr int kRounds = 2; // A third would leave level 32, which blurs less, further off than level 17
    MipFilter filter(cage, maps);
    const GreyImage wanted = maps.displacement;
    for (int round = 0; round < kRounds; ++round) {
        GreyImage lost = filter.add(wanted, -1.0F, maps.displacement);
        maps.displacement = filter.add(maps.displacement, 1.0F, std::move(lost));
    }
}

} // namespace froblins::content::bake
