#include "render/characters/recorder.hpp"

#include "gpu/pipeline_cache.hpp"
#include "render_shaders.hpp"

namespace froblins::render {

static_assert(static_cast<std::uint32_t>(Skinning::SinglePass) == shared::kSkinningSinglePass &&
              static_cast<std::uint32_t>(Skinning::Compressed) == shared::kSkinningCompressed);

std::uint32_t paintFor(View view) {
    switch (view) {
    case View::Lod:
        return shared::kPaintLod;
    case View::Normals:
        return shared::kPaintNormals;
    case View::Wireframe:
        return shared::kPaintWireFill;
    case View::Cracks:
        return shared::kPaintCracks;
    default:
        return shared::kPaintShaded;
    }
}

gpu::Constants Recorder::constants(std::uint32_t variant, std::uint32_t paint) const {
    return context.constantsAnd({variant, paint, static_cast<std::uint32_t>(settings.skinning),
                                 settings.seams == Seams::Exact, traits_.hasHardEdges, traits_.hasCutouts,
                                 context.sceneTargets.samples > 1,
                                 context.frame.agents->texelView() != VK_NULL_HANDLE});
}

void Recorder::bindCompute(const gpu::Shader& shader, std::uint32_t variant, std::uint32_t paint) {
    commands.bind(commands.device().pipelines().get(shader, constants(variant, paint)), table_, context.shared);
}

void Recorder::bindScene(gpu::GraphicsSpec spec, std::uint32_t paint, std::uint32_t variant) {
    spec.targets = context.sceneTargets;
    if (paint == shared::kPaintCracks) {
        spec.targets = {.colors = {kFaceCountFormat}};
        spec.cull = VK_CULL_MODE_NONE;
        spec.depth = gpu::Depth::Off;
        spec.blend = gpu::Blend::Add;
    } else if (paint == shared::kPaintWireFill) {
        spec.depthSlopeBias = -1.5F; // back, so that the lines win
    } else if (paint == shared::kPaintWireLines) {
        spec.wireframe = true;
    }
    bindGraphics(std::move(spec), paint, variant);
}

void Recorder::bindShadow(gpu::GraphicsSpec spec, std::uint32_t variant) {
    spec.targets = context.shadowTargets;
    spec.depth = gpu::Depth::TestAndWrite;
    spec.depthClamp = true;
    bindGraphics(std::move(spec), shared::kPaintShaded, variant);
}

void Recorder::bindGraphics(gpu::GraphicsSpec spec, std::uint32_t paint, std::uint32_t variant) {
    spec.constants = constants(variant, paint);
    commands.bind(spec, table_, context.shared);
}

void Recorder::showFullScreen(const gpu::Shader& fragment, const gpu::Image& output) {
    commands.beginRendering({{.image = &output, .load = gpu::Load::Discard}});
    bindGraphics(
        {.shaders = {&shaders::render::full_screen_vert, &fragment}, .targets = {.colors = {output.format()}}});
    commands.draw(3);
    commands.endRendering();
}

void Recorder::pushTier(std::uint32_t tier) {
    commands.push(tier, gpu::Pipeline::kPushConstantBytes - sizeof(tier));
}

} // namespace froblins::render
