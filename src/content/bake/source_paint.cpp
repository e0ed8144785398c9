#include "content/bake/source_paint.hpp"

#include <glm/gtc/color_space.hpp>

#include <algorithm>
#include <map>

#include "content/mesh/tangents.hpp"
#include "content/model/map_arrays.hpp"
#include "content/model/shading_frames.hpp"
#include "content/model/texel_factors.hpp"
#include "core/parallel.hpp"

namespace froblins::content::bake {
namespace {

int wrappedTexel(int texel, int side, Wrap wrap) {
    if (wrap == Wrap::Clamp) {
        return std::clamp(texel, 0, side - 1);
    }
    const int period = wrap == Wrap::Mirror ? 2 * side : side;
    const int within = (texel % period + period) % period;
    return std::min(within, 2 * side - 1 - within);
}

} // namespace

SourcePaint::SourcePaint(const SourceSurface& surface, int mostSide) : surface_(surface) {
    const Source& source = surface.source();
    std::map<std::uint32_t, bool> isColor;
    for (ModelMaterial material : source.materials.materials) {
        for (const std::uint32_t* slot : material.maps.slots()) {
            isColor[*slot] |= slot == &material.maps.color || slot == &material.maps.emission;
        }
        brightestEmission_ =
            std::max({brightestEmission_, material.emission.r, material.emission.g, material.emission.b});
    }
    images_.resize(source.model.textures.size());
    parallelFor(images_.size(), [&](std::size_t index) {
        if (const auto used = isColor.find(static_cast<std::uint32_t>(index)); used != isColor.end()) {
            const ModelTexture& texture = source.model.textures[index];
            ColorImage image =
                decodeColorImage(texture.bytes, texture.name, used->second ? ImageContent::Color : ImageContent::Data);
            const ivec2 size = glm::min(image.size(), mostSide);
            images_[index] = resized(std::move(image), size, used->second);
        }
    });
    for (const ColorImage& image : images_) {
        alphaIsCoverage_.push_back(!image.empty() && hasHoles(image) && alphaLooksLikeCoverage(image));
    }
}

vec4 SourcePaint::sample(std::uint32_t texture, vec2 uv, WrapModes wrap) const {
    constexpr float kFarthestUv = 1e4F;
    if (texture == kNone) {
        return vec4(1.0F);
    }
    const ColorImage& image = images_[texture];
    const vec2 at = glm::clamp(uv, -kFarthestUv, kFarthestUv) * vec2(image.size()) - 0.5F;
    const ivec2 low(glm::floor(at));
    const auto row = [&](int y) {
        const auto texel = [&](int x) {
            return vec4(image(wrappedTexel(x, image.width(), wrap[0]), wrappedTexel(y, image.height(), wrap[1])));
        };
        return glm::mix(texel(low.x), texel(low.x + 1), glm::fract(at.x));
    };
    return glm::mix(row(low.y), row(low.y + 1), glm::fract(at.y)) / 255.0F;
}

// A dense mesh's triangles are so small that their own tangents will do.
vec3 SourcePaint::mappedNormal(const TriangleTree::Hit& hit, const MeshPoint& point, vec3 normal, vec3 local) const {
    const std::vector<vec2>& all = surface_.source().model.meshes[point.mesh].uvs;
    const std::array uvs{all[point.vertices[0]], all[point.vertices[1]], all[point.vertices[2]]};
    const Mesh& mesh = surface_.mesh();
    const vec3 tangent = tangentNear(normal, cornerTangent(mesh.corners(mesh.triangles[hit.triangle]), uvs, normal));
    const vec2 first = uvs[1] - uvs[0];
    const vec2 second = uvs[2] - uvs[0];
    const float side = first.y * second.x < first.x * second.y ? -1.0F : 1.0F;
    return normalizedOr(mat3(tangent, side * cross(normal, tangent), normal) * local, normal);
}

PaintedPoint SourcePaint::at(const TriangleTree::Hit& hit) const {
    const Source& source = surface_.source();
    const MeshPoint point = surface_.pointOf(hit);
    const ModelMesh& mesh = source.model.meshes[point.mesh];
    const ModelMaterial& material = source.materials.materials[source.materials.triangles[point.mesh][point.triangle]];
    const MaterialMaps& maps = material.maps;
    const vec2 uv = mesh.uvs.empty() ? vec2(0.0F) : point.mix(mesh.uvs);
    const auto read = [&](std::uint32_t texture) { return sample(texture, uv, maps.wrap); };
    const auto readColor = [&](std::uint32_t texture) {
        return texture == kNone ? vec3(1.0F) : glm::convertSRGBToLinear(vec3(read(texture)));
    };

    PaintedPoint painted{.color = material.color * readColor(maps.color),
                         .surface = {std::lerp(1.0F, read(maps.occlusion).r, maps.occlusionStrength),
                                     material.roughness * read(maps.roughness).g,
                                     material.metallic * read(maps.metalness).b},
                         .normal = surface_.shadingNormal(hit)};
    if (const std::vector<vec3>& paint = source.paint[point.mesh]; !paint.empty()) {
        painted.color *= point.mix(paint);
    }
    if (material.emission != vec3(0.0F)) {
        painted.emission = material.emission / brightestEmission_ * readColor(maps.emission);
    }
    if (maps.normal != kNone && !mesh.uvs.empty()) {
        const vec3 local = (2.0F * vec3(read(maps.normal)) - 1.0F) * vec3(maps.normalScale, maps.normalScale, 1.0F);
        painted.normal = mappedNormal(hit, point, painted.normal, local);
    }
    if (material.cutout) {
        const bool hasAlpha = maps.color != kNone && (!material.alphaMayBeData || alphaIsCoverage_[maps.color]);
        const float opacity = maps.opacity != kNone ? read(maps.opacity)[alphaIsCoverage_[maps.opacity] ? 3 : 1]
                              : hasAlpha            ? read(maps.color).a
                                                    : 1.0F;
        painted.isHole = opacity < maps.alphaCutoff ||
                         (maps.transmission != kNone && read(maps.transmission).r > maps.transmissionCutoff);
    }
    return painted;
}

} // namespace froblins::content::bake
