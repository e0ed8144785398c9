#include "render/characters/characters.hpp"

#include <optional>

#include "render/characters/hi_z.hpp"
#include "render/characters/impostors.hpp"
#include "render/characters/meshes.hpp"
#include "render/characters/patches.hpp"
#include "render/characters/poses.hpp"
#include "render_shaders.hpp"

namespace froblins::render {

namespace {

using namespace shared;

FrameCounts countFrame(const CharacterUniforms& uniforms, const OrderedLists::Header& lists,
                       const std::optional<PatchWork>& patches, const PatchParameters& parameters) {
    std::array<std::uint32_t, kTierNone> tiers{};
    for (std::uint32_t list = 0; list <= kListSpecks; ++list) {
        tiers[tierOfList(list)] += lists.counts[list];
    }
    FrameCounts counts{.lodNear = tiers[kTierNear],
                       .lodMid = tiers[kTierMid],
                       .lodFar = tiers[kTierFar] + tiers[kTierFar + 1] + tiers[kTierFar + 2],
                       .lodImpostor = tiers[kTierImpostor] + tiers[kTierSpeck]};
    counts.visible = counts.lodNear + counts.lodMid + counts.lodFar + counts.lodImpostor;
    for (std::uint32_t tier = patches ? kTierMid : kTierNear; tier <= kTierImpostor; ++tier) {
        counts.triangles += std::uint64_t{tiers[tier]} * uniforms.tiers[tier].indexCount / 3;
    }
    if (patches) {
        const bool hasOneLevel = parameters.factors != kFactorsAdaptive && parameters.usesPatterns == 0;
        const float highest = static_cast<float>(std::max(patches->highestFactor, kFactorOne)) / kFactorOne;
        counts.tessLevel = hasOneLevel ? patches->level : highest;
        counts.triangles += patches->triangles;
    }
    return counts;
}

} // namespace

struct Characters::Passes {
    Passes(gpu::Device& gpu, const content::Character& character)
        : device(gpu), model(gpu, character),
          capacities(capacitiesFor(model.uniforms(), gpu.adapter().limits.maxImageDimension2D)), hiZ(gpu),
          poses(gpu, model.uniforms(), capacities), patches(gpu, character, capacities), meshes(gpu, model, capacities),
          impostors(gpu, character, model, capacities) {}

    Recorder recorder(gpu::Commands& commands, const PassContext& context) {
        return {commands, context, table, model.traits()};
    }

    void fitCrowd(std::uint32_t agentCount) {
        if (!selection || selection->agentCapacity() != agentCount) {
            device.waitIdle();
            selection.emplace(device, capacities, agentCount);
            impostors.reserve(device, agentCount);
        }
    }

    void selectVisible(Recorder& recorder, bool cullsOccluded) {
        recorder.commands.beginPass("occlusion");
        recorder.commands.barrier(gpu::kDrawInput, gpu::kCompute);
        const StageWork late = selection->selectLate(recorder, cullsOccluded);

        recorder.commands.beginPass("pose");
        poses.pose(recorder, late);
        meshes.place(recorder, late);
        impostors.place(recorder, late);
        recorder.afterCompute();

        if (tessellates) {
            recorder.commands.beginPass("patches");
            patches.sort(recorder, late, uniforms);
        }
    }

    void drawNear(Recorder& recorder, std::uint32_t paint) const {
        const uvec2 size = recorder.context.camera.size;
        const float split = tessellates ? glm::clamp(recorder.context.frame.split.value_or(0.0F), 0.0F, 1.0F) : 1.0F;
        const auto plainWidth = static_cast<std::uint32_t>(split * static_cast<float>(size.x));
        if (plainWidth > 0) {
            recorder.commands.setScissor({0, 0}, {plainWidth, size.y});
            meshes.drawTier(recorder, selection->work(Stage::Late), kTierNear, paint);
        }
        if (plainWidth < size.x) {
            recorder.commands.setScissor({plainWidth, 0}, {size.x - plainWidth, size.y});
            patches.draw(recorder, paint);
        }
        recorder.commands.setScissor({0, 0}, size);
    }

    void drawAll(Recorder& recorder, std::uint32_t paint) const {
        const StageWork late = selection->work(Stage::Late);
        recorder.commands.beginPass("near");
        drawNear(recorder, paint);
        recorder.commands.beginPass("meshes");
        for (std::uint32_t tier = kTierMid; tier < kMeshTierCount; ++tier) {
            meshes.drawTier(recorder, late, tier, paint);
        }
        if (paint != kPaintCracks) { // a quad is no closed surface
            recorder.commands.beginPass("impostors");
            impostors.draw(recorder, late, paint);
        }
    }

    gpu::Device& device;
    CharacterModel model;
    Capacities capacities;
    std::optional<Selection> selection;
    HiZ hiZ;
    Poses poses;
    Patches patches;
    Meshes meshes;
    Impostors impostors;
    gpu::Image faceCounts;
    gpu::Buffer noTexels{device, "no texels", 0, {.texelFormat = VK_FORMAT_R32G32B32A32_UINT}};

    // Of the frame that is being recorded.
    gpu::Bindings table;
    CharacterUniforms uniforms{};
    bool tessellates = false;
};

Characters::Characters(gpu::Device& device, const content::Character& character)
    : passes_(std::make_unique<Passes>(device, character)) {}

Characters::~Characters() = default;

void Characters::prepare(gpu::Commands& commands, const PassContext& context) {
    Passes& passes = *passes_;
    const Frame& frame = context.frame;
    passes.fitCrowd(frame.agentCount);
    passes.tessellates = frame.settings.tess != TessMode::Off;
    passes.uniforms = planFrame(passes.model.uniforms(), passes.capacities, context);
    passes.impostors.atlas().describe(passes.uniforms);
    passes.table = passes.model.bindings(frame.settings);

    Recorder recorder = passes.recorder(commands, context);
    recorder.offer(kBindUniforms, commands.stage(gpu::bytesOf(passes.uniforms)));
    recorder.offer(kBindAgents, *frame.agents);
    recorder.offer(kBindAgentTexels, frame.agents->texelView() != VK_NULL_HANDLE ? *frame.agents : passes.noTexels);

    commands.beginPass("cull");
    commands.barrier(gpu::kAnything, gpu::kCompute | gpu::kTransferWrite);
    const StageWork early = passes.selection->selectEarly(recorder);

    commands.beginPass("pose");
    passes.poses.pose(recorder, early);
    passes.meshes.place(recorder, early);
    passes.impostors.place(recorder, early);

    commands.beginPass("skin");
    passes.poses.skin(recorder, early);
    recorder.afterCompute();
}

void Characters::drawShadows(gpu::Commands& commands, const PassContext& context, std::uint32_t cascade) {
    Recorder recorder = passes_->recorder(commands, context);
    const StageWork early = passes_->selection->work(Stage::Early);
    const CascadeInfo& info = passes_->uniforms.cascades[cascade];
    if (info.tier < kMeshTierCount) {
        passes_->meshes.drawShadows(recorder, early, info, cascade);
    }
    if (info.tier != kTierNone) {
        passes_->impostors.drawShadows(recorder, early, cascade);
    }
}

void Characters::cullOccluded(gpu::Commands& commands, const PassContext& context, const gpu::Image& occluders) {
    Recorder recorder = passes_->recorder(commands, context);
    const bool cullsOccluded = recorder.settings.culling == Culling::Occlusion;
    if (cullsOccluded || recorder.settings.view == View::HiZ) {
        commands.beginPass("hiz");
        passes_->hiZ.build(recorder, occluders);
    } else {
        passes_->hiZ.offer(recorder);
    }
    passes_->selectVisible(recorder, cullsOccluded);
}

void Characters::draw(gpu::Commands& commands, const PassContext& context) {
    Recorder recorder = passes_->recorder(commands, context);
    passes_->drawAll(recorder, paintFor(recorder.settings.view));
    if (recorder.settings.view == View::Wireframe) {
        passes_->drawAll(recorder, kPaintWireLines);
    }
}

void Characters::showCracks(gpu::Commands& commands, const PassContext& context, const gpu::Image& output) {
    Passes& passes = *passes_;
    Recorder recorder = passes.recorder(commands, context);
    passes.hiZ.offer(recorder);
    passes.selectVisible(recorder, false);

    if (passes.faceCounts.handle() == VK_NULL_HANDLE || passes.faceCounts.size() != context.camera.size) {
        passes.device.waitIdle();
        passes.faceCounts = {passes.device,
                             "face counts",
                             {.format = kFaceCountFormat,
                              .size = context.camera.size,
                              .usage = VK_IMAGE_USAGE_SAMPLED_BIT | VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT}};
    }
    commands.beginRendering({{.image = &passes.faceCounts, .load = gpu::Load::Clear}});
    passes.drawAll(recorder, kPaintCracks);
    commands.endRendering();

    commands.beginPass("post");
    commands.transition(passes.faceCounts, gpu::kShaderRead);
    recorder.offer(kBindOutput, gpu::sampled(passes.faceCounts));
    recorder.showFullScreen(shaders::render::cracks_view_frag, output);
}

void Characters::showHiZ(gpu::Commands& commands, const PassContext& context, const gpu::Image& output) {
    passes_->recorder(commands, context).showFullScreen(shaders::render::hi_z_view_frag, output);
}

void Characters::readCounts(gpu::Commands& commands, std::function<void(const FrameCounts&)> receiver) const {
    const Passes& passes = *passes_;
    const auto patchWork = std::make_shared<std::optional<PatchWork>>();
    if (passes.tessellates) {
        commands.readValue<PatchWork>(passes.patches.work(), 0,
                                      [patchWork](const PatchWork& work) { *patchWork = work; });
    }
    commands.readValue<OrderedLists::Header>(passes.selection->lists(Stage::Late).bits(), 0,
                                             [patchWork, uniforms = passes.uniforms,
                                              parameters = passes.patches.parameters(),
                                              receiver = std::move(receiver)](const OrderedLists::Header& lists) {
                                                 receiver(countFrame(uniforms, lists, *patchWork, parameters));
                                             });
}

const CharacterUniforms& Characters::uniforms() const {
    return passes_->uniforms;
}

const Selection& Characters::selection() const {
    return *passes_->selection;
}

const Poses& Characters::poses() const {
    return passes_->poses;
}

} // namespace froblins::render
