#include "render/characters/patches.hpp"

#include "gpu/blocking.hpp"
#include "gpu/table.hpp"
#include "render/characters/patch_corners.hpp"
#include "render_shaders.hpp"

namespace froblins::render {
namespace {

using namespace shared;

/// Triangles cut evenly into 2, 4, 8, 16 and 32 segments an edge, one after another.
struct Patterns {
    std::vector<vec3> points;
    std::vector<std::uint16_t> indices;

    Patterns() {
        for (std::uint32_t list = 1; list < kPatchListCount; ++list) {
            add(1U << list);
        }
    }

    void add(std::uint32_t segments) {
        const auto addTriangle = [&](std::uint32_t a, std::uint32_t b, std::uint32_t c) {
            for (const std::uint32_t index : {a, b, c}) {
                indices.push_back(static_cast<std::uint16_t>(index));
            }
        };
        for (std::uint32_t row = 0; row <= segments; ++row) {
            const std::uint32_t rowLength = segments - row + 1;
            for (std::uint32_t column = 0; column < rowLength; ++column) {
                const std::uint32_t here = count32(points);
                points.push_back(vec3(segments - row - column, column, row) / static_cast<float>(segments));
                if (column + 1 < rowLength) {
                    addTriangle(here, here + 1, here + rowLength);
                }
                if (column + 2 < rowLength) {
                    addTriangle(here + 1, here + rowLength + 1, here + rowLength);
                }
            }
        }
    }
};

/// Adaptive factors grow from 1 where a character enters the near tier, so that it does not pop, to their full size
/// when it is this much larger.
constexpr float kFadeSpan = 0.5F;

PatchParameters parametersFor(const Settings& settings, const CharacterUniforms& uniforms, bool hasTessellator) {
    const float entry = settings.lod == LodMode::Auto ? uniforms.tiers[kTierNear].minPixels / uniforms.height : 1e-3F;
    const bool culls = settings.culling != Culling::Off && settings.view != View::Cracks;
    return {.factors = settings.tess == TessMode::Fixed    ? kFactorsFixed
                       : settings.tess == TessMode::Budget ? kFactorsBudget
                                                           : kFactorsAdaptive,
            .usesPatterns = settings.tess == TessMode::Instanced || !hasTessellator,
            .usesMips = settings.displacementMips,
            .culls = culls,
            .maxLevel = static_cast<float>(settings.tessLevel),
            .edgePixels = settings.tessPixels,
            .fadeStart = entry,
            .fadeRate = 1.0F / (kFadeSpan * entry),
            .budgetCharacters = static_cast<float>(settings.budgetCharacters),
            .triangleBudget = static_cast<float>(settings.triangleBudget)};
}

} // namespace

Patches::Patches(gpu::Device& device, const content::Character& character, const Capacities& capacities)
    : hasTessellator_(device.adapter().hasTessellation()),
      itemsPerCharacter_(divideRoundingUp(count32(character.indices) / 3, kGroupSize) * kGroupSize),
      factors_(device, "patch factors", sizeof(std::uint32_t) * itemsPerCharacter_ * capacities.near),
      work_(device, "patch work", sizeof(PatchWork)),
      lists_(device, "patch lists", kPatchListCount, itemsPerCharacter_ * capacities.near,
             itemsPerCharacter_ * capacities.near) {
    // A cage too dense for even one slot never reaches this tier.
    const auto corners = capacities.near > 0 ? buildPatchCorners(character) : std::vector<PatchCorner>();
    corners_ = gpu::uploadTable(device, "patch corners", gpu::bytesOf(corners));
    const Patterns patterns;
    patternPoints_ = gpu::uploadBuffer(device, "pattern points", gpu::bytesOf(patterns.points));
    patternIndices_ = gpu::uploadBuffer(device, "pattern indices", gpu::bytesOf(patterns.indices));
}

void Patches::sort(Recorder& recorder, const StageWork& late, const CharacterUniforms& uniforms) {
    gpu::Commands& commands = recorder.commands;
    parameters_ = parametersFor(recorder.settings, uniforms, hasTessellator_);
    commands.fill(work_, 0);
    lists_.clear(commands, itemsPerCharacter_ * uniforms.quotas[kQuotaNear].x,
                 parameters_.usesPatterns != 0 ? kPatchListCount : 2);
    commands.barrier(gpu::kTransferWrite, gpu::kCompute);
    recorder.offer(kBindCorners, gpu::storage(corners_));
    recorder.offer(kBindFactors, factors_);
    recorder.offer(kBindPatchWork, work_);
    lists_.offer(recorder);

    const auto bind = [&](const gpu::Shader& shader) {
        recorder.bindCompute(shader);
        commands.push(parameters_);
    };
    if (parameters_.factors == kFactorsAdaptive) {
        bind(shaders::render::patch_measure_comp);
        late.dispatch(commands, offsetof(ListWork, patches));
        recorder.afterCompute();
    }
    bind(shaders::render::patch_budget_comp);
    commands.dispatchGroups(1);
    recorder.afterCompute();
    bind(shaders::render::patch_sort_comp);
    late.dispatch(commands, offsetof(ListWork, patches));
    lists_.build(recorder);
    bind(shaders::render::patch_work_comp);
    commands.dispatchGroups(1);
    recorder.afterCompute();
}

void Patches::bindDraw(Recorder& recorder, gpu::GraphicsSpec spec, std::uint32_t paint) const {
    spec.shaders.push_back(&shaders::render::surface_frag);
    spec.cull = recorder.cullMode(VK_CULL_MODE_BACK_BIT);
    spec.depth = gpu::Depth::TestAndWrite;
    recorder.bindScene(std::move(spec), paint);
    recorder.commands.push(parameters_);
    recorder.pushTier(kTierNear);
}

void Patches::draw(Recorder& recorder, std::uint32_t paint) const {
    gpu::Commands& commands = recorder.commands;
    bindDraw(recorder, {.shaders = {&shaders::render::patch_flat_vert}}, paint);
    commands.drawIndirect(work_.range(offsetof(PatchWork, flatDraw), sizeof(Draw)));

    if (parameters_.usesPatterns != 0) {
        const gpu::VertexStream points{.stride = sizeof(vec3), .attributes = {{VK_FORMAT_R32G32B32_SFLOAT, 0}}};
        bindDraw(recorder, {.shaders = {&shaders::render::patch_pattern_vert}, .streams = {points}}, paint);
        commands.bindVertices(0, patternPoints_);
        commands.bindIndices(patternIndices_, VK_INDEX_TYPE_UINT16);
        for (std::uint32_t list = 1; list < kPatchListCount; ++list) {
            commands.flushDraws();
            commands.drawIndexedIndirect(
                work_.range(offsetof(PatchWork, patternDraws) + list * sizeof(IndexedDraw), sizeof(IndexedDraw)));
        }
    } else {
        const gpu::Shader& evaluation = parameters_.factors == kFactorsFixed ? shaders::render::patch_equal_tese
                                                                             : shaders::render::patch_smooth_tese;
        bindDraw(
            recorder,
            {.shaders = {&shaders::render::patch_vert, &shaders::render::patch_tesc, &evaluation}, .patchPoints = 3},
            paint);
        for (std::uint32_t draw = 0; draw < kClusterDraws; ++draw) {
            commands.flushDraws();
            commands.drawIndirect(work_.range(offsetof(PatchWork, clusterDraws) + draw * sizeof(Draw), sizeof(Draw)));
        }
    }
}

} // namespace froblins::render
