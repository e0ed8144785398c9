#include "render/renderer.hpp"

#include "render/world/atmosphere.hpp"

namespace froblins::render {
namespace {

std::uint32_t lightViewOf(View view) {
    return view == View::Cascades ? shared::kLightViewCascades
           : view == View::Sun    ? shared::kLightViewSun
                                  : shared::kLightViewNone;
}

} // namespace

Renderer::Renderer(gpu::Device& device, const content::World& world, const content::Character& character)
    : device_(device), ground_(device, world, atmosphereOf(world)), terrain_(device, ground_), turf_(device, ground_),
      props_(device, ground_, world), hazards_(device, ground_), sky_(device, ground_), shadows_(device, ground_),
      characters_(device, character) {}

void Renderer::updateWorld(const content::World& world) {
    ground_.shadeUnderProps(world);
    props_.place(world.props);
    shadows_.forgetLastingMap();
}

void Renderer::record(gpu::Commands& commands, const Frame& frame, uvec2 size) {
    const PassContext context = beginFrame(commands, frame, size);
    characters_.prepare(commands, context);
    if (frame.settings.view == View::Cracks) {
        characters_.showCracks(commands, context, output());
        return;
    }
    const Horizon horizon(ground_.terrain(), context.camera);
    drawShadows(commands, context);
    drawOccluders(commands, context, horizon);
    characters_.cullOccluded(commands, context, targets_.depth());
    drawCrowdAndBackground(commands, context, horizon);
    post_.record(commands, targets_.light(), output(), frame.settings.bloom);
    if (frame.settings.view == View::HiZ) {
        characters_.showHiZ(commands, context, output());
    }
}

PassContext Renderer::beginFrame(gpu::Commands& commands, const Frame& frame, uvec2 size) {
    const Settings& settings = frame.settings;
    targets_.fit(device_, size, settings);
    const Camera camera(frame.camera, targets_.depth().size());
    shared::FrameUniforms uniforms = ground_.uniforms();
    uniforms.clipFromWorld = camera.clipFromWorld;
    uniforms.eye = camera.eye;
    uniforms.seconds = static_cast<float>(frame.seconds);
    uniforms.pixelsPerMetre = camera.pixelsPerMetre;
    shadows_.plan(camera, settings, props_.bounds(), uniforms);
    commands.transition(shadows_.image(), gpu::kShaderRead);

    gpu::Constants constants{{0, shadows_.layersInUse()},
                             {1, settings.worldDetail},
                             {2, lightViewOf(settings.view)},
                             {3, shadows_.image().size().x}};
    for (const vec3 vector : {uniforms.sunRight, uniforms.sunDirection, uniforms.air.sunlight}) {
        const std::uint32_t id = count32(constants.sorted());
        constants = constants.with({{id, vector.x}, {id + 1, vector.y}, {id + 2, vector.z}});
    }
    return {.frame = frame,
            .camera = camera,
            .cascades = shadows_.cascades(),
            .shared = {commands.stage(gpu::bytesOf(uniforms)), gpu::sampled(ground_.heights()),
                       gpu::sampled(ground_.lightMap(), gpu::Filter::Bilinear),
                       gpu::sampled(shadows_.image(), gpu::Filter::ShadowGreater)},
            .constants = constants,
            .sceneTargets = targets_.formats(),
            .shadowTargets = {.depth = ShadowMaps::kFormat}};
}

void Renderer::drawShadows(gpu::Commands& commands, const PassContext& context) {
    commands.beginPass("shadows");
    shadows_.record(commands, [&](const ShadowCascade& view, std::optional<std::uint32_t> cascade) {
        props_.drawShadows(commands, context, view, !cascade);
        if (cascade) {
            characters_.drawShadows(commands, context, *cascade);
        }
    });
}

// What stands on the ground comes before it, so that the ground behind is never shaded.
void Renderer::drawOccluders(gpu::Commands& commands, const PassContext& context, const Horizon& horizon) {
    commands.beginPass("props");
    targets_.begin(commands);
    props_.draw(commands, context, horizon);
    commands.beginPass("terrain");
    terrain_.drawOccluders(commands, context, horizon);
    commands.endRendering();
}

void Renderer::drawCrowdAndBackground(gpu::Commands& commands, const PassContext& context, const Horizon& horizon) {
    targets_.resume(commands);
    characters_.draw(commands, context);
    commands.beginPass("grass");
    turf_.draw(commands, context);
    commands.beginPass("terrain");
    terrain_.drawRest(commands, context);
    commands.beginPass("sky");
    sky_.draw(commands, context, horizon);
    hazards_.draw(commands, context);
    commands.beginPass("resolve");
    commands.endRendering();
}

} // namespace froblins::render
