#include "content/bake/maps.hpp"

#include <algorithm>
#include <cmath>

#include "content/bake/atlas/coverage.hpp"
#include "content/model/shading_frames.hpp"
#include "core/parallel.hpp"

namespace froblins::content::bake {
namespace {

/// So that a flat sculpt still has a map, and the highest texel is not white.
constexpr float kLeastDepth = 1e-6F;
constexpr float kDepthMargin = 1.02F;

/// A normal map holds nothing that leans past the cage's plane.
constexpr float kLeastRise = 0.02F;

class MapBaker {
public:
    MapBaker(const Cage& cage, int size) : cage_(cage), coverage_(cage, size), details_(size, size) {}

    void sampleCharts(const std::function<DetailSample(const CagePoint&)>& sample) {
        // In bands, whose rays meet the same triangles.
        constexpr int kBandRows = 8;
        const int size = coverage_.size();
        parallelFor("Baking the maps", divideRoundingUp(size, kBandRows), [&](std::size_t band) {
            const int top = static_cast<int>(band) * kBandRows;
            for (int index = 0; index < size * kBandRows; ++index) {
                if (const ivec2 at(index / kBandRows, top + index % kBandRows); coverage_.covers(at)) {
                    const std::uint32_t triangle = coverage_.triangleAt(at);
                    details_(at.x, at.y) = sample({at, triangle, coverage_.barycentrics(triangle, at),
                                                   interpolate(&CageVertex::position, at), directionAt(at)});
                }
            }
        });
    }

    BakedMaps maps(const MapPlan& plan) const {
        const int size = plan.size;
        const Grid<ivec2> sources = coverage_.nearestCovered();
        BakedMaps maps{{size, size},
                       plan.depth.value_or(leastDepth()),
                       {size, size},
                       {size, size},
                       {plan.colorCount, {size, size}}};
        parallelFor(size, [&](std::size_t row) {
            for (ivec2 at(0, row); at.x < size; ++at.x) {
                const ivec2 source = sources(at.x, at.y);
                const DetailSample& detail = details_(source.x, source.y);
                const float level = std::clamp(detail.height / maps.depth + 0.5F, 0.0F, 1.0F);
                maps.displacement(at.x, at.y) = static_cast<std::uint16_t>(std::lround(level * 65535));
                maps.normals(at.x, at.y) = toBytes(0.5F * tangentNormal(source) + 0.5F);
                maps.surface(at.x, at.y) = detail.surface;
                maps.surface(at.x, at.y).r = plan.smoothsOcclusion ? smoothOcclusion(source) : detail.surface.r;
                for (std::size_t color = 0; color < maps.colors.size(); ++color) {
                    maps.colors[color](at.x, at.y) = detail.colors.at(color);
                }
            }
        });
        return maps;
    }

private:
    vec3 interpolate(vec3 CageVertex::*attribute, ivec2 at) const {
        const std::uint32_t triangle = coverage_.triangleAt(at);
        const auto [a, b, c] = cage_.triangles[triangle];
        return mat3(cage_.vertices[a].*attribute, cage_.vertices[b].*attribute, cage_.vertices[c].*attribute) *
               coverage_.barycentrics(triangle, at);
    }

    vec3 directionAt(ivec2 at) const { return normalizedOr(interpolate(&CageVertex::normal, at), {0, 1, 0}); }

    float leastDepth() const {
        float reach = 0.0F;
        for (const DetailSample& detail : details_.cells()) {
            reach = std::max(reach, std::abs(detail.height));
        }
        return std::max(2.0F * kDepthMargin * reach, kLeastDepth);
    }

    /// That of the very surface that the displacement map makes.
    vec3 displacedNormal(ivec2 at) const {
        const auto pointAt = [&](ivec2 other) {
            const ivec2 texel = coverage_.covers(other) ? other : at;
            return interpolate(&CageVertex::position, texel) + details_(texel.x, texel.y).height * directionAt(texel);
        };
        return cross(pointAt(at + ivec2(1, 0)) - pointAt(at - ivec2(1, 0)),
                     pointAt(at - ivec2(0, 1)) - pointAt(at + ivec2(0, 1)));
    }

    vec3 tangentNormal(ivec2 at) const {
        const vec3 given = details_(at.x, at.y).normal;
        const vec3 normal = interpolate(&CageVertex::normal, at);
        const vec3 tangent = interpolate(&CageVertex::tangent, at);
        const vec3 local = normalizedOr(inverse(mat3(tangent, cross(normal, tangent), normal)) *
                                            (given != vec3(0) ? given : displacedNormal(at)),
                                        {0, 0, 1});
        return normalize(vec3(local.x, local.y, std::max(local.z, kLeastRise)));
    }

    /// The filter 1 2 2 2 1 takes every texel of a repeating block of four equally, and is centred.
    std::uint8_t smoothOcclusion(ivec2 at) const {
        ivec2 sumAndWeight(0);
        for (int y = -2; y <= 2; ++y) {
            for (int x = -2; x <= 2; ++x) {
                if (const ivec2 other = at + ivec2(x, y); coverage_.covers(other)) {
                    sumAndWeight +=
                        (2 - std::abs(x) / 2) * (2 - std::abs(y) / 2) * ivec2(details_(other.x, other.y).surface.r, 1);
                }
            }
        }
        return static_cast<std::uint8_t>((sumAndWeight.x + sumAndWeight.y / 2) / sumAndWeight.y);
    }

    const Cage& cage_;
    Coverage coverage_;
    Grid<DetailSample> details_;
};

} // namespace

BakedMaps bakeMaps(const Cage& cage, const MapPlan& plan, const std::function<DetailSample(const CagePoint&)>& sample) {
    MapBaker baker(cage, plan.size);
    baker.sampleCharts(sample);
    return baker.maps(plan);
}

Rgba8 toBytes(vec3 color) {
    return {clamp(color, 0.0F, 1.0F) * 255.0F + 0.5F, 255};
}

} // namespace froblins::content::bake
