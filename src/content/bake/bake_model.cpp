#include "content/bake/bake_model.hpp"

#include <algorithm>

#include "content/archived.hpp"
#include "content/bake/drawn_cage.hpp"
#include "content/bake/projector.hpp"
#include "core/cache.hpp"
#include "core/error.hpp"
#include "core/parallel.hpp"

namespace froblins::content::bake {

FROBLINS_MEMBERS(Cage, vertices, triangles, shells, points, gutter)
FROBLINS_MEMBERS(BakedModel, cage, morphs, maps, displacement, depth, emission, hasHoles, isDoubleSided, lostArea,
                 diagonal)

namespace {

/// Joints need more triangles than a statue does, and a prop is drawn with no displacement.
constexpr std::uint32_t kRiggedCageTriangles = 10'000;
constexpr std::uint32_t kPropCageTriangles = 20'000;

/// Losing more of the surface than this is worth a warning.
constexpr float kNotableLoss = 0.01F;

std::vector<std::string> encodeMaps(BakedMaps& maps) {
    std::vector<const ColorImage*> images{maps.colors.data(), &maps.normals, &maps.surface};
    if (maps.colors.size() > 1) {
        images.push_back(&maps.colors[1]);
    }
    std::vector<std::string> files(images.size());
    parallelFor("Compressing the maps", files.size(), [&](std::size_t map) { files[map] = encodePng(*images[map]); });
    return files;
}

ModelMesh meshOf(const BakedModel& baked, const Rig& rig) {
    ModelMesh mesh{.skinned = rig.bones.size() > 1, .morphs = baked.morphs, .name = "cage"};
    for (const Rig::Bone& bone : rig.bones) {
        mesh.joints.push_back({bone.node, bone.nodeFromBind});
    }
    for (const CageVertex& vertex : baked.cage.vertices) {
        for (int slot = 0; slot < 4 && vertex.influences.weights[slot] > 0.0F; ++slot) {
            mesh.influences.push_back(
                {count32(mesh.positions), vertex.influences.bones[slot], vertex.influences.weights[slot]});
        }
        mesh.positions.push_back(vertex.position);
        mesh.normals.push_back(vertex.normal);
        mesh.tangents.emplace_back(vertex.tangent, 1.0F);
        mesh.uvs.push_back(vertex.uv);
    }
    for (const Triangle& triangle : baked.cage.triangles) {
        mesh.indices.insert(mesh.indices.end(), triangle.begin(), triangle.end());
    }
    return mesh;
}

} // namespace

BakedModel bakeModel(const Source& source, BakeSettings settings, BakeError* error) {
    const int size = static_cast<int>(settings.mapSize);
    const SourceSurface surface(source);
    const SourcePaint paint(surface, 2 * size);
    FittedCage fitted = fitCage(surface, settings.triangles);
    const Projector projector(surface, paint, fitted);
    const MapPlan plan{
        .size = size, .colorCount = paint.brightestEmission() > 0.0F ? 2U : 1U, .smoothsOcclusion = true};
    BakedMaps maps = bakeMaps(fitted.cage, plan, [&](const CagePoint& point) { return projector.sample(point); });
    offsetMipBlur(fitted.cage, maps);
    if (error != nullptr) {
        *error = measureError(surface, fitted.cage, maps);
    }
    for (CageVertex& vertex : fitted.cage.vertices) {
        vertex.position = surface.toBindPose(vertex.position);
    }
    return {.cage = std::move(fitted.cage),
            .morphs = std::move(fitted.morphs),
            .maps = encodeMaps(maps),
            .displacement = std::move(maps.displacement),
            .depth = maps.depth * surface.diagonal(),
            .emission = paint.brightestEmission(),
            .hasHoles = std::ranges::any_of(maps.colors.front().cells(), [](Rgba8 texel) { return texel.a == 0; }),
            .isDoubleSided =
                fitted.isOpen || std::ranges::any_of(source.materials.materials, &ModelMaterial::doubleSided),
            .lostArea = fitted.lostArea,
            .diagonal = surface.diagonal()};
}

void warnOfLostParts(const BakedModel& baked, const Path& file, std::string_view remedy, Notes& notes) {
    if (baked.lostArea > kNotableLoss) {
        notes.warn("cage", file,
                   fmt::format("its smallest parts, {:.0f}% of its surface, found no room in the cage; {}",
                               100.0F * baked.lostArea, remedy));
    }
}

Model modelOf(Source source, const BakedModel& baked) {
    const auto texture = [](BakedMap map) { return static_cast<std::uint32_t>(map); };
    Model model = std::move(source.model);
    model.meshes = {meshOf(baked, source.rig)};
    model.materials = {{.roughness = 1.0F,
                        .metallic = 1.0F,
                        .emission = vec3(baked.emission),
                        .cutout = baked.hasHoles,
                        .doubleSided = baked.isDoubleSided,
                        .maps = {.color = texture(BakedMap::Color),
                                 .normal = texture(BakedMap::Normal),
                                 .occlusion = texture(BakedMap::Surface),
                                 .roughness = texture(BakedMap::Surface),
                                 .metalness = texture(BakedMap::Surface),
                                 .emission = baked.emission > 0.0F ? texture(BakedMap::Emission) : kNone}}};
    model.textures.clear();
    for (const std::string& file : baked.maps) {
        model.textures.push_back({fmt::format("baked map {}", model.textures.size()), file});
    }
    model.displacement = baked.displacement;
    model.displacementScale = baked.depth;
    return model;
}

Model bakeDenseModel(Model model, const CharacterOptions& options, Role role, Notes& notes) {
    const std::size_t triangles = countTriangles(model);
    if (triangles <= kMaxCageTriangles) {
        return model;
    }
    if (!options.bake.value_or(options.displacement.empty() && options.skins.empty())) {
        if (triangles > kMaxUnbakedTriangles) {
            throw InputError(
                "{}: the model has {} triangles, but the limit for one that keeps its own UVs is {}; decimate "
                "it, or let it be baked by leaving out \"displacement\", \"skins\" and \"bake = false\"",
                options.model.string(), triangles, kMaxUnbakedTriangles);
        }
        return model;
    }
    const bool isRigged = std::ranges::any_of(model.meshes, &ModelMesh::skinned);
    const BakeSettings usual;
    const BakeSettings settings{options.bakeTriangles.value_or(role == Role::Prop ? kPropCageTriangles
                                                               : isRigged         ? kRiggedCageTriangles
                                                                                  : usual.triangles),
                                options.bakeMapSize.value_or(usual.mapSize)};
    Source source = prepareSource(std::move(model), options.model, notes);
    const BakedModel baked = cache::recall(cache::keyOf(source.model, source.paint, settings), [&] {
        log::info("{} has {} triangles, so it is baked into a cage and maps. That is done once.",
                  options.model.string(), triangles);
        return bakeModel(source, settings);
    });
    notes.add("cage", "baked from {} triangles to {}, with maps of {}x{}", triangles, baked.cage.triangles.size(),
              settings.mapSize, settings.mapSize);
    warnOfLostParts(baked, options.model, R"(raise "bake.triangles" in its sheet, or say "bake = false")", notes);
    return modelOf(std::move(source), baked);
}

} // namespace froblins::content::bake
