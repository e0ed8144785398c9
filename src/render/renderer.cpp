#include "render/renderer.hpp"

#include <algorithm>

#include "gpu/pipeline_cache.hpp"
#include "render/lighting/atmosphere.hpp"
#include "render/lighting/light_constants.hpp"
#include "render/post/tone_map.hpp"

namespace froblins::render {

Renderer::Renderer(gpu::Device& device, const content::World& world, const content::Character& character)
    : device_(device), ground_(device, world, atmosphereOf(world)),
      props_(device, content::props::modelsOf(world, ground_.terrain())), kind_(device, character), hiZ_(device),
      terrain_(device, ground_), grass_(device, ground_), sky_(device, ground_.clouds(), ground_.isOutdoors()),
      hazards_(device, ground_) {
    placeProps(world);
}

void Renderer::record(gpu::Commands& commands, const Frame& frame, uvec2 size) {
    const CharacterContext context(commands, beginFrame(commands, frame, size), kind_.model);
    compileAhead(context);
    if (frame.settings.view == View::Cracks) {
        showCracks(commands, context);
        return;
    }
    const TerrainView terrain = terrain_.select(context);
    const PropInstances occluderProps =
        propRenderer_->prepareOccluders(commands, context, props_, shadows_.drawsStatic());
    const CrowdCasters casters = crowdRenderer_->cullAndSkin(commands, context, kind_);
    drawShadows(commands, context, occluderProps, casters);
    drawOccluders(commands, context, occluderProps, terrain);

    const HiZPyramid pyramid = hiZ_.record(commands, frame.settings, targets_.depth());
    const PropInstances otherProps = propRenderer_->prepareOccludees(commands, context, props_, pyramid);
    const VisibleCrowd crowd = crowdRenderer_->cullOccluded(commands, context, kind_, casters, pyramid);
    const gpu::Image& hdrColor = drawAfterOcclusion(commands, context, otherProps, crowd, terrain);

    const Glow glow = frame.settings.bloom ? bloom_.record(commands, hdrColor) : Glow{};
    toneMap(commands, hdrColor, glow, output());
    if (frame.settings.view == View::HiZ) {
        showHiZ(commands, context, pyramid, output());
    }
    lastCrowd_.emplace(crowd);
}

void Renderer::drawShadows(gpu::Commands& commands, const CharacterContext& context, const PropInstances& props,
                           const CrowdCasters& crowd) {
    shadows_.record(commands, context.uniforms.cascadeCount, [&](std::uint32_t view) {
        drawPropShadows(commands, context, props, view);
        if (view != shared::kStaticShadowView) {
            drawCrowdShadows(commands, context, crowd, view);
        }
    });
}

// Props are drawn first, so that the terrain behind them fails the depth test and is never shaded.
void Renderer::drawOccluders(gpu::Commands& commands, const FrameContext& context, const PropInstances& props,
                             const TerrainView& terrain) const {
    commands.beginPass("props");
    targets_.begin(commands);
    drawProps(commands, context, props, ground_.sampledTile(ground_.rock()));
    terrain_.draw(commands, context, terrain.occluders);
    commands.endRendering();
}

const gpu::Image& Renderer::drawAfterOcclusion(gpu::Commands& commands, const CharacterContext& context,
                                               const PropInstances& props, const VisibleCrowd& crowd,
                                               const TerrainView& terrain) const {
    commands.beginPass("props");
    targets_.resume(commands);
    drawProps(commands, context, props, ground_.sampledTile(ground_.rock()));
    crowdRenderer_->draw(commands, context, crowd);
    grass_.draw(commands, context);
    terrain_.draw(commands, context, terrain.floor);
    sky_.draw(commands, context, terrain.lowestSkyline);
    hazards_.draw(commands, context);
    commands.beginPass("resolve");
    commands.endRendering();
    return targets_.hdrColor();
}

// The characters alone, with nothing to hide them.
void Renderer::showCracks(gpu::Commands& commands, const CharacterContext& context) {
    const CrowdCasters casters = crowdRenderer_->cullAndSkin(commands, context, kind_);
    const VisibleCrowd crowd = crowdRenderer_->cullOccluded(commands, context, kind_, casters, hiZ_.unused(commands));
    const auto drawSurfaces = [&] { crowdRenderer_->draw(commands, context, crowd); };
    crackView_.record(commands, drawSurfaces, output());
    lastCrowd_.emplace(crowd);
}

FrameContext Renderer::beginFrame(gpu::Commands& commands, const Frame& frame, uvec2 size) {
    const Settings& settings = frame.settings;
    targets_.fit(device_, size, settings);
    shadows_.fit(device_, settings);
    resizeCrowdBuffers(frame.agentCount);
    commands.barrier(gpu::kAnything, gpu::kAnything); // the agents' writer, and any earlier frame in these commands
    commands.transition(shadows_.image(), gpu::kShaderRead);

    const Camera camera(frame.camera, targets_.depth().size());
    const shared::FrameUniforms uniforms =
        withShadowViews(withView(ground_.uniforms(), frame, camera), settings, ground_.terrain(), props_.bounds());
    return {.frame = frame,
            .settings = settings,
            .camera = camera,
            .uniforms = uniforms,
            .frameSet = {commands.stage(gpu::bytesOf(uniforms)), gpu::sampled(ground_.heights()),
                         gpu::sampled(ground_.lightMap(), gpu::Filter::Bilinear),
                         gpu::sampled(shadows_.image(), gpu::Filter::ShadowGreater), *frame.agents,
                         frame.agents->texelView() != VK_NULL_HANDLE ? *frame.agents : noTexels_},
            .constants = lightConstants(uniforms, settings, shadows_.image()),
            .sceneTargets = targets_.formats(),
            .shadowTargets = {.depth = ShadowMaps::kFormat}};
}

// Compiles the pipelines that only some views need, since a compile in the middle of a run is a stutter. The other
// passes bind all of theirs in every frame.
void Renderer::compileAhead(const CharacterContext& context) {
    if (std::exchange(compiledFor_, context.settings) == context.settings || context.settings.view == View::Cracks) {
        return;
    }
    const auto compile = [&](const std::vector<gpu::GraphicsSpec>& specs) {
        std::ranges::for_each(specs, [&](const gpu::GraphicsSpec& spec) { device_.pipelines().get(spec); });
    };
    compile(terrain_.pipelines(context));
    compile(grass_.pipelines(context));
    compile(Hazards::pipelines(context));
    if (context.settings.shadows) {
        compile(meshShadowPipelines(context));
        compile(impostorShadowPipelines(context));
    }
}

void Renderer::resizeCrowdBuffers(std::uint32_t agentCount) {
    if (!crowdRenderer_ || crowdRenderer_->agentCount() != agentCount) {
        device_.waitIdle();
        lastCrowd_.reset();
        crowdRenderer_.emplace(device_, kind_, agentCount);
    }
}

void Renderer::updateWorld(const content::World& world) {
    ground_.shadeUnderProps(world);
    placeProps(world);
}

void Renderer::placeProps(const content::World& world) {
    props_.place(content::props::placementsOf(world.props, ground_.terrain(), count32(props_.models())));
    propRenderer_.emplace(device_, props_);
    shadows_.invalidateStatic();
}

} // namespace froblins::render
