#include <assimp/GltfMaterial.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <span>

#include "content/image.hpp"
#include "content/model/reader/assimp_scene.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

/// Assimp names this for some models that have UVs but no texture.
constexpr const char* kPlaceholderTexture = "$texture_dummy.bmp";

/// Nothing blends in the crowd, so glass and corneas are better left out than drawn solid over what they cover.
constexpr float kSeeThroughAlpha = 0.3F;

/// Well past white, and well within what the scene's colour formats hold.
constexpr float kMostEmission = 50.0F;

/// The slots of a material's maps. The first that has a map decides the UVs and wrap modes of all.
constexpr std::array kLeadSlots = {
    aiTextureType_BASE_COLOR, aiTextureType_DIFFUSE,      aiTextureType_OPACITY,
    aiTextureType_NORMALS,    aiTextureType_METALNESS,    aiTextureType_DIFFUSE_ROUGHNESS,
    aiTextureType_LIGHTMAP,   aiTextureType_TRANSMISSION, aiTextureType_EMISSIVE};

std::string imageFileOf(const aiTexture& texture) {
    if (texture.mHeight == 0) {
        return {reinterpret_cast<const char*>(texture.pcData), texture.mWidth};
    }
    ColorImage image(static_cast<int>(texture.mWidth), static_cast<int>(texture.mHeight));
    std::ranges::transform(std::span(texture.pcData, image.cells().size()), image.cells().begin(),
                           [](aiTexel texel) { return Rgba8(texel.r, texel.g, texel.b, texel.a); });
    return encodePng(image);
}

template <typename T>
T property(const aiMaterial& material, const char* key, unsigned slot, unsigned index, T fallback) {
    material.Get(key, slot, index, fallback);
    return fallback;
}

float unitRange(float value) {
    return std::isfinite(value) ? std::clamp(value, 0.0F, 1.0F) : 1.0F;
}

aiTextureType leadSlotOf(const aiMaterial& material) {
    const auto* lead =
        std::ranges::find_if(kLeadSlots, [&](aiTextureType slot) { return material.GetTextureCount(slot) > 0; });
    return lead != kLeadSlots.end() ? *lead : aiTextureType_DIFFUSE;
}

int uvChannelOf(const aiMaterial& material, aiTextureType slot) {
    return property(material, AI_MATKEY_UVWSRC(slot, 0), 0);
}

/// The texture in the first of `slots` that has one.
std::uint32_t textureOf(const AssimpScene& source, const aiMaterial& material,
                        std::initializer_list<aiTextureType> slots, Model& model) {
    for (const aiTextureType slot : slots) {
        aiString name;
        if (material.GetTexture(slot, 0, &name) != aiReturn_SUCCESS || name.length == 0 ||
            name == aiString(kPlaceholderTexture)) {
            continue;
        }
        if (source.dialect == Dialect::Gltf &&
            uvChannelOf(material, slot) != uvChannelOf(material, leadSlotOf(material))) {
            model.warnings.push_back(
                fmt::format("the texture \"{}\" is left out, since it lies on a second set of UVs", name.C_Str()));
            continue;
        }
        const auto known = std::ranges::find(model.textures, name.C_Str(), &ModelTexture::name);
        if (known != model.textures.end()) {
            return static_cast<std::uint32_t>(known - model.textures.begin());
        }
        const aiTexture* embedded = source.scene.GetEmbeddedTexture(name.C_Str());
        model.textures.push_back({name.C_Str(), embedded != nullptr ? imageFileOf(*embedded) : ""});
        return count32(model.textures) - 1;
    }
    return kNone;
}

Wrap wrapOf(int assimpMode) {
    return assimpMode == aiTextureMapMode_Clamp    ? Wrap::Clamp
           : assimpMode == aiTextureMapMode_Mirror ? Wrap::Mirror
                                                   : Wrap::Repeat;
}

MaterialMaps mapsOf(const AssimpScene& source, const aiMaterial& material, Model& model) {
    const auto find = [&](std::initializer_list<aiTextureType> slots) {
        return textureOf(source, material, slots, model);
    };
    const bool gltf = source.dialect == Dialect::Gltf;
    MaterialMaps maps{.color = find({aiTextureType_BASE_COLOR, aiTextureType_DIFFUSE}),
                      .opacity = find({aiTextureType_OPACITY}),
                      .normal = find({aiTextureType_NORMALS, aiTextureType_NORMAL_CAMERA}),
                      .occlusion = gltf ? find({aiTextureType_LIGHTMAP}) : find({aiTextureType_AMBIENT_OCCLUSION}),
                      .roughness = find({aiTextureType_DIFFUSE_ROUGHNESS}),
                      .metalness = find({aiTextureType_METALNESS}),
                      .emission = find({aiTextureType_EMISSIVE, aiTextureType_EMISSION_COLOR})};
    maps.bump = maps.normal == kNone ? find({aiTextureType_HEIGHT}) : kNone;
    const aiTextureType lead = leadSlotOf(material);
    maps.wrap = {wrapOf(property(material, AI_MATKEY_MAPPINGMODE_U(lead, 0), 0)),
                 wrapOf(property(material, AI_MATKEY_MAPPINGMODE_V(lead, 0), 0))};
    if (gltf) {
        const float scale = property(material, AI_MATKEY_GLTF_TEXTURE_SCALE(aiTextureType_NORMALS, 0), 1.0F);
        maps.normalScale = std::isfinite(scale) ? scale : 1.0F;
        const float strength = property(material, AI_MATKEY_GLTF_TEXTURE_STRENGTH(aiTextureType_LIGHTMAP, 0), 1.0F);
        // Since 5.3, Assimp stores it under another key than the one that its header names.
        maps.occlusionStrength =
            unitRange(property(material, "$tex.file.strength", aiTextureType_LIGHTMAP, 0, strength));
    }
    return maps;
}

/// Assimp makes up a material for meshes that have none, and Blender writes one named "None" to OBJ files.
bool isDefaultMaterial(const aiMaterial& material, Dialect dialect) {
    const aiString stored = property(material, AI_MATKEY_NAME, aiString());
    const std::string_view name = stored.C_Str();
    if (dialect == Dialect::Gltf) {
        return name != kGltfMaterialName;
    }
    const aiColor4D color = property(material, AI_MATKEY_COLOR_DIFFUSE, aiColor4D(1.0F));
    const bool grey = color.r == color.g && color.g == color.b;
    return grey && (name.empty() || name == AI_DEFAULT_MATERIAL_NAME ||
                    (dialect == Dialect::Obj && (name == "None" || name == "(null)")));
}

/// Sets how the material cuts holes. Returns whether all of it is see-through.
bool readGltfTransparency(const AssimpScene& source, const aiMaterial& from, ModelMaterial& material, Model& model) {
    const aiString mode = property(from, AI_MATKEY_GLTF_ALPHAMODE, aiString("OPAQUE"));
    const float alpha = unitRange(property(from, AI_MATKEY_COLOR_DIFFUSE, aiColor4D(1.0F)).a);
    material.cutout = mode != aiString("OPAQUE");
    if (mode == aiString("MASK")) {
        const float cutoff = property(from, AI_MATKEY_GLTF_ALPHACUTOFF, kDefaultAlphaCutoff);
        if (alpha < cutoff) {
            return true;
        }
        material.maps.alphaCutoff = cutoff > 0.0F ? cutoff / alpha : 0.0F;
    } else if (material.cutout && alpha < kSeeThroughAlpha) {
        return true;
    }
    // Metal lets no light through.
    const float metallic = material.maps.metalness == kNone ? material.metallic : 0.0F;
    const float transmission = unitRange(property(from, AI_MATKEY_TRANSMISSION_FACTOR, 0.0F)) * (1.0F - metallic);
    if (1.0F - transmission >= kSeeThroughAlpha) {
        return false;
    }
    material.maps.transmission = textureOf(source, from, {aiTextureType_TRANSMISSION}, model);
    if (material.maps.transmission == kNone) {
        return true;
    }
    material.maps.transmissionCutoff = (1.0F - kSeeThroughAlpha) / transmission;
    material.maps.alphaCutoff = material.cutout ? material.maps.alphaCutoff : 0.0F;
    material.cutout = true;
    return false;
}

/// Likewise for the other formats, which have no alpha modes.
bool readTransparency(Dialect dialect, const aiMaterial& from, ModelMaterial& material) {
    const bool hasOpacityMap = material.maps.opacity != kNone;
    material.cutout = hasOpacityMap || material.maps.color != kNone;
    material.alphaMayBeData = material.cutout && !hasOpacityMap;
    float opacity = unitRange(property(from, AI_MATKEY_OPACITY, 1.0F));
    if (dialect == Dialect::Fbx) {
        for (const char* key : {"$raw.Maya|transmission", "$raw.3dsMax|Parameters|transparency"}) {
            opacity = std::min(opacity, 1.0F - property(from, key, 0, 0, 0.0F));
        }
        return opacity < kSeeThroughAlpha && !hasOpacityMap; // The map stands in place of the number
    }
    // Many exporters of Collada and older formats write 0 for a material that is not transparent at all.
    return opacity < kSeeThroughAlpha && (opacity > 0.0F || dialect == Dialect::Obj);
}

ModelMaterial convertMaterial(const AssimpScene& source, const aiMaterial& from, Model& model) {
    ModelMaterial material{.doubleSided = property(from, AI_MATKEY_TWOSIDED, 0) != 0,
                           .maps = mapsOf(source, from, model)};
    const bool gltf = source.dialect == Dialect::Gltf;
    if (material.maps == MaterialMaps() && isDefaultMaterial(from, source.dialect)) {
        return {.isDefault = true};
    }
    // Outside glTF, a map stands in place of the colour instead of multiplying it.
    if (gltf || material.maps.color == kNone) {
        const aiColor4D color = property(from, AI_MATKEY_COLOR_DIFFUSE, aiColor4D(0.8F));
        material.color = {unitRange(color.r), unitRange(color.g), unitRange(color.b)};
    }
    const aiColor4D glow = property(from, AI_MATKEY_COLOR_EMISSIVE, aiColor4D(0.0F));
    const vec3 emission = gltf || material.maps.emission == kNone ? vec3(glow.r, glow.g, glow.b) : vec3(1.0F);
    material.emission =
        std::isfinite(glm::dot(emission, emission)) ? glm::clamp(emission, 0.0F, kMostEmission) : vec3(0.0F);
    if (gltf) {
        material.roughness = unitRange(property(from, AI_MATKEY_ROUGHNESS_FACTOR, 1.0F));
        material.metallic = unitRange(property(from, AI_MATKEY_METALLIC_FACTOR, 0.0F));
        // glTF's defaults, fully rough and fully metal, mean that nobody chose; so does a specular-glossiness material.
        if (material.metallic == 1.0F && material.roughness == 1.0F && material.maps.metalness == kNone) {
            material.metallic = 0.0F;
        }
    } else {
        material.roughness = material.maps.roughness != kNone ? 1.0F : material.roughness;
        material.metallic = material.maps.metalness != kNone ? 1.0F : 0.0F;
    }
    return material;
}

/// Names the maps that no material uses, such as specular maps. They matter most on a material that
/// has no colour map, since its look may be all in them.
void reportUnusedMaps(const AssimpScene& source, Model& model) {
    std::set<std::string> named;
    for (const ModelTexture& texture : model.textures) {
        named.insert(texture.name);
    }
    for (unsigned index = 0; index < source.scene.mNumMaterials; ++index) {
        const aiMaterial& material = *source.scene.mMaterials[index];
        for (const aiMaterialProperty* entry : std::span(material.mProperties, material.mNumProperties)) {
            aiString name;
            const auto slot = static_cast<aiTextureType>(entry->mSemantic);
            if (entry->mKey == aiString(_AI_MATKEY_TEXTURE_BASE) && slot != aiTextureType_UNKNOWN &&
                material.GetTexture(slot, entry->mIndex, &name) == aiReturn_SUCCESS && name.length > 0 &&
                name != aiString(kPlaceholderTexture) && named.insert(name.C_Str()).second) {
                (model.materials[index].maps.color == kNone ? model.warnings : model.repairs)
                    .push_back(fmt::format("the {} map \"{}\" is left out", lowerCase(aiTextureTypeToString(slot)),
                                           name.C_Str()));
            }
        }
    }
}

MaterialUse placementOf(const aiMaterial& material, Dialect dialect) {
    const aiTextureType lead = leadSlotOf(material);
    const aiUVTransform transform = property(material, AI_MATKEY_UVTRANSFORM(lead, 0), aiUVTransform());
    const vec2 scale(transform.mScaling.x, transform.mScaling.y);
    const float angle = dialect == Dialect::Gltf ? -transform.mRotation : transform.mRotation;
    const float cosine = std::cos(angle);
    const float sine = std::sin(angle);
    vec2 shift(transform.mTranslation.x, transform.mTranslation.y);
    if (dialect == Dialect::Gltf) { // Assimp moves the pivot to the map's centre, rightly only if the scale is even
        shift += scale * vec2(0.5F * (cosine - sine - 1.0F), 0.5F * (1.0F - cosine - sine) + 1.0F);
        shift += scale.y * vec2(sine, -cosine);
    }
    return {.channel = static_cast<unsigned>(uvChannelOf(material, lead)),
            .mappedFromStored =
                mat3(scale.x * vec3(cosine, sine, 0.0F), scale.y * vec3(-sine, cosine, 0.0F), vec3(shift, 1.0F))};
}

} // namespace

std::vector<MaterialUse> convertMaterials(const AssimpScene& source, Model& model) {
    std::vector<MaterialUse> uses;
    for (const aiMaterial* material : std::span(source.scene.mMaterials, source.scene.mNumMaterials)) {
        ModelMaterial converted = convertMaterial(source, *material, model);
        uses.emplace_back(placementOf(*material, source.dialect)).seeThrough =
            source.dialect == Dialect::Gltf ? readGltfTransparency(source, *material, converted, model)
                                            : readTransparency(source.dialect, *material, converted);
        model.materials.push_back(converted);
    }
    reportUnusedMaps(source, model);
    if (uses.empty()) {
        model.materials.push_back({.isDefault = true});
        uses.emplace_back();
    }
    return uses;
}

} // namespace froblins::content
