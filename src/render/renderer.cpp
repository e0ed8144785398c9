#include "render/renderer.hpp"

#include <algorithm>

#include "gpu/pipeline_cache.hpp"
#include "render/effects/puffs.hpp"
#include "render/lighting/atmosphere.hpp"
#include "render/lighting/light_constants.hpp"
#include "render/post/tone_map.hpp"
#include "render/terrain/water.hpp"
#include "render/tessellation/prop_patch_draws.hpp"
#include "shaders/render/raster/raster.h"

namespace froblins::render {

Renderer::Renderer(gpu::Device& device, const content::World& world, const content::SceneModels& models)
    : device_(device), ground_(device, world, atmosphereOf(world), models.hasSmallMaps),
      props_(device, content::props::modelsOf(world, ground_.terrain()), models.props, models.hasSmallMaps),
      cast_(world.groups), hiZ_(device), terrain_(device, ground_), grass_(device, ground_),
      sky_(device, ground_.clouds(), ground_.isOutdoors()), ghosts_(device, ground_) {
    for (const content::Character& character : models.characters) {
        kinds_.emplace_back(device, character);
    }
    placeProps(world);
}

void Renderer::record(gpu::Commands& commands, const Frame& frame, uvec2 size) {
    if (frame.settings.view == View::Cracks) {
        showCracks(commands, beginFrame(commands, frame, size));
    } else if (frame.frozenCamera) {
        showFrozenCulling(commands, frame, size);
    } else {
        drawView(commands, beginFrame(commands, frame, size));
    }
}

Renderer::CulledView Renderer::drawView(gpu::Commands& commands, const FrameContext& context) {
    const Frame& frame = context.frame;
    const std::vector<LocalLight> lights = localLightsOf(context, ground_.terrain(), lanterns_);
    const TerrainView terrain = terrain_.select(context, lights);
    const PosedCrowd crowd = crowdRenderer_->cullAndSkin(commands, context, contactMap_, lights);
    const LitProps occluderProps = propRenderer_->prepareOccluders(commands, context, props_, shadows_.drawsStatic());
    compileAhead(context, crowd);
    drawShadows(commands, context, occluderProps, crowd);

    // What showed in the last frame is drawn first. The scenery follows the crowd, so that its hidden parts are not
    // shaded. A view of the verdicts leaves that history to the view that they are about.
    const bool hasPhases = frame.settings.culling == Culling::Occlusion && !context.showsVerdicts;
    const CrowdPhase first = crowdRenderer_->cullOccluded(
        commands, crowd, hasPhases ? shared::kPhaseFirst : shared::kPhaseOnly, hiZ_.unused(commands, context));
    commands.beginPass("meshes");
    targets_.clearVisibility(commands);
    targets_.begin(commands);
    crowdRenderer_->draw(commands, crowd, first);
    drawPropPatches(commands, context, occluderProps);
    drawProps(commands, context, occluderProps);
    terrain_.draw(commands, context, terrain.occluders);
    commands.endRendering();
    drawVisibility(commands, context, occluderProps, crowd, first);

    // Then whatever else that does not hide.
    const HiZPyramid pyramid = hiZ_.record(commands, context, targets_.depth(), targets_.visibility());
    const LitProps otherProps = propRenderer_->prepareOccludees(commands, context, props_, pyramid);
    const CrowdPhase second =
        hasPhases ? crowdRenderer_->cullOccluded(commands, crowd, shared::kPhaseSecond, pyramid) : CrowdPhase();
    targets_.resume(commands);
    if (hasPhases) {
        crowdRenderer_->draw(commands, crowd, second);
    }
    drawProps(commands, context, otherProps);
    commands.endRendering();
    drawVisibility(commands, context, otherProps, crowd, second);

    finishCrowd(commands, context, crowd, otherProps, pyramid);
    const gpu::Image& hdrColor = finishScene(commands, context, terrain, crowd);
    const Glow glow = frame.settings.bloom ? bloom_.record(commands, hdrColor) : Glow{};
    toneMap(commands, hdrColor, glow, output());
    if (frame.settings.view == View::HiZ) {
        showHiZ(commands, context, pyramid, output());
    }
    lastCrowd_.emplace(crowd, hasPhases ? std::vector{first, second} : std::vector<CrowdPhase>{first});
    return {crowd, pyramid};
}

// The frozen camera's view is drawn in full, so the verdicts are those of real culling.
void Renderer::showFrozenCulling(gpu::Commands& commands, const Frame& frame, uvec2 size) {
    Frame frozen = frame;
    frozen.camera = *frame.frozenCamera;
    const CulledView culled = drawView(commands, beginFrame(commands, frozen, size));
    const gpu::Buffer& verdictCounts = crowdRenderer_->recordVerdicts(commands, culled.crowd, culled.pyramid);
    const PictureArea area = frozenViewInset(size);
    const gpu::Image& inset = inset_.record(commands, output(), area.size);

    FrameContext context = beginFrame(commands, frame, size);
    context.showsVerdicts = true;
    drawView(commands, context);
    resample(commands, inset, output(), area);
    lastCrowd_->verdictCounts = &verdictCounts;
}

void Renderer::skip(gpu::Commands& commands, const Frame& frame, uvec2 size) {
    Frame culled = frame;
    culled.camera = frame.frozenCamera.value_or(frame.camera);
    const FrameContext context = beginFrame(commands, culled, size);
    crowdRenderer_->trackLods(commands, context);
}

void Renderer::forgetLods(gpu::Commands& commands) const {
    if (crowdRenderer_) {
        crowdRenderer_->forgetLods(commands);
    }
}

void Renderer::drawShadows(gpu::Commands& commands, const FrameContext& context, const LitProps& props,
                           const PosedCrowd& crowd) {
    const auto rasterize = [&](std::uint32_t cascade, const gpu::Buffer& depths) {
        const RasterTarget target = shadowRasterTarget(commands, context, depths, shadows_.image().size(), cascade);
        rasterizeProps(commands, context, target, props_, props.listed.shadowViews.at(cascade));
        crowdRenderer_->rasterizeShadows(commands, target, crowd, cascade);
    };
    const auto draw = [&](std::uint32_t view) {
        drawPropShadows(commands, context, props, view);
        if (view != shared::kStaticShadowView) {
            drawCrowdShadows(commands, crowd, view);
        }
    };
    shadows_.record(commands, context, {rasterize, draw});
}

void Renderer::drawVisibility(gpu::Commands& commands, const FrameContext& context, const LitProps& props,
                              const PosedCrowd& crowd, const CrowdPhase& phase) const {
    if (!context.isHybrid) {
        return;
    }
    if (!phase.empty()) {
        crowdRenderer_->drawVisibility(commands, crowd, phase, targets_);
    }
    commands.beginPass("props");
    rasterizeProps(commands, context, cameraRasterTarget(commands, context, targets_.visibility()), props_,
                   props.listed.camera);
}

// Shades the visibility buffer and the points, and opens the last scene pass with them.
void Renderer::finishCrowd(gpu::Commands& commands, const FrameContext& context, const PosedCrowd& crowd,
                           const LitProps& props, HiZPyramid pyramid) {
    crowdRenderer_->lightPoints(commands, crowd, targets_, pyramid);
    if (context.isHybrid) {
        const ListedFragments fragments = shadeVisibility(commands, context, crowd, props);
        targets_.finish(commands);
        mergeFragments(commands, context, fragments);
    } else {
        targets_.finish(commands);
    }
    crowdRenderer_->drawPoints(commands, crowd);
}

ListedFragments Renderer::shadeVisibility(gpu::Commands& commands, const FrameContext& context, const PosedCrowd& crowd,
                                          const LitProps& props) {
    const ListedFragments listed = fragments_.record(commands, context, targets_.visibility(), targets_.depth());
    const std::uint32_t kinds = count32(crowd.kinds);
    const ListedFragments queued =
        kinds > 1 ? fragments_.sortByKind(commands, context, listed, crowd.cutoffs, kinds) : listed;
    for (std::uint32_t kind = 0; kind < kinds; ++kind) {
        shadeCharacters(commands, crowd.contexts[kind], queued, crowd.kinds[kind].meshes, kind);
    }
    shadeProps(commands, context, queued, props);
    return queued;
}

// What the crowd covers most of is drawn after it, and then all that is translucent.
const gpu::Image& Renderer::finishScene(gpu::Commands& commands, const FrameContext& context,
                                        const TerrainView& terrain, const PosedCrowd& crowd) const {
    grass_.draw(commands, context);
    terrain_.draw(commands, context, terrain.floor);
    sky_.draw(commands, context, terrain.lowestSkyline);
    drawWater(commands, context, ground_);
    commands.beginPass("effects");
    drawCrowdMotes(commands, crowd, ground_);
    drawPuffs(commands, context, ground_, chimneys_);
    ghosts_.draw(commands, context);
    commands.beginPass("resolve");
    commands.endRendering();
    return targets_.hdrColor();
}

// The characters alone, with nothing to hide them.
void Renderer::showCracks(gpu::Commands& commands, const FrameContext& context) {
    const PosedCrowd crowd = crowdRenderer_->cullAndSkin(commands, context, contactMap_, {});
    const HiZPyramid pyramid = hiZ_.unused(commands, context);
    const CrowdPhase phase = crowdRenderer_->cullOccluded(commands, crowd, shared::kPhaseOnly, pyramid);
    targets_.clearVisibility(commands);
    if (context.isHybrid) {
        crowdRenderer_->drawVisibility(commands, crowd, phase, targets_);
    }
    const auto drawSurfaces = [&] { crowdRenderer_->draw(commands, crowd, phase); };
    crackView_.record(commands, context, drawSurfaces, targets_.visibility(), output());
    lastCrowd_.emplace(crowd, std::span(&phase, 1));
}

FrameContext Renderer::beginFrame(gpu::Commands& commands, const Frame& frame, uvec2 size) {
    const Settings& settings = frame.settings;
    targets_.fit(device_, size, settings);
    shadows_.fit(device_, settings, targets_.isHybrid());
    contactMap_.fit(device_, settings);
    resizeCrowdBuffers(frame.agentCount);
    commands.barrier(gpu::kAnything, gpu::kAnything); // the agents' writer, and any earlier frame in these commands
    commands.transition(shadows_.image(), gpu::kShaderRead);
    commands.transition(contactMap_.image(), gpu::kShaderRead);

    const Camera camera(frame.camera, targets_.depth().size());
    shared::FrameUniforms uniforms =
        withShadowViews(withContactWindow(withView(ground_.uniforms(), frame, camera), ground_.terrain()), settings,
                        ground_.terrain(), props_.bounds());
    uniforms.subpixels = static_cast<float>(
        1U << std::min<std::uint32_t>(device_.adapter().limits.subPixelPrecisionBits, shared::kSubpixelBits));
    const gpu::Constants crowdConstants = crowdRenderer_->describeCrowd(uniforms);
    return {.frame = frame,
            .settings = settings,
            .camera = camera,
            .uniforms = uniforms,
            .frameSet = {commands.stage(gpu::bytesOf(uniforms)), gpu::sampled(ground_.heights()),
                         gpu::sampled(ground_.lightMap(), gpu::Filter::Bilinear),
                         gpu::sampled(shadows_.image(), gpu::Filter::ShadowGreater),
                         gpu::sampled(contactMap_.image(), gpu::Filter::Bilinear)},
            .constants = lightConstants(uniforms, settings, shadows_.image())
                             .with(crowdConstants)
                             .with({{shared::kIdSamples, targets_.formats().samples},
                                    {shared::kIdIsHybrid, targets_.isHybrid()},
                                    {shared::kIdRunsOnCpu, device_.adapter().isCpu()}}),
            .sceneTargets = targets_.formats(),
            .shadowTargets = {.depth = ShadowMaps::kFormat},
            .isHybrid = targets_.isHybrid(),
            .rasterLimits = rasterLimitsFor(device_.adapter(), targets_.formats().samples)};
}

// Compiles the pipelines that only some views need, since a compile in the middle of a run is a stutter. The other
// passes bind all of theirs in every frame.
void Renderer::compileAhead(const FrameContext& context, const PosedCrowd& crowd) {
    if (std::exchange(compiledFor_, context.settings) == context.settings) {
        return;
    }
    const auto compile = [&](const std::vector<gpu::GraphicsSpec>& specs) {
        std::ranges::for_each(specs, [&](const gpu::GraphicsSpec& spec) { device_.pipelines().get(spec); });
    };
    compile(terrain_.pipelines(context));
    for (const CharacterContext& kind :
         std::span(crowd.contexts).first(context.settings.shadows ? crowd.contexts.size() : 0)) {
        compile({meshShadowPipeline(kind)});
        compile(impostorShadowPipelines(kind));
        if (context.isHybrid) {
            compileCasterKernels(device_, kind);
        }
    }
}

void Renderer::resizeCrowdBuffers(std::uint32_t agentCount) {
    if (!crowdRenderer_ || crowdRenderer_->agentCount() != agentCount) {
        device_.waitIdle();
        lastCrowd_.reset();
        crowdRenderer_.emplace(device_, kinds_, cast_, agentCount);
    }
}

void Renderer::updateWorld(const content::World& world) {
    ground_.shadeUnderProps(world);
    placeProps(world);
}

void Renderer::placeProps(const content::World& world) {
    std::vector<float> heights(props_.imported().size());
    std::ranges::transform(props_.imported(), heights.begin(), &ImportedProp::height);
    const std::vector<content::props::Placement> placements =
        content::props::placementsOf(world, ground_.terrain(), count32(props_.ownModels()), heights);
    lanterns_ = content::props::marksOf(placements, &content::props::PropModel::lamp);
    chimneys_ = content::props::marksOf(placements, &content::props::PropModel::chimney);
    props_.place(placements, {vec2(-kShadowedMargin), world.size + kShadowedMargin});
    propRenderer_.emplace(device_, props_);
    shadows_.invalidateStatic();
}

} // namespace froblins::render
