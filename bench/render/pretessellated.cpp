#include "app/commands/comparison.hpp"
#include "bench/render/benchmarks.hpp"
#include "bench/render/dense_mesh.hpp"
#include "shaders/render/models/character.h"

namespace froblins::bench {
namespace {

template <typename Texel>
std::uint64_t bytesOf(const Grid<Texel>& map) {
    return map.cells().size_bytes();
}

app::Summary storageOf(const content::Character& character) {
    app::Summary summary;
    summary.count("cage_triangles", character.indices.size() / 3);
    summary.count("cage_bytes", character.cageVertexCount * sizeof(shared::BindPoseVertex) +
                                    character.indices.size() * sizeof(std::uint32_t));
    summary.count("displacement_bytes", bytesOf(character.displacement));
    summary.count("color_bytes", bytesOf(character.colorMaps.front()));
    return summary;
}

} // namespace

void runPretessellated(const app::DrawingOptions& options) {
    gpu::Device device(options.device);
    auto [world, models] = app::loadContent(device.adapter(), options);
    const content::Character& character = models.characters.front();
    app::LiveScene scene(device, std::move(world), models, options);

    app::SettingsRequest plain = options.settings;
    plain.assignList("tess=off,lod=mid");
    app::SettingsRequest instanced = options.settings;
    instanced.assignList("tess=instanced,lod=near");
    const std::uint32_t level = app::resolveSettings(instanced, device.adapter()).tessLevel;
    std::array<app::Variant, 2> variants = {
        app::Variant(device, scene, {.characters = {pretessellate(character, level)}}, plain, "pretessellated"),
        app::Variant(device, scene, models, instanced, "instanced")};
    const app::ComparisonResult result = app::compareInterleaved(device, scene, variants, options);
    app::Summary summary = app::describeComparison(device, options, scene, variants, result);
    fmt::print("{}", summary.object("storage", storageOf(character)).json());
}

} // namespace froblins::bench
