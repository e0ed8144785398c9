#pragma once

#include "gpu/commands.hpp"
#include "render/pass_context.hpp"
#include "shaders/render/characters/characters.h"

namespace froblins::render {

/// What a character's shaders are specialised for.
struct CharacterTraits {
    bool hasHardEdges = false;
    bool hasCutouts = false;
    bool doubleSided = false;
};

/// Records character passes. Their shaders share one table of bindings and one list of specialization constants,
/// so a pass names only its shader, and offers what it has made for those that follow.
class Recorder {
public:
    Recorder(gpu::Commands& recording, const PassContext& frameContext, gpu::Bindings& table, CharacterTraits traits)
        : commands(recording), context(frameContext), settings(frameContext.frame.settings), table_(table),
          traits_(traits) {}

    /// `slot` is one of the kBind constants.
    void offer(std::uint32_t slot, const gpu::Binding& binding) { table_[slot] = binding; }

    /// `variant` reaches the shader as kVariant.
    void bindCompute(const gpu::Shader& shader, std::uint32_t variant = 0, std::uint32_t paint = shared::kPaintShaded);
    void afterCompute() { commands.barrier(gpu::kCompute, gpu::kCompute | gpu::kDrawInput); }

    /// Completes `spec` with the targets and state that `paint`, one of the kPaint constants, calls for.
    void bindScene(gpu::GraphicsSpec spec, std::uint32_t paint, std::uint32_t variant = 0);
    void bindShadow(gpu::GraphicsSpec spec, std::uint32_t variant = 0);
    void bindGraphics(gpu::GraphicsSpec spec, std::uint32_t paint = shared::kPaintShaded, std::uint32_t variant = 0);

    /// Replaces the picture in `output` with what `fragment` draws.
    void showFullScreen(const gpu::Shader& fragment, const gpu::Image& output);

    /// Tells surface.frag which tier's colour the `lod` view wants.
    void pushTier(std::uint32_t tier);

    /// `mode` for a closed surface, and no culling for one whose back shows.
    VkCullModeFlags cullMode(VkCullModeFlags mode) const { return traits_.doubleSided ? VkCullModeFlags{} : mode; }

    gpu::Commands& commands;
    const PassContext& context;
    const Settings& settings;

private:
    gpu::Constants constants(std::uint32_t variant, std::uint32_t paint) const;

    gpu::Bindings& table_;
    CharacterTraits traits_;
};

/// The kPaint constant that a view draws characters with; the wireframe adds its lines afterwards.
std::uint32_t paintFor(View view);

/// Front faces and back faces, in red and green.
inline constexpr VkFormat kFaceCountFormat = VK_FORMAT_R16G16_SFLOAT;

} // namespace froblins::render
