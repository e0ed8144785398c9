#include "content/model/seams/seams.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <unordered_map>

#include "content/model/edges.hpp"
#include "content/model/seams/gutter.hpp"

namespace froblins::content {
namespace {

constexpr float kRepairSamplesPerTexel = 3.0F;
constexpr float kMeasureSamplesPerTexel = 4.3F; ///< Out of step with the repair's, so that it is not judged by its own
constexpr std::size_t kMaxSamples = 1U << 20U;
constexpr int kRounds = 130;
constexpr double kSettledPull = 1e-3; ///< Steps of 16 bits
constexpr float kFullHeight = 65535.0F;

/// The four texels that bilinear filtering reads, with their weights.
struct Footprint {
    std::array<std::uint32_t, 4> texels;
    std::array<float, 4> weights;

    Footprint(vec2 uv, ivec2 size) {
        const vec2 at = glm::fract(uv) * vec2(size) - 0.5F;
        const ivec2 first(glm::floor(at));
        const vec2 share = at - vec2(first);
        for (int corner = 0; corner < 4; ++corner) {
            const ivec2 step(corner % 2, corner / 2);
            texels[corner] = wrappedTexel(first + step, size);
            const vec2 weight = glm::mix(1.0F - share, share, vec2(step));
            weights[corner] = weight.x * weight.y;
        }
    }

    template <typename Values>
    float read(const Values& values) const {
        float sum = 0.0F;
        for (int corner = 0; corner < 4; ++corner) {
            sum += weights[corner] * static_cast<float>(values[texels[corner]]);
        }
        return sum;
    }
};

float texelsAlong(const UvLayout::Seam& seam, ivec2 size) {
    const auto length = [&](const UvLayout::Segment& side) { return glm::length((side[1] - side[0]) * vec2(size)); };
    return std::min(std::max(length(seam.one), length(seam.other)), static_cast<float>(kMaxImageSide));
}

/// Calls `visit` with the footprints on both sides at evenly spaced points of each seam, its ends included.
template <typename Visit>
void forEachSample(const UvLayout& layout, ivec2 size, float samplesPerTexel, Visit visit) {
    float total = 0.0F;
    for (const UvLayout::Seam& seam : layout.seams) {
        total += texelsAlong(seam, size);
    }
    const float density = std::min(samplesPerTexel, static_cast<float>(kMaxSamples) / total);
    for (const UvLayout::Seam& seam : layout.seams) {
        const int steps = 1 + static_cast<int>(texelsAlong(seam, size) * density);
        for (int step = 0; step <= steps; ++step) {
            const float share = static_cast<float>(step) / static_cast<float>(steps);
            visit(Footprint(glm::mix(seam.one[0], seam.one[1], share), size),
                  Footprint(glm::mix(seam.other[0], seam.other[1], share), size));
        }
    }
}

double dot(std::span<const float> a, std::span<const float> b) {
    return std::transform_reduce(a.begin(), a.end(), b.begin(), 0.0);
}

/// The texels that filtering reads along the seams, kept as floats so that small corrections add up.
class SeamTexels {
public:
    SeamTexels(const GreyImage& map, const UvLayout& layout) {
        std::unordered_map<std::uint32_t, std::uint32_t> slots;
        const auto renumbered = [&](Footprint footprint) {
            for (std::uint32_t& texel : footprint.texels) {
                const auto [slot, isNew] = slots.try_emplace(texel, count32(texels_));
                if (isNew) {
                    texels_.push_back(texel);
                    values_.push_back(map.cells()[texel]);
                }
                texel = slot->second;
            }
            return footprint;
        };
        forEachSample(layout, map.size(), kRepairSamplesPerTexel, [&](const Footprint& one, const Footprint& other) {
            pairs_.push_back({renumbered(one), renumbered(other)});
        });
    }

    /// Takes the map's values instead, if the two sides agree better in them.
    void adoptIfCloser(const GreyImage& map) {
        std::vector<float> values(texels_.size());
        std::ranges::transform(texels_, values.begin(), [&](std::uint32_t texel) { return map.cells()[texel]; });
        if (meanGap(values) < meanGap(values_)) {
            values_ = std::move(values);
        }
    }

    /// Averages each pair of points. That disturbs the pairs which share their texels, so it is repeated; and each
    /// round builds on the last as a conjugate gradient, which settles in tens of rounds where plain repeats take
    /// hundreds.
    void average() {
        std::vector<float> pull = pullsOf(values_);
        std::vector<float> direction = pull;
        for (int round = 0; round < kRounds; ++round) {
            const std::vector<float> response = pullsOf(direction);
            const double strength = dot(pull, pull);
            const auto step = static_cast<float>(-strength / dot(direction, response));
            if (!std::isnormal(step) || strength < kSettledPull * kSettledPull * static_cast<double>(pull.size())) {
                break;
            }
            for (std::size_t slot = 0; slot < values_.size(); ++slot) {
                values_[slot] += step * direction[slot];
                pull[slot] += step * response[slot];
            }
            const auto carry = static_cast<float>(dot(pull, pull) / strength);
            std::ranges::transform(pull, direction, direction.begin(),
                                   [&](float now, float last) { return now + carry * last; });
        }
        for (float& value : values_) {
            value = std::clamp(value, 0.0F, kFullHeight);
        }
    }

    void store(GreyImage& map) const {
        for (std::size_t slot = 0; slot < texels_.size(); ++slot) {
            map.cells()[texels_[slot]] = static_cast<std::uint16_t>(std::lround(values_[slot]));
        }
    }

    std::span<const std::uint32_t> texels() const { return texels_; }

private:
    struct Pair {
        Footprint one;
        Footprint other;
    };

    double meanGap(std::span<const float> values) const {
        double sum = 0.0;
        for (const auto& [one, other] : pairs_) {
            sum += std::abs(other.read(values) - one.read(values));
        }
        return sum / static_cast<double>(std::max<std::size_t>(pairs_.size(), 1));
    }

    /// For each texel, the weighted sum of the gaps between the points that read it and their matches.
    std::vector<float> pullsOf(std::span<const float> values) const {
        std::vector<float> pulls(values.size());
        for (const auto& [one, other] : pairs_) {
            const float gap = other.read(values) - one.read(values);
            for (int corner = 0; corner < 4; ++corner) {
                pulls[one.texels[corner]] += gap * one.weights[corner];
                pulls[other.texels[corner]] -= gap * other.weights[corner];
            }
        }
        return pulls;
    }

    std::vector<std::uint32_t> texels_;
    std::vector<float> values_;
    std::vector<Pair> pairs_;
};

} // namespace

UvLayout uvLayoutOf(const Character& character) {
    UvLayout layout;
    std::vector<std::uint32_t> indices;
    for (std::size_t first = 0; first < character.indices.size(); first += 3) {
        const std::span corners = std::span(character.indices).subspan(first, 3);
        const auto uv = [&](int corner) { return character.vertices[corners[corner]].uv; };
        if (character.materials[character.vertices[corners[0]].material].displaced) {
            indices.insert(indices.end(), corners.begin(), corners.end());
            layout.triangles.push_back({uv(0), uv(1), uv(2)});
        }
    }
    forEachEdge(character.vertices, indices, [&](std::span<const EdgeSide> sides) {
        const auto segmentOf = [&](const EdgeSide& side) {
            return UvLayout::Segment{character.vertices[side.from].uv, character.vertices[side.to].uv};
        };
        const UvLayout::Segment first = segmentOf(sides.front());
        const std::size_t seamsBefore = layout.seams.size();
        for (const EdgeSide& side : sides) {
            if (segmentOf(side) != first) {
                layout.seams.push_back({first, segmentOf(side)});
                layout.borders.push_back(segmentOf(side));
            }
        }
        if (sides.size() == 1 || layout.seams.size() > seamsBefore) {
            layout.borders.push_back(first);
        }
    });
    return layout;
}

SeamMismatch measureSeams(const GreyImage& map, const UvLayout& layout) {
    SeamMismatch mismatch;
    std::size_t count = 0;
    forEachSample(layout, map.size(), kMeasureSamplesPerTexel, [&](const Footprint& one, const Footprint& other) {
        const double difference = std::abs(one.read(map.cells()) - other.read(map.cells()));
        mismatch.mean += (difference - mismatch.mean) / static_cast<double>(++count);
        mismatch.largest = std::max(mismatch.largest, difference);
    });
    return mismatch;
}

GreyImage repairSeams(GreyImage map, const UvLayout& layout) {
    SeamTexels texels(map, layout);
    // Filtering at a border reads texels outside the chart. Unless the map was baked with a margin, they hold only
    // background, and the chart's own values are a better start.
    const Gutter gutter(map.size(), layout);
    gutter.dilate(map, {});
    texels.adoptIfCloser(map);
    texels.average();
    texels.store(map);
    gutter.dilate(map, texels.texels());
    return map;
}

} // namespace froblins::content
