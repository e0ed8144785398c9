#include "content/model/material_table.hpp"

#include <algorithm>
#include <map>
#include <span>

#include "content/character.hpp"
#include "core/error.hpp"

namespace froblins::content {
namespace {

constexpr std::size_t kMaxVertexColorShades = 32;
constexpr float kSameShade = 0.02F; ///< In the square roots of linear colour, which are near to perceptual

/// A colour is whitish if its least channel reaches this level, and this share of its greatest.
constexpr float kPlaceholderLevel = 0.6F;
constexpr float kPlaceholderEvenness = 0.75F;

struct PaintedTriangle {
    std::uint8_t* material = nullptr; ///< Its entry in the material table
    vec3 tone{};                      ///< The square root of its colour
};

/// A run of painted triangles that will share a material.
struct Shade {
    std::span<PaintedTriangle> triangles;
    Box tones;

    explicit Shade(std::span<PaintedTriangle> run) : triangles(run) {
        for (const PaintedTriangle& triangle : run) {
            tones.include(triangle.tone);
        }
    }
    float spread() const { return std::max({tones.size().x, tones.size().y, tones.size().z}); }
};

/// Halves the widest box of colours until there are `most`.
std::vector<Shade> cutIntoShades(std::span<PaintedTriangle> triangles, std::size_t most) {
    std::vector<Shade> shades{Shade(triangles)};
    while (shades.size() < most) {
        Shade& widest = *std::ranges::max_element(shades, {}, &Shade::spread);
        if (widest.spread() < kSameShade) {
            break;
        }
        const int axis = widest.tones.size().x == widest.spread()   ? 0
                         : widest.tones.size().y == widest.spread() ? 1
                                                                    : 2;
        const auto above = std::ranges::partition(widest.triangles, [&](const PaintedTriangle& triangle) {
            return triangle.tone[axis] < widest.tones.centre()[axis];
        });
        widest = Shade({widest.triangles.begin(), above.begin()});
        shades.emplace_back(above);
    }
    return shades;
}

/// Replaces a material by one for each shade of the triangles that are painted over it.
void addShades(const ModelMaterial& base, std::span<PaintedTriangle> triangles, std::size_t most,
               MaterialTable& table) {
    for (const Shade& shade : cutIntoShades(triangles, most)) {
        glm::dvec3 sum(0.0);
        for (const PaintedTriangle& triangle : shade.triangles) {
            sum += triangle.tone * triangle.tone;
            *triangle.material = static_cast<std::uint8_t>(table.materials.size());
        }
        ModelMaterial& material = table.materials.emplace_back(base);
        material.color *= vec3(sum / static_cast<double>(shade.triangles.size()));
        material.isDefault = false;
    }
}

std::size_t indexAdding(std::vector<ModelMaterial>& materials, const ModelMaterial& material) {
    const std::size_t index = std::ranges::find(materials, material) - materials.begin();
    if (index == materials.size()) {
        materials.push_back(material);
    }
    return index;
}

void checkMaterialCount(std::size_t count, const Path& file) {
    if (count > kMaxMaterials) {
        throw InputError("{}: the model has more materials than the limit of {}; merge some into an atlas",
                         file.string(), kMaxMaterials);
    }
}

/// A model that is one whitish colour all over has a modelling tool's placeholder for a material.
bool hasOnlyPlaceholder(const Model& model) {
    const vec3 color = model.materials[model.meshes.front().material].color;
    const float least = std::min({color.r, color.g, color.b});
    if (least < kPlaceholderLevel || least < kPlaceholderEvenness * std::max({color.r, color.g, color.b})) {
        return false;
    }
    return std::ranges::all_of(model.meshes, [&](const ModelMesh& mesh) {
        ModelMaterial material = model.materials[mesh.material];
        const auto isEmpty = [](const std::uint32_t* slot) { return *slot == kNone; };
        return material.isAttached || (material.color == color && material.metallic == 0.0F &&
                                       material.emission == vec3(0.0F) && !isPainted(mesh, material) &&
                                       !material.isUnderPaint && std::ranges::all_of(material.maps.slots(), isEmpty));
    });
}

ModelMaterial clayFor(const ModelMaterial& material) {
    return {.color = kClayColor,
            .roughness = kClayRoughness,
            .doubleSided = material.doubleSided,
            .isDefault = true,
            .isAttached = material.isAttached};
}

} // namespace

bool isPainted(const ModelMesh& mesh, const ModelMaterial& material) {
    const auto all = [&](float level) {
        return std::ranges::all_of(mesh.colors, [&](vec3 color) { return color == vec3(level); });
    };
    return material.maps.color == kNone && !all(0.0F) && !all(1.0F);
}

std::uint8_t MaterialTable::add(const ModelMaterial& material, const Path& file) {
    const std::size_t index = indexAdding(materials, material);
    checkMaterialCount(materials.size(), file);
    return static_cast<std::uint8_t>(index);
}

MaterialTable buildMaterialTable(const Model& model, const Path& file, Notes& notes) {
    MaterialTable table;
    table.triangles.reserve(model.meshes.size());
    std::vector<ModelMaterial> bases;
    std::map<std::size_t, std::vector<PaintedTriangle>> painted;
    const bool allClay = hasOnlyPlaceholder(model);
    std::size_t clayMeshes = 0;
    for (const ModelMesh& mesh : model.meshes) {
        const ModelMaterial& material = model.materials[mesh.material];
        std::vector<std::uint8_t>& triangles = table.triangles.emplace_back(mesh.indices.size() / 3);
        if (isPainted(mesh, material)) {
            std::vector<PaintedTriangle>& list = painted[indexAdding(bases, material)];
            for (std::size_t triangle = 0; triangle < triangles.size(); ++triangle) {
                const auto colorAt = [&](int corner) { return mesh.colors[mesh.indices[3 * triangle + corner]]; };
                list.push_back({&triangles[triangle], glm::sqrt((colorAt(0) + colorAt(1) + colorAt(2)) / 3.0F)});
            }
        } else {
            const bool clay = (allClay && !material.isAttached) || material.isDefault;

            clayMeshes += clay ? 1 : 0;
            std::ranges::fill(triangles, table.add(clay ? clayFor(material) : material, file));
        }
        checkMaterialCount(table.materials.size() + bases.size(), file);
    }
    const std::size_t plain = table.materials.size();
    for (auto& [base, triangles] : painted) {
        addShades(bases[base], triangles, std::min(kMaxVertexColorShades, (kMaxMaterials - plain) / bases.size()),
                  table);
    }
    if (clayMeshes > 0) {
        notes.add("colours", "{} of {} meshes have no colour of their own, and are shown as clay", clayMeshes,
                  model.meshes.size());
    }
    if (!painted.empty()) {
        notes.add("colours", "vertex colours became {} flat colours", table.materials.size() - plain);
    }
    return table;
}

} // namespace froblins::content
