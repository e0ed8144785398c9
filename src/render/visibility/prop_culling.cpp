#include "render/visibility/prop_culling.hpp"

#include <algorithm>
#include <ranges>

#include "render_shaders.hpp"
#include "shaders/render/frame/visibility_buffer.h"

namespace froblins::render {
namespace {

using namespace shared;

constexpr std::uint32_t kPropViewCount = 1 + kMaxShadowLayers;

struct PropDetail {
    vec4 leastPixels;   ///< The radius on screen for each LOD
    float reliefPixels; ///< A prop is tessellated where a metre covers this many
    float segmentPixels;
};

constexpr ByQuality<PropDetail> kPropDetails = {{{{380.0F, 140.0F, 44.0F, 3.5F}, 150.0F, 18.0F},
                                                 {{260.0F, 100.0F, 32.0F, 2.6F}, 110.0F, 13.0F},
                                                 {{200.0F, 76.0F, 27.0F, 2.0F}, 80.0F, 10.0F},
                                                 {{60.0F, 24.0F, 8.0F, 1.0F}, 25.0F, 3.5F}}};
/// The radius for each LOD in a shadow map's texels. The finest never casts.
constexpr vec4 kCasterTexels{1e9F, 110.0F, 22.0F, 0.8F};
/// A prop whose radius on screen is this share of the picture's height hides enough to be drawn as an occluder.
constexpr float kOccluderShare = 0.05F;

std::size_t commandsForViews(const PropSet& props, std::uint32_t views) {
    return 1 + (props.models().size() + 1) * (kPropLodCount * views + 2);
}

/// Makes one multi-draw of commands that were asked for in turn.
void extend(gpu::BufferRange& draws, gpu::BufferRange next) {
    draws = {next.handle, next.offset - draws.size, draws.size + next.size};
}

/// The lists start with that of `firstLod`.
PropDraws requestPropDraws(IndirectArguments& arguments, const PropSet& props, std::uint32_t firstLod,
                           std::uint32_t firstList, std::optional<std::uint32_t> firstComputeList) {
    PropDraws view;
    const auto request = [&](gpu::BufferRange& draws, const PropSet::Model& model, std::uint32_t lod,
                             std::uint32_t mesh) {
        if (model.endProp > model.firstProp) {
            extend(draws, arguments.drawInstances(firstList + lod - firstLod, model.firstProp, model.endProp,
                                                  model.lods.at(mesh)));
        }
    };
    for (std::uint32_t lod = firstLod; lod < kPropLodCount; ++lod) {
        if (firstComputeList) {
            view.inCompute[lod] =
                arguments.invocationsEach(oneList(*firstComputeList + lod - firstLod), props.invocationsPerProp(lod));
        }
        for (const PropSet::Model& model : props.ownModels()) {
            if (!model.isWall) {
                request(view.draws[lod], model, lod, lod);
            }
        }
    }
    for (const PropSet::Model& model : props.ownModels()) {
        if (model.isWall) {
            request(view.walls, model, firstLod, 0);
        }
    }
    // An imported prop casts with the faces that the sun lights, so its caster must be no coarser than what is seen.
    for (const PropSet::Model& model : props.models().subspan(props.ownModels().size())) {
        gpu::BufferRange& all = view.imported.emplace_back();
        for (std::uint32_t lod = firstLod; lod < kPropLodCount; ++lod) {
            request(all, model, lod, lod - firstLod);
        }
    }
    return view;
}

TessellatedProps requestPatchDraws(IndirectArguments& arguments, const PropSet& props, bool byPattern) {
    const std::uint32_t vertices =
        kPropPatchesPerInstance * (byPattern ? 3 * kPropPatternLevel * kPropPatternLevel : 1);
    const auto isTessellated = [](const PropSet::Model& model) {
        return model.patchCount > 0 && model.endProp > model.firstProp;
    };
    TessellatedProps draws;
    for (const PropSet::Model& model : props.ownModels()) {
        draws.patches.push_back(isTessellated(model)
                                    ? arguments.drawRuns(kListTessellatedProps, model.firstProp, model.endProp,
                                                         divideRoundingUp(model.patchCount, kPropPatchesPerInstance),
                                                         vertices)
                                    : gpu::BufferRange());
    }
    for (const PropSet::Model& model : props.ownModels()) {
        const MeshRange rest{model.lods[0].firstIndex + 3 * model.patchCount,
                             model.lods[0].indexCount - 3 * model.patchCount};
        if (isTessellated(model) && rest.indexCount > 0) {
            extend(draws.rest, arguments.drawInstances(kListTessellatedProps, model.firstProp, model.endProp, rest));
        }
    }
    return draws;
}

/// The visibility buffer has only so many bits to name a prop with.
std::uint32_t computeViews(const FrameContext& context, const PropSet& props) {
    const bool fits = props.count() <= 1U << (kSurfaceBits - kPropTriangleBits);
    return context.isHybrid && fits ? (2U << kMaxCascades) - 1U : 0U;
}

} // namespace

PropPatchParameters propTessellationFor(const FrameContext& context) {
    const PropDetail& detail = pick(kPropDetails, context.settings.worldDetail);
    return {.reach =
                context.settings.tess == TessMode::Off ? 0.0F : context.camera.pixelsPerMetre / detail.reliefPixels,
            .segmentPixels = detail.segmentPixels,
            .mostLevel = static_cast<float>(context.settings.tessLevel)};
}

PropCulling::PropCulling(gpu::Device& device, const PropSet& props)
    : listOfOccludee_(gpu::makeTable(device, "list of each occludee", VK_FORMAT_R32_UINT, props.count())),
      frustumLists_(device, "prop lists", {kPropListCount, props.count()}, kPropViewCount * props.count()),
      occludeeLists_(device, "occludee lists", {kOccludeeListCount, props.count()}, props.count()),
      frustumArguments_(IndirectArguments::makeBuffer(device, commandsForViews(props, kPropViewCount))),
      occludeeArguments_(IndirectArguments::makeBuffer(device, commandsForViews(props, 1))) {}

ListedProps PropCulling::cullToFrustum(gpu::Commands& commands, const FrameContext& context, const PropSet& props,
                                       bool listsStaticCasters) const {
    commands.beginPass("cull");
    commands.bind(shaders::render::cull_props_comp, {},
                  gpu::joined(props.tables(), {frustumLists_.begin(commands), gpu::storage(listOfOccludee_)}),
                  context.frameSet);
    commands.push(PropLodPolicy{.inView = pick(kPropDetails, context.settings.worldDetail).leastPixels,
                                .inShadowMap = kCasterTexels,
                                .occluderPixels = kOccluderShare * context.uniforms.targetSize.y,
                                .tessellationReach = propTessellationFor(context).reach,
                                .propCount = props.count(),
                                .listsStaticCasters = listsStaticCasters,
                                .computeViews = computeViews(context, props)});
    commands.dispatch(props.count());

    IndirectArguments arguments(frustumLists_.compact(commands, {kPropListCount, props.count()}), frustumArguments_);
    ListedProps listed{.seen = arguments.invocationEach({0, kListPropCasters}),
                       .camera = requestPropDraws(arguments, props, 0, 0, kListComputeProps),
                       .tessellated = requestPatchDraws(
                           arguments, props, cutsPropsByPattern(commands.device().adapter(), context.settings))};
    for (std::uint32_t view = 0; view < kMaxShadowLayers; ++view) {
        if (view == kStaticShadowView ? listsStaticCasters : view < context.uniforms.cascadeCount) {
            const std::uint32_t first = kPropCasterLodCount * view;
            listed.shadowViews[view] = requestPropDraws(
                arguments, props, 1, kListPropCasters + first,
                view == kStaticShadowView ? std::nullopt : std::optional(kListComputePropCasters + first));
        }
    }
    arguments.record(commands);
    return listed;
}

ListedProps PropCulling::cullOccluded(gpu::Commands& commands, const FrameContext& context, const PropSet& props,
                                      HiZPyramid pyramid) const {
    commands.beginPass("occlusion");
    commands.bind(shaders::render::occlusion_cull_props_comp, {pyramid.phase()},
                  gpu::joined(props.tables(), {occludeeLists_.begin(commands), gpu::storage(listOfOccludee_),
                                               gpu::sampled(pyramid.image)}),
                  context.frameSet);
    commands.push(props.count());
    commands.dispatch(props.count());

    IndirectArguments arguments(occludeeLists_.compact(commands, {kOccludeeListCount, props.count()}),
                                occludeeArguments_);
    ListedProps listed{.seen = arguments.invocationEach({0, kOccludeeListCount}),
                       .camera = requestPropDraws(arguments, props, 0, 0, kListComputeProps)};
    arguments.record(commands);
    return listed;
}

} // namespace froblins::render
