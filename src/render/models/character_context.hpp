#pragma once

#include "render/frame/frame_context.hpp"
#include "render/models/character_model.hpp"

namespace froblins::render {

/// Agents as agents.glsl reads them.
struct AgentBuffer {
    gpu::Bindings bindings;
    bool hasTexels = false;
    std::uint32_t count = 0;
};

/// One kind of character in one frame: what every pass over that kind is given. It does not change while the frame is
/// recorded. A pass names its shader and its own resources, and these functions add the frame's and the model's.
struct CharacterContext : FrameContext {
    /// `agents` are those of this kind alone, and `cutoffs` is where its shared::KindCutoffs will be. `verdicts` is
    /// CullingVerdicts::table().
    CharacterContext(gpu::Commands& commands, const FrameContext& context, const CharacterModel& kind,
                     const AgentBuffer& agents, gpu::BufferRange cutoffs, const gpu::Image& verdicts);

    void bindCompute(gpu::Commands& commands, const gpu::Shader& shader, const gpu::Bindings& own,
                     const gpu::Constants& ownConstants = {}) const;

    /// Completes `spec` for the scene pass, with the targets and state that one of the kDebug views calls for.
    gpu::GraphicsSpec sceneSpec(gpu::GraphicsSpec spec, std::uint32_t debugView) const;
    /// Completes `spec` for a shadow map.
    gpu::GraphicsSpec shadowSpec(gpu::GraphicsSpec spec) const;
    void bind(gpu::Commands& commands, const gpu::GraphicsSpec& spec, const gpu::Bindings& own) const {
        commands.bind(spec, own, frameSet, modelSet);
    }

    const CharacterModel& model;
    std::uint32_t agentCount; ///< Of this kind
    gpu::Bindings modelSet;   ///< Set 2 of the shaders
};

/// The kDebug constant that a view draws characters with; the wireframe view adds its lines afterwards.
std::uint32_t debugViewOf(View view);

/// The target of kDebugCracks, which counts front faces in red and back faces in green.
inline constexpr VkFormat kFaceCountFormat = VK_FORMAT_R16G16_SFLOAT;

} // namespace froblins::render
