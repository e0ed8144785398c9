#include <assimp/GltfMaterial.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "content/image.hpp"
#include "content/model/reader/assimp_scene.hpp"

namespace froblins::content {
namespace {

/// Assimp names this for some models that have UVs but no texture.
constexpr const char* kPlaceholderTexture = "$texture_dummy.bmp";

/// Nothing blends in the crowd, so glass and corneas are better left out than drawn solid over what they cover.
constexpr float kSeeThroughAlpha = 0.3F;

std::string imageFileOf(const aiTexture& texture) {
    if (texture.mHeight == 0) {
        return {reinterpret_cast<const char*>(texture.pcData), texture.mWidth};
    }
    ColorImage image(static_cast<int>(texture.mWidth), static_cast<int>(texture.mHeight));
    std::ranges::transform(std::span(texture.pcData, image.cells().size()), image.cells().begin(),
                           [](aiTexel texel) { return Rgba8(texel.r, texel.g, texel.b, texel.a); });
    return encodePng(image);
}

/// The texture in the first of `slots` that has one.
std::uint32_t textureOf(const aiScene& scene, const aiMaterial& material, std::initializer_list<aiTextureType> slots,
                        Model& model) {
    for (const aiTextureType slot : slots) {
        aiString name;
        if (material.GetTexture(slot, 0, &name) != aiReturn_SUCCESS || name.length == 0 ||
            name == aiString(kPlaceholderTexture)) {
            continue;
        }
        const auto known = std::ranges::find(model.textures, name.C_Str(), &ModelTexture::name);
        if (known != model.textures.end()) {
            return static_cast<std::uint32_t>(known - model.textures.begin());
        }
        const aiTexture* embedded = scene.GetEmbeddedTexture(name.C_Str());
        model.textures.push_back({name.C_Str(), embedded != nullptr ? imageFileOf(*embedded) : ""});
        return count32(model.textures) - 1;
    }
    return kNone;
}

template <typename T>
T property(const aiMaterial& material, const char* key, unsigned slot, unsigned index, T fallback) {
    material.Get(key, slot, index, fallback);
    return fallback;
}

float unitRange(float value) {
    return std::isfinite(value) ? std::clamp(value, 0.0F, 1.0F) : 1.0F;
}

MaterialMaps mapsOf(const AssimpScene& source, const aiMaterial& material, Model& model) {
    const auto find = [&](std::initializer_list<aiTextureType> slots) {
        return textureOf(source.scene, material, slots, model);
    };
    return {.color = find({aiTextureType_BASE_COLOR, aiTextureType_DIFFUSE}),
            .opacity = find({aiTextureType_OPACITY}),
            .normal = find({aiTextureType_NORMALS, aiTextureType_NORMAL_CAMERA}),
            .occlusion = source.dialect == Dialect::Gltf ? find({aiTextureType_LIGHTMAP})
                                                         : find({aiTextureType_AMBIENT_OCCLUSION}),
            .roughness = find({aiTextureType_DIFFUSE_ROUGHNESS}),
            .metalness = find({aiTextureType_METALNESS})};
}

ModelMaterial convertMaterial(const AssimpScene& source, const aiMaterial& from, Model& model) {
    ModelMaterial material{.doubleSided = property(from, AI_MATKEY_TWOSIDED, 0) != 0,
                           .maps = mapsOf(source, from, model)};
    const bool gltf = source.dialect == Dialect::Gltf;
    // Outside glTF, a map stands in place of the colour instead of multiplying it.
    if (gltf || material.maps.color == kNone) {
        const aiColor4D color = property(from, AI_MATKEY_COLOR_DIFFUSE, aiColor4D(0.8F));
        material.color = {unitRange(color.r), unitRange(color.g), unitRange(color.b)};
    }
    if (gltf) {
        material.roughness = unitRange(property(from, AI_MATKEY_ROUGHNESS_FACTOR, 1.0F));
        material.metallic = unitRange(property(from, AI_MATKEY_METALLIC_FACTOR, 0.0F));
        material.cutout = property(from, AI_MATKEY_GLTF_ALPHAMODE, aiString("OPAQUE")) != aiString("OPAQUE");
        // glTF's defaults, fully rough and fully metal, mean that nobody chose; so does a specular-glossiness material.
        if (material.metallic == 1.0F && material.roughness == 1.0F && material.maps.metalness == kNone) {
            material.metallic = 0.0F;
        }
    } else {
        material.roughness = material.maps.roughness != kNone ? 1.0F : material.roughness;
        material.metallic = material.maps.metalness != kNone ? 1.0F : 0.0F;
        material.cutout = material.maps.opacity != kNone;
    }
    return material;
}

/// All of a material's maps follow its colour map.
MaterialUse useOf(const aiMaterial& material, Dialect dialect) {
    const aiUVTransform transform = property(material, AI_MATKEY_UVTRANSFORM_DIFFUSE(0), aiUVTransform());
    const vec2 scale(transform.mScaling.x, transform.mScaling.y);
    const float angle = dialect == Dialect::Gltf ? -transform.mRotation : transform.mRotation;
    const float cosine = std::cos(angle);
    const float sine = std::sin(angle);
    vec2 shift(transform.mTranslation.x, transform.mTranslation.y);
    if (dialect == Dialect::Gltf) { // Assimp moves the pivot to the map's centre, rightly only if the scale is even
        shift += scale * vec2(0.5F * (cosine - sine - 1.0F), 0.5F * (1.0F - cosine - sine) + 1.0F);
        shift += scale.y * vec2(sine, -cosine);
    }
    const bool blends = property(material, AI_MATKEY_GLTF_ALPHAMODE, aiString("OPAQUE")) != aiString("OPAQUE");
    return {blends && property(material, AI_MATKEY_COLOR_DIFFUSE, aiColor4D(1.0F)).a < kSeeThroughAlpha,
            static_cast<unsigned>(property(material, AI_MATKEY_UVWSRC_DIFFUSE(0), 0)),
            mat3(scale.x * vec3(cosine, sine, 0.0F), scale.y * vec3(-sine, cosine, 0.0F), vec3(shift, 1.0F))};
}

} // namespace

std::vector<MaterialUse> convertMaterials(const AssimpScene& source, Model& model) {
    std::vector<MaterialUse> uses;
    for (const aiMaterial* material : std::span(source.scene.mMaterials, source.scene.mNumMaterials)) {
        model.materials.push_back(convertMaterial(source, *material, model));
        uses.push_back(useOf(*material, source.dialect));
    }
    if (uses.empty()) {
        model.materials.emplace_back();
        uses.emplace_back();
    }
    return uses;
}

} // namespace froblins::content
