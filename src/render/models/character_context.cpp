#include "render/models/character_context.hpp"

namespace froblins::render {

using namespace shared;

static_assert(static_cast<std::uint32_t>(Skinning::SinglePass) == kSkinningSinglePass &&
              static_cast<std::uint32_t>(Skinning::Compressed) == kSkinningCompressed);

std::uint32_t debugViewOf(View view) {
    switch (view) {
    case View::Lod:
        return kDebugLod;
    case View::Normals:
        return kDebugNormals;
    case View::Wireframe:
        return kDebugWireFill;
    case View::Cracks:
        return kDebugCracks;
    default:
        return kDebugNone;
    }
}

CharacterContext::CharacterContext(gpu::Commands& commands, const FrameContext& context, const CharacterModel& kind,
                                   const AgentBuffer& agents, gpu::BufferRange cutoffs, const gpu::Image& verdicts)
    : FrameContext(context), model(kind), agentCount(agents.count),
      modelSet(gpu::joined(kind.bindings(commands, settings, agents.count),
                           gpu::joined(agents.bindings, {cutoffs, gpu::storage(verdicts)}))) {
    constants = constants.with(model.constants())
                    .with({{kIdSkinning, settings.skinning},
                           {kIdExactSeams, settings.seams == Seams::Exact},
                           {kIdAgentsHaveTexels, agents.hasTexels},
                           {kIdShowsVerdicts, showsVerdicts}});
}

void CharacterContext::bindCompute(gpu::Commands& commands, const gpu::Shader& shader, const gpu::Bindings& own,
                                   const gpu::Constants& ownConstants) const {
    commands.bind(shader, constants.with(ownConstants), own, frameSet, modelSet);
}

gpu::GraphicsSpec CharacterContext::sceneSpec(gpu::GraphicsSpec spec, std::uint32_t debugView) const {
    spec.constants = constants.with(spec.constants).with({{kIdDebugView, debugView}});
    spec.targets = sceneTargets;
    if (debugView == kDebugCracks) {
        spec.targets = {.colors = {kFaceCountFormat}};
        spec.cull = VK_CULL_MODE_NONE;
        spec.depth = gpu::Depth::Off;
        spec.blend = gpu::Blend::Add;
    } else if (debugView == kDebugWireFill) {
        spec.depthSlopeBias = -1.5F; // back, so that the lines win
    } else if (debugView == kDebugWireLines) {
        spec.wireframe = true;
    }
    return spec;
}

gpu::GraphicsSpec CharacterContext::shadowSpec(gpu::GraphicsSpec spec) const {
    spec.constants = constants.with(spec.constants);
    spec.targets = shadowTargets;
    spec.depth = gpu::Depth::TestAndWrite;
    spec.depthClamp = true;
    return spec;
}

} // namespace froblins::render
