#include "app/comparison.hpp"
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

void runPretessellated(const app::ShotOptions& options) {
    gpu::Device device(options.device);
    auto [world, character] = app::loadContent(device.adapter(), options);
    app::Stage stage(device, std::move(world), character, options);

    app::SettingsRequest plain = options.settings;
    plain.assignList("tess=off,lod=mid");
    app::SettingsRequest instanced = options.settings;
    instanced.assignList("tess=instanced,lod=near");
    const std::uint32_t level = instanced.resolve(app::automaticQuality(device.adapter())).tessLevel;
    std::array<app::Side, 2> sides = {
        app::Side(device, stage, pretessellate(character, level), plain, "pretessellated"),
        app::Side(device, stage, character, instanced, "instanced")};
    const app::Verdict verdict = app::alternate(device, stage, sides, options);
    app::Summary summary = app::describeComparison(device, options, stage, sides, verdict);
    fmt::print("{}", summary.object("storage", storageOf(character)).json());
}

} // namespace froblins::bench
