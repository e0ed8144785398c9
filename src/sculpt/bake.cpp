#include "sculpt/bake.hpp"

#include "core/parallel.hpp"
#include "sculpt/atlas/coverage.hpp"

namespace froblins::sculpt {
namespace {

using content::ColorImage;
using content::Rgba8;

constexpr float kLongestReach = 0.02F; // Metres from the cage within which the smooth form is sought
constexpr int kOcclusionRays = 48;

/// The detailed surface over one texel.
struct Texel {
    vec3 point{};
    float displacement = 0;
    Rgba8 surface{};
    std::array<Rgba8, kSkinCount> skins{};
};

Rgba8 toBytes(vec3 color) {
    return {clamp(color, 0.0F, 1.0F) * 255.0F + 0.5F, 255};
}

/// How far along `direction` the surface lies. The secant steps are damped while the gap is wide, so that a ray
/// which slips past a thin edge settles where it comes closest.
float distanceAlong(const Field& field, vec3 start, vec3 direction) {
    constexpr int kMostSteps = 16;
    constexpr float kWideGap = 0.004F;    // metres
    constexpr float kCloseEnough = 4e-6F; // metres
    float along = 0;
    float gap = field.distance(start);
    float slope = 1;
    for (int i = 0; i < kMostSteps && std::abs(gap * slope) > kCloseEnough; ++i) {
        const float step = -gap * slope / (slope * slope + std::abs(gap) / kWideGap);
        along += step;
        const float next = field.distance(start + along * direction);
        slope = (next - gap) / step;
        gap = next;
    }
    return std::clamp(along, -kLongestReach, kLongestReach);
}

/// The cosine-weighted share of the sky that a point sees past its own piece, from cones traced through the field.
float openness(const Field& field, vec3 point, vec3 normal) {
    constexpr float kGoldenAngle = 2.399963F;
    constexpr float kConeSlope = 0.25F;
    const quat frame = facing(normal, std::abs(normal.y) < 0.9F ? kUp : kLeft);
    float sum = 0;
    for (int ray = 0; ray < kOcclusionRays; ++ray) {
        const float spread = 0.9F * (static_cast<float>(ray) + 0.5F) / kOcclusionRays;
        const float angle = kGoldenAngle * static_cast<float>(ray);
        const vec3 direction =
            frame * vec3(std::sqrt(spread) * vec2(std::cos(angle), std::sin(angle)), std::sqrt(1 - spread));
        float clear = 1;
        for (const float reach : {0.015F, 0.035F, 0.07F, 0.13F}) {
            clear = std::min(clear, ramp(-1, 1, field.distance(point + reach * direction) / (kConeSlope * reach)));
        }
        sum += clear;
    }
    return sum / kOcclusionRays;
}

class Baker {
public:
    Baker(const Cage& cage, std::span<const Piece> pieces, int size)
        : cage_(cage), pieces_(pieces), coverage_(cage, size), sources_(coverage_.nearestCovered()),
          openness_(cage.vertices.size()), texels_(size, size) {
        std::vector<const Field*> fields(cage.vertices.size());
        for (std::size_t t = 0; t < cage.triangles.size(); ++t) {
            for (const std::uint32_t vertex : cage.triangles[t]) {
                fields[vertex] = &pieces[cage.pieces[t]].field;
            }
        }
        parallelFor(fields.size(), [&](std::size_t i) {
            openness_[i] = openness(*fields[i], fields[i]->project(cage.vertices[i].position), cage.vertices[i].normal);
        });
        forEachTexel(size, [&](ivec2 at) {
            if (coverage_.covers(at)) {
                texels_(at.x, at.y) = sample(at);
            }
        });
    }

    Maps maps() const {
        const int size = coverage_.size();
        Maps maps{.displacement = {size, size}, .normals = {size, size}};
        forEachTexel(size, [&](ivec2 at) {
            const float level = std::clamp(dilated(at).displacement / kDisplacementScale + 0.5F, 0.0F, 1.0F);
            maps.displacement(at.x, at.y) = static_cast<std::uint16_t>(std::lround(level * 65535));
            maps.normals(at.x, at.y) = toBytes(0.5F * tangentNormal(sources_(at.x, at.y)) + 0.5F);
        });
        maps.surface = halved([](const Texel& texel) { return texel.surface; });
        for (std::size_t skin = 0; skin < kSkinCount; ++skin) {
            maps.skins[skin] = halved([&](const Texel& texel) { return texel.skins[skin]; });
        }
        return maps;
    }

private:
    static void forEachTexel(int size, const std::function<void(ivec2)>& job) {
        parallelFor(size, [&](std::size_t y) {
            for (int x = 0; x < size; ++x) {
                job({x, static_cast<int>(y)});
            }
        });
    }

    vec3 interpolate(vec3 CageVertex::*attribute, ivec2 at) const {
        const std::uint32_t triangle = coverage_.triangleAt(at);
        const auto [a, b, c] = cage_.triangles[triangle];
        return mat3(cage_.vertices[a].*attribute, cage_.vertices[b].*attribute, cage_.vertices[c].*attribute) *
               coverage_.barycentrics(triangle, at);
    }

    Texel sample(ivec2 at) const {
        const std::uint32_t triangle = coverage_.triangleAt(at);
        const Piece& piece = pieces_[cage_.pieces[triangle]];
        const vec3 start = interpolate(&CageVertex::position, at);
        const vec3 normal = normalize(interpolate(&CageVertex::normal, at));
        const float rounding = distanceAlong(piece.field, start, normal);
        const Finish finish = piece.painter(start + rounding * normal, normal);

        const auto [a, b, c] = cage_.triangles[triangle];
        const float open = dot(vec3(openness_[a], openness_[b], openness_[c]), coverage_.barycentrics(triangle, at));
        Texel texel{.point = start + (rounding + finish.height) * normal,
                    .displacement = rounding + finish.height,
                    .surface = toBytes({open * finish.occlusion, finish.roughness, finish.metalness})};
        std::ranges::transform(finish.colors, texel.skins.begin(), toBytes);
        return texel;
    }

    /// The normal of the very surface that the displacement map makes, in the frame that the renderer interpolates.
    vec3 tangentNormal(ivec2 at) const {
        const auto pointAt = [&](ivec2 other) {
            return coverage_.covers(other) ? texels_(other.x, other.y).point : texels_(at.x, at.y).point;
        };
        const vec3 detailed = cross(pointAt(at + ivec2(1, 0)) - pointAt(at - ivec2(1, 0)),
                                    pointAt(at - ivec2(0, 1)) - pointAt(at + ivec2(0, 1)));
        const vec3 normal = normalize(interpolate(&CageVertex::normal, at));
        const vec3 tangent = normalize(interpolate(&CageVertex::tangent, at));
        const vec3 local = inverse(mat3(tangent, cross(normal, tangent), normal)) * detailed;
        return local.z > 0 ? normalize(local) : kForward;
    }

    const Texel& dilated(ivec2 at) const {
        const ivec2 source = sources_(at.x, at.y);
        return texels_(source.x, source.y);
    }

    ColorImage halved(const std::function<Rgba8(const Texel&)>& channel) const {
        ColorImage image(coverage_.size() / 2, coverage_.size() / 2);
        forEachTexel(image.width(), [&](ivec2 at) {
            ivec4 sum(2);
            for (int i = 0; i < 4; ++i) {
                sum += ivec4(channel(dilated(2 * at + ivec2(i % 2, i / 2))));
            }
            image(at.x, at.y) = sum / 4;
        });
        return image;
    }

    const Cage& cage_;
    std::span<const Piece> pieces_;
    Coverage coverage_;
    Grid<ivec2> sources_;
    std::vector<float> openness_; ///< At each vertex
    Grid<Texel> texels_;
};

} // namespace

Maps bakeMaps(const Cage& cage, std::span<const Piece> pieces, int size) {
    return Baker(cage, pieces, size).maps();
}

} // namespace froblins::sculpt
