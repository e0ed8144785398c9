#include "render/crowd_renderer.hpp"

#include "render/tessellation/near_limit.hpp"

namespace froblins::render {
namespace {

using namespace shared;

/// One pass for every kind. Going pass by pass, and not kind by kind, takes no more timestamps than one kind does.
template <typename Pass>
auto mapKinds(std::size_t count, Pass pass) {
    std::vector<decltype(pass(count))> results;
    for (std::size_t kind = 0; kind < count; ++kind) {
        results.push_back(pass(kind));
    }
    return results;
}

/// Left of the split, near characters are their bare cages.
std::uint32_t bareColumns(const CharacterContext& context, const KindPhase& phase) {
    const float split = phase.patches ? glm::clamp(context.frame.split.value_or(0.0F), 0.0F, 1.0F) : 1.0F;
    return static_cast<std::uint32_t>(split * static_cast<float>(context.camera.size.x));
}

/// Calls `draw` with the scissor on some columns of the picture, unless there are none.
template <typename Draw>
void drawInColumns(gpu::Commands& commands, uvec2 size, std::uint32_t first, std::uint32_t end, Draw draw) {
    if (first < end) {
        commands.setScissor({first, 0}, {end - first, size.y});
        draw();
        commands.setScissor({0, 0}, size);
    }
}

/// The `cracks` view counts the faces of the graphics pipeline in an image.
bool defersPatches(const CharacterContext& context) {
    return context.isHybrid && context.rasterLimits.defersPatches && context.settings.view != View::Cracks;
}

bool splatsPoints(const gpu::Adapter& adapter, const FrameContext& context) {
    return context.isHybrid && PointSplats::suit(adapter, context.camera.size, context.frame.agentCount);
}

} // namespace

CrowdRenderer::KindPasses::KindPasses(gpu::Device& device, const CharacterKind& character, std::uint32_t agentCount)
    : kind(character), pools(kind.capacities.forCrowd(agentCount)), culling(device, pools, agentCount),
      occlusion(device, pools, agentCount), verdicts(device), clipSampler(device, kind.model, pools, agentCount),
      prepass(kind.model, pools), meshes(device, pools), impostors(device, pools),
      patchFactors(device, kind.model, pools) {}

CrowdRenderer::CrowdRenderer(gpu::Device& device, const std::deque<CharacterKind>& characters,
                             const content::Cast& cast, std::uint32_t agentCount)
    : agentCount_(agentCount), split_(device, cast, characters.size(), agentCount),
      pools_(device, count32(split_.kinds())), budget_(device), patchDrawer_(device), rasterizer_(device),
      verdictCounts_(device, "verdict counts", sizeof(VerdictCounts)) {
    for (const KindSplit::Kind& kind : split_.kinds()) {
        kinds_.emplace_back(device, characters[kind.character], kind.agentCount);
    }
}

gpu::Constants CrowdRenderer::describeCrowd(FrameUniforms& uniforms) const {
    std::uint32_t mostTriangles = 0;
    bool hasSideBit = false;
    for (const KindPasses& passes : kinds_) {
        mostTriangles = std::max(mostTriangles, passes.kind.model.triangleCount());
        hasSideBit = hasSideBit || passes.kind.model.isDoubleSided();
    }
    setSurfaceBits(uniforms, agentCount_, mostTriangles, hasSideBit);
    return {{kIdHasSideBit, hasSideBit}, {kIdIsMixed, kinds_.size() > 1}};
}

PosedCrowd CrowdRenderer::cullAndSkin(gpu::Commands& commands, const FrameContext& frame, const ContactMap& contactMap,
                                      std::span<const LocalLight> lights) {
    PosedCrowd crowd{.contexts = splitByKind(commands, frame), .cutoffs = pools_.cutoffs()};
    const std::vector<LodPolicy> policies = shareOutPools(commands, crowd.contexts);
    const auto lists = mapKinds(kinds_.size(), [&](std::size_t kind) {
        return kinds_[kind].culling.list(commands, crowd.contexts[kind], policies[kind]);
    });
    const auto bodies = mapKinds(kinds_.size(), [&](std::size_t kind) {
        return ContactBodies{crowd.contexts[kind], kinds_[kind].kind.contacts, lists[kind].meshes.lists,
                             lists[kind].contactDraw, leastPixelsOf(policies[kind], kMeshLodCount - 1)};
    });
    contactMap.record(commands, frame, bodies, lights);
    const auto allPalettes = mapKinds(kinds_.size(), [&](std::size_t kind) {
        return kinds_[kind].clipSampler.record(commands, crowd.contexts[kind], lists[kind].toPose);
    });
    const auto allCages = mapKinds(kinds_.size(), [&](std::size_t kind) {
        return kinds_[kind].prepass.record(commands, crowd.contexts[kind], lists[kind].toSkin, allPalettes[kind]);
    });
    for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
        const KindPasses& passes = kinds_[kind];
        const CharacterContext& context = crowd.contexts[kind];
        const CulledCharacters& culled = lists[kind];
        const BonePalettes palettes = allPalettes[kind];
        const SkinnedCages cages = allCages[kind];
        crowd.kinds.push_back(
            {.kind = passes.kind,
             .culled = culled,
             .meshes = passes.meshes.forCamera(commands, context, culled.meshes, palettes, cages),
             .meshCasters = passes.meshes.forShadows(commands, context, culled.meshCasters, palettes, cages),
             .impostorCasters =
                 passes.impostors.forShadows(commands, context, culled.impostorCasters, passes.kind.impostors),
             .counts = passes.occlusion.counts()});
    }
    if (frame.settings.tess != TessMode::Off) {
        factorPatches(commands, crowd);
    }
    return crowd;
}

void CrowdRenderer::trackLods(gpu::Commands& commands, const FrameContext& frame) const {
    cullToFrustum(commands, splitByKind(commands, frame));
}

void CrowdRenderer::forgetLods(gpu::Commands& commands) const {
    for (const KindPasses& passes : kinds_) {
        passes.culling.forgetLods(commands);
    }
}

std::vector<CharacterContext> CrowdRenderer::splitByKind(gpu::Commands& commands, const FrameContext& frame) const {
    std::vector<CharacterContext> contexts;
    for (const AgentBuffer& agents : split_.record(commands, frame.frame)) {
        const std::uint32_t kind = count32(contexts);
        const KindPasses& passes = kinds_[kind];
        contexts.emplace_back(commands, frame, passes.kind.model, agents, pools_.cutoffsOf(kind),
                              passes.verdicts.table());
    }
    return contexts;
}

std::vector<LodPolicy> CrowdRenderer::cullToFrustum(gpu::Commands& commands,
                                                    std::span<const CharacterContext> contexts) const {
    std::vector<LodPolicy> policies;
    for (const CharacterContext& context : contexts) {
        const KindPasses& passes = kinds_[policies.size()];
        const PoolCapacities& capacities = passes.kind.capacities;
        const std::uint32_t mostNear =
            affordableNearCharacters(context.settings, context.model.uniforms().patchCount, capacities.near);
        passes.culling.cull(commands, context, policies.emplace_back(planLods(context, capacities, mostNear)));
    }
    return policies;
}

std::vector<LodPolicy> CrowdRenderer::shareOutPools(gpu::Commands& commands,
                                                    std::span<const CharacterContext> contexts) const {
    commands.beginPass("cull");
    pools_.begin(commands);
    std::vector<LodPolicy> policies = cullToFrustum(commands, contexts);
    commands.barrier(gpu::kCompute, gpu::kCompute);
    for (std::uint32_t kind = 0; kind < kinds_.size(); ++kind) {
        kinds_[kind].culling.countDemand(commands, contexts[kind], policies[kind], pools_.histogramsOf(kind));
    }
    pools_.record(commands, policies);
    return policies;
}

void CrowdRenderer::factorPatches(gpu::Commands& commands, PosedCrowd& crowd) const {
    budget_.begin(commands);
    PatchParameters parameters{};
    for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
        PosedKind& posed = crowd.kinds[kind];
        // Each adds to the state with atomics alone, but a validation layer cannot know that.
        commands.barrier(gpu::kCompute, gpu::kCompute);
        parameters = posed.patches
                         .emplace(kinds_[kind].patchFactors.record(commands, crowd.contexts[kind], posed.culled.policy,
                                                                   posed.culled.nearPatches, posed.meshes,
                                                                   posed.kind.patchCorners, budget_.state()))
                         .parameters;
    }
    budget_.record(commands, parameters, pools_.cutoffsOf(0));
}

void CrowdRenderer::rasterizeShadows(gpu::Commands& commands, const RasterTarget& target, const PosedCrowd& crowd,
                                     std::uint32_t cascade) const {
    for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
        const PosedKind& posed = crowd.kinds[kind];
        rasterizer_.rasterizeCasters(commands, crowd.contexts[kind], target, posed.meshCasters, posed.culled, cascade);
    }
}

void drawCrowdShadows(gpu::Commands& commands, const PosedCrowd& crowd, std::uint32_t cascade) {
    for (std::size_t kind = 0; kind < crowd.kinds.size(); ++kind) {
        const PosedKind& posed = crowd.kinds[kind];
        drawMeshShadows(commands, crowd.contexts[kind], posed.meshCasters, posed.culled, cascade);
        drawImpostorShadows(commands, crowd.contexts[kind], posed.impostorCasters, posed.culled, cascade);
    }
}

void drawCrowdMotes(gpu::Commands& commands, const PosedCrowd& crowd, const Ground& ground) {
    for (std::size_t kind = 0; kind < crowd.kinds.size(); ++kind) {
        drawMotes(commands, crowd.contexts[kind], crowd.kinds[kind].culled, ground);
    }
}

CrowdPhase CrowdRenderer::cullOccluded(gpu::Commands& commands, const PosedCrowd& crowd, std::uint32_t phase,
                                       HiZPyramid pyramid) const {
    const auto visible = mapKinds(kinds_.size(), [&](std::size_t kind) {
        return kinds_[kind].occlusion.record(commands, crowd.contexts[kind], crowd.kinds[kind].culled, phase, pyramid,
                                             kinds_[kind].kind.impostors.cells());
    });
    CrowdPhase drawn = mapKinds(kinds_.size(), [&](std::size_t kind) {
        return KindPhase{visible[kind],
                         kinds_[kind].impostors.forCamera(commands, crowd.contexts[kind], crowd.kinds[kind].culled,
                                                          visible[kind].impostors, kinds_[kind].kind.impostors)};
    });
    for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
        if (const std::optional<FactoredPatches>& patches = crowd.kinds[kind].patches) {
            drawn[kind].patches.emplace(kinds_[kind].patchFactors.list(commands, crowd.contexts[kind], *patches,
                                                                       visible[kind], count32(kinds_)));
        }
    }
    return drawn;
}

void CrowdRenderer::draw(gpu::Commands& commands, const PosedCrowd& crowd, const CrowdPhase& phase) const {
    const View view = crowd.contexts.front().settings.view;
    drawAs(commands, crowd, phase, debugViewOf(view));
    if (view == View::Wireframe) {
        drawAs(commands, crowd, phase, kDebugWireLines);
    }
}

// LOD by LOD through all kinds, which is from front to back.
void CrowdRenderer::drawAs(gpu::Commands& commands, const PosedCrowd& crowd, const CrowdPhase& phase,
                           std::uint32_t debugView) const {
    const auto drawLod = [&](std::size_t kind, std::uint32_t lod) {
        drawMeshes(commands, crowd.contexts[kind], crowd.kinds[kind].meshes, phase[kind].visible, lod, debugView);
    };
    commands.beginPass("near");
    for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
        const CharacterContext& context = crowd.contexts[kind];
        const std::optional<ListedPatches>& patches = phase[kind].patches;
        const uvec2 size = context.camera.size;
        const std::uint32_t bare = bareColumns(context, phase[kind]);
        drawInColumns(commands, size, 0, bare, [&] { drawLod(kind, kLodNear); });
        if (patches && !defersPatches(context)) {
            drawInColumns(commands, size, bare, size.x,
                          [&] { patchDrawer_.draw(commands, context, *patches, debugView); });
        }
    }
    commands.beginPass("meshes");
    for (std::uint32_t lod = kLodMid; lod < kMeshLodCount; ++lod) {
        for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
            drawLod(kind, lod);
        }
    }
    // A quad is no closed surface.
    for (std::size_t kind = 0; kind < kinds_.size() && debugView != kDebugCracks; ++kind) {
        drawImpostors(commands, crowd.contexts[kind], phase[kind].impostors, phase[kind].visible, debugView);
    }
}

void CrowdRenderer::drawVisibility(gpu::Commands& commands, const PosedCrowd& crowd, const CrowdPhase& phase,
                                   const SceneTargets& targets) const {
    const gpu::Buffer& visibility = targets.visibility();
    const CharacterContext& any = crowd.contexts.front();
    const uvec2 size = any.camera.size;
    const std::uint32_t bare = bareColumns(any, phase.front());
    const auto forPatches = [&](auto draw) {
        for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
            if (const std::optional<ListedPatches>& patches = phase[kind].patches) {
                draw(crowd.contexts[kind], *patches);
            }
        }
    };
    if (phase.front().patches && defersPatches(any)) {
        commands.beginPass("near");
        commands.beginRenderingToStorage(size);
        drawInColumns(commands, size, bare, size.x, [&] {
            forPatches([&](const CharacterContext& context, const ListedPatches& patches) {
                patchDrawer_.drawVisibility(commands, context, patches, visibility);
            });
        });
        commands.endRendering();
        commands.barrier(gpu::kFragmentStorage, gpu::kCompute | gpu::kFragmentStorage);
    }
    forPatches([&](const CharacterContext& context, const ListedPatches& patches) {
        rasterizePatterns(commands, context, cameraRasterTarget(commands, context, visibility, bare), patches);
    });
    const RasterTarget target = cameraRasterTarget(commands, any, visibility);
    for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
        rasterizer_.rasterizeClusters(commands, crowd.contexts[kind], target, crowd.kinds[kind].meshes,
                                      phase[kind].visible);
    }
}

void CrowdRenderer::lightPoints(gpu::Commands& commands, const PosedCrowd& crowd, const SceneTargets& targets,
                                HiZPyramid pyramid) {
    const bool splats = splatsPoints(commands.device().adapter(), crowd.contexts.front());
    if (splats) {
        pointSplats_.begin(commands, targets);
    }
    for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
        const PosedKind& posed = crowd.kinds[kind];
        if (splats) {
            pointSplats_.splat(commands, crowd.contexts[kind], posed.culled.points, targets, posed.counts);
        } else {
            kinds_[kind].pointSprites.light(commands, crowd.contexts[kind], posed.culled.points, pyramid, posed.counts);
        }
    }
}

void CrowdRenderer::drawPoints(gpu::Commands& commands, const PosedCrowd& crowd) const {
    if (splatsPoints(commands.device().adapter(), crowd.contexts.front())) {
        pointSplats_.blend(commands, crowd.contexts.front());
        return;
    }
    for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
        kinds_[kind].pointSprites.draw(commands, crowd.contexts[kind], crowd.kinds[kind].culled);
    }
}

const gpu::Buffer& CrowdRenderer::recordVerdicts(gpu::Commands& commands, const PosedCrowd& crowd, HiZPyramid pyramid) {
    commands.beginPass("occlusion");
    commands.fill(verdictCounts_, 0);
    for (std::size_t kind = 0; kind < kinds_.size(); ++kind) {
        KindPasses& passes = kinds_[kind];
        passes.verdicts.record(commands, crowd.contexts[kind], crowd.kinds[kind].culled.policy, passes.culling,
                               passes.occlusion, pyramid, verdictCounts_);
    }
    return verdictCounts_;
}

} // namespace froblins::render
