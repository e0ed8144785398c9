#include "render/tessellation/prop_patch_draws.hpp"

#include "render_shaders.hpp"

namespace froblins::render {

void drawPropPatches(gpu::Commands& commands, const FrameContext& context, const LitProps& lit) {
    namespace code = shaders::render;
    const gpu::Adapter& adapter = commands.device().adapter();
    const PropSet& props = lit.props;
    shared::PropPatchParameters parameters = propTessellationFor(context);
    if (parameters.reach == 0.0F || props.count() == 0) {
        return;
    }
    commands.beginPass("props");
    const auto draw = [&](const gpu::GraphicsSpec& spec) {
        commands.bind(spec,
                      gpu::joined(lit.bindings(context.settings),
                                  {props.maps().displacement(), props.patches(), lit.listed.seen.lists}),
                      context.frameSet);
        for (std::size_t model = 0; model < props.ownModels().size(); ++model) {
            parameters.firstPatch = props.ownModels()[model].firstPatch;
            parameters.patchCount = props.ownModels()[model].patchCount;
            commands.push(parameters);
            commands.drawIndirect(lit.listed.tessellated.patches[model]);
        }
    };

    gpu::GraphicsSpec spec = propPipeline(context);
    spec.streams = {};
    if (cutsPropsByPattern(adapter, context.settings)) {
        spec.shaders = {&code::prop_pattern_vert, &code::prop_frag};
    } else {
        spec.shaders = {&code::prop_patch_vert, &code::prop_patch_tesc, &code::prop_patch_tese, &code::prop_frag};
        spec.patchPoints = 1;
    }
    draw(spec);
    if (context.settings.view == View::Wireframe && adapter.features.fillModeNonSolid == VK_TRUE) {
        spec.constants = spec.constants.with({{shared::kIdDrawsLines, true}});
        draw(asLines(spec));
    }
}

} // namespace froblins::render
