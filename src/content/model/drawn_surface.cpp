#include "content/model/drawn_surface.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "content/displacement_map.hpp"
#include "content/mesh/mesh.hpp"
#include "content/model/model.hpp"
#include "content/model/shading_frames.hpp"
#include "core/error.hpp"
#include "core/parallel.hpp"

namespace froblins::content {
namespace {

/// As in displacement.glsl.
constexpr float kEdgeMipWeight = 8.0F;

constexpr std::size_t kMaxTessellatedTriangles = 60'000'000;

float mipFor(float texels, std::uint32_t level) {
    return std::log2(std::max(texels / static_cast<float>(level), 0.5F)) + 1.0F;
}

float repeatedBilinear(const GreyImage& map, vec2 uv) {
    const vec2 at = glm::fract(uv) * vec2(map.size()) - 0.5F;
    const vec2 share = at - glm::floor(at);
    const auto texel = [&](int right, int down) {
        const ivec2 cell = (ivec2(glm::floor(at)) + ivec2(right, down) + map.size()) % map.size();
        return static_cast<float>(map(cell.x, cell.y));
    };
    return std::lerp(std::lerp(texel(0, 0), texel(1, 0), share.x), std::lerp(texel(0, 1), texel(1, 1), share.x),
                     share.y) /
           65535.0F;
}

/// What the tessellator makes of a triangle: rings, each of two segments a side fewer than the one around it.
/// The first 3 * level points go round the outermost, from the first corner.
Mesh ringPattern(std::uint32_t level) {
    Mesh pattern;
    std::vector<std::uint32_t> outer;
    for (std::uint32_t ring = 0; 2 * ring <= level; ++ring) {
        const std::uint32_t segments = level - 2 * ring;
        const float inset = 2.0F * static_cast<float>(ring) / (3.0F * static_cast<float>(level));
        const mat3 corners = mat3(vec3(inset), vec3(inset), vec3(inset)) + mat3(1.0F - 3.0F * inset);
        std::vector<std::uint32_t> inner;
        for (std::uint32_t step = 0; step < std::max(3 * segments, 1U); ++step) {
            const auto side = static_cast<int>(step / std::max(segments, 1U));
            const float along =
                segments > 0 ? static_cast<float>(step % segments) / static_cast<float>(segments) : 0.0F;
            inner.push_back(count32(pattern.positions));
            pattern.positions.push_back(corners[side] * (1.0F - along) + corners[(side + 1) % 3] * along);
        }
        for (std::uint32_t side = 0; side < 3 && ring > 0; ++side) {
            const auto out = [&](std::uint32_t step) { return outer[(side * (segments + 2) + step) % outer.size()]; };
            const auto in = [&](std::uint32_t step) { return inner[(side * segments + step) % inner.size()]; };
            pattern.triangles.push_back({out(0), out(1), in(0)});
            for (std::uint32_t step = 0; step < segments; ++step) {
                pattern.triangles.push_back({out(step + 1), out(step + 2), in(step + 1)});
                pattern.triangles.push_back({out(step + 1), in(step + 1), in(step)});
            }
            pattern.triangles.push_back({out(segments + 1), out(segments + 2), in(segments)});
        }
        if (segments == 1) {
            pattern.triangles.push_back({inner[0], inner[1], inner[2]});
        }
        outer = std::move(inner);
    }
    return pattern;
}

} // namespace

DrawnSurface::DrawnSurface(const Character& character, const FramePose& pose, float unitsPerMetre)
    : character_(character), borders_(findPatchBorders(character)) {
    for (std::size_t index = 0; index < character.indices.size(); ++index) {
        const auto pointAtCorner = [&](std::size_t corner) {
            return morphed(character.vertices[character.vertices[character.indices[corner]].weld], pose);
        };
        const CharacterVertex point = pointAtCorner(index);
        const BoneMatrix& bone = pose.bones[point.bones[0]];
        Corner corner{.position = skinnedPosition(point, pose.bones)};
        for (int slot = 0; slot < 4; ++slot) {
            corner.normal += point.weights[slot] * (vec4(point.normal, 0.0F) * pose.bones[point.bones[slot]]);
        }
        corner.normal = normalizedOr(corner.normal, {});
        if (!character.bulges.empty()) {
            const BoneMatrix& next = pose.bones[pointAtCorner(nextCorner(index)).bones[0]];
            corner.bulge = 0.5F * (vec4(character.bulges[index], 0.0F) * (bone + next));
        }
        const float shown = std::min(4.0F * glm::length(vec3(bone[0])), unitsPerMetre); // It shrinks with a hidden part
        corner.depth = borders_[index].isDisplaced ? character.displacementScale * shown : 0.0F;
        corners_.push_back(corner);
    }
    for (GreyImage level = character.displacement; !level.empty();) {
        levels_.push_back(std::exchange(level, level.size() == ivec2(1) ? GreyImage() : nextDisplacementLevel(level)));
    }
}

float DrawnSurface::heightAt(vec2 uv, float mip) const {
    const float clamped = std::min(mip, static_cast<float>(levels_.size() - 1));
    const auto finer = static_cast<std::size_t>(clamped);
    return std::lerp(repeatedBilinear(levels_[finer], uv),
                     repeatedBilinear(levels_[std::min(finer + 1, levels_.size() - 1)], uv),
                     clamped - static_cast<float>(finer)) -
           0.5F;
}

float DrawnSurface::mipAt(std::uint32_t triangle, vec3 at, std::uint32_t level) const {
    vec2 mipAndWeight(0.0F);
    for (int turn = 0; turn < 3; ++turn) {
        const PatchBorder& border = borders_[3 * std::size_t{triangle} + turn];
        mipAndWeight += at[turn] * (at[turn] * vec2(mipFor(border.cornerTexels, level), 1.0F) +
                                    kEdgeMipWeight * at[(turn + 1) % 3] * vec2(mipFor(border.edgeTexels, level), 1.0F));
    }
    return mipAndWeight.x / mipAndWeight.y;
}

vec3 DrawnSurface::pointAt(std::uint32_t triangle, vec3 at, std::uint32_t level) const {
    Corner sum{};
    vec2 uv(0.0F);
    std::optional<vec2> borderUv;
    for (int turn = 0; turn < 3; ++turn) {
        const std::size_t index = 3 * std::size_t{triangle} + turn;
        const Corner& corner = corners_[index];
        const PatchBorder& border = borders_[index];
        const float own = at[turn];
        const float next = at[(turn + 1) % 3];
        sum = {sum.position + own * corner.position, sum.normal + own * corner.normal,
               sum.bulge + own * next * corner.bulge, sum.depth + own * corner.depth};
        uv += own * character_.vertices[character_.indices[index]].uv;
        if (own == 1.0F || (at[(turn + 2) % 3] == 0.0F && next < 1.0F)) {
            borderUv = own == 1.0F ? border.cornerUv
                                   : own * vec2(border.edgeUvs) + next * vec2(border.edgeUvs.z, border.edgeUvs.w);
        }
    }
    if (level == 0 || levels_.empty()) {
        return level == 0 ? sum.position : sum.position + sum.bulge;
    }
    return sum.position +
           normalizedOr(sum.normal, {}) * sum.depth * heightAt(borderUv.value_or(uv), mipAt(triangle, at, level));
}

Mesh DrawnSurface::tessellated(std::uint32_t level) const {
    const std::uint32_t segments = std::max(level, 1U);
    const Mesh pattern = ringPattern(segments);
    if (const std::size_t count = corners_.size() / 3 * pattern.triangles.size(); count > kMaxTessellatedTriangles) {
        throw InputError("level {} makes {} triangles of this cage, but the limit is {}", level, count,
                         kMaxTessellatedTriangles);
    }
    Mesh mesh;
    std::vector<std::pair<std::uint32_t, std::uint32_t>>
        sources; // For each point, its triangle and its pattern's point
    std::vector<std::uint32_t> ofWeld(character_.vertices.size(), kNone);
    std::vector<std::uint32_t> onEdges(corners_.size() * segments, kNone); // Along each edge's owner
    const auto weldAt = [&](std::size_t corner) { return character_.vertices[character_.indices[corner]].weld; };
    std::vector<std::uint32_t> points(pattern.positions.size());
    for (std::uint32_t triangle = 0; triangle < corners_.size() / 3; ++triangle) {
        for (std::uint32_t point = 0; point < points.size(); ++point) {
            std::uint32_t inside = kNone;
            std::uint32_t* known = &inside;
            if (const std::uint32_t corner = 3 * triangle + point / segments; point < 3 * segments) {
                const std::uint32_t owner = borders_[corner].edge;
                const std::uint32_t step = point % segments;
                known = step == 0
                            ? &ofWeld[weldAt(corner)]
                            : &onEdges[owner * segments + (weldAt(owner) == weldAt(corner) ? step : segments - step)];
            }
            if (*known == kNone) {
                *known = count32(sources);
                sources.emplace_back(triangle, point);
            }
            points[point] = *known;
        }
        for (const auto& [a, b, c] : pattern.triangles) {
            mesh.triangles.push_back({points[a], points[b], points[c]});
        }
    }
    mesh.positions.resize(sources.size());
    parallelForRuns(sources.size(), [&](std::size_t point) {
        mesh.positions[point] = pointAt(sources[point].first, pattern.positions[sources[point].second], level);
    });
    return mesh;
}

} // namespace froblins::content
