#include "sculpt/froblin/warts.hpp"

#include "core/random.hpp"
#include "sculpt/form/noise.hpp"

namespace froblins::sculpt {
namespace {

constexpr float kBinSide = 0.02F;   // metres
constexpr float kSeedBand = 0.006F; // Random points this near to the surface are moved onto it
constexpr float kWarp = 0.0028F;    // metres
constexpr float kMoatRadii = 1.45F;

/// Warts are sown from the largest down, so the small ones fill the gaps.
struct Sowing {
    float radius;
    float spacing; ///< Between centres, as a multiple of the sum of two radii
    int attempts;
};
constexpr std::array<Sowing, 5> kSowings{{{0.029F, 1.35F, 12000},
                                          {0.02F, 1.2F, 16000},
                                          {0.0135F, 1.1F, 26000},
                                          {0.0085F, 1.2F, 50000},
                                          {0.0055F, 1.6F, 90000}}};

} // namespace

Warts::Warts(const Field& field, std::span<const Knot> landmarks, const Limit& largest)
    : origin_(field.bounds().min), binCounts_(ivec3(field.bounds().size() / kBinSide) + 1),
      bins_(binOf(binCounts_ - 1) + 1) {
    for (const auto& [centre, radius] : landmarks) {
        add({field.project(field.project(centre)), radius, 0.95F * radius});
    }
    Random random(1);
    for (const Sowing& sowing : kSowings) {
        for (int attempt = 0; attempt < sowing.attempts; ++attempt) {
            const vec3 seed =
                origin_ + field.bounds().size() * vec3{random.uniform(), random.uniform(), random.uniform()};
            const float radius = sowing.radius * random.uniform(0.8F, 1.1F);
            const float height = radius * random.uniform(0.8F, 1.08F);
            if (std::abs(field.distance(seed)) > kSeedBand) {
                continue;
            }
            const vec3 centre = field.project(seed);
            const vec3 normal = field.normal(centre);
            // In a crease the normals converge, and a wart pushed out along them would fold over.
            const bool inCrease = field.distance(centre + 2 * radius * normal) < 1.6F * radius;
            if (!inCrease && radius < largest(centre, normal) && hasRoom(centre, radius * sowing.spacing)) {
                add({centre, radius, height});
            }
        }
    }
}

Warts::Sample Warts::at(vec3 point) const {
    Sample sample;
    // A little warp makes each wart lumpy in its own way.
    point += kWarp * vec3(noise(point * 45.0F), noise(point * 45.0F + 7.0F), noise(point * 45.0F + 19.0F));
    for (const Wart& wart : bins_[binOf(cellOf(point))]) {
        const float out = distance(point, wart.centre) / wart.radius;
        if (out < kMoatRadii) {
            // A dome, with a fillet at its foot.
            const float dome = smoothMax(1 - out * out, 0, 0.6F);
            const float prominence = ramp(0.002F, 0.014F, wart.radius);
            sample.height += wart.height * dome * (1.35F - 0.35F * dome);
            sample.crown = std::max(sample.crown, ramp(1.05F, 0.0F, out) * (0.45F + 0.55F * prominence));
            sample.moat = std::max(sample.moat, bump(out - 1, kMoatRadii - 1) * prominence);
        }
    }
    return sample;
}

ivec3 Warts::cellOf(vec3 point) const {
    return clamp(ivec3((point - origin_) / kBinSide), ivec3(0), binCounts_ - 1);
}

bool Warts::hasRoom(vec3 centre, float radius) const {
    return std::ranges::none_of(bins_[binOf(cellOf(centre))],
                                [&](const Wart& wart) { return distance(centre, wart.centre) < radius + wart.radius; });
}

void Warts::add(const Wart& wart) {
    const float reach = 3 * wart.radius;
    const ivec3 low = cellOf(wart.centre - reach);
    const ivec3 high = cellOf(wart.centre + reach);
    for (int z = low.z; z <= high.z; ++z) {
        for (int y = low.y; y <= high.y; ++y) {
            for (int x = low.x; x <= high.x; ++x) {
                bins_[binOf({x, y, z})].push_back(wart);
            }
        }
    }
}

} // namespace froblins::sculpt
