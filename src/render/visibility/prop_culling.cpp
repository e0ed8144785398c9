#include "render/visibility/prop_culling.hpp"

#include <algorithm>
#include <ranges>

#include "render_shaders.hpp"
#include "shaders/render/frame/visibility_buffer.h"

namespace froblins::render {
namespace {

using namespace shared;

constexpr std::uint32_t kPropViewCount = kListComputeProps / kPropLodCount;

/// The least radius on screen, in pixels, for each LOD.
constexpr ByQuality<vec3> kPropPixels = {{{230.0F, 48.0F, 3.5F}, {130.0F, 30.0F, 2.6F}, {100.0F, 24.0F, 2.0F}}};
/// The same in the static shadow map's texels. It is too coarse to show the finest LOD.
constexpr vec3 kStaticMapTexels{1e9F, 8.0F, 0.8F};

/// A prop whose radius on screen is this share of the picture's height hides enough to be drawn as an occluder.
constexpr float kOccluderShare = 0.05F;

LodThresholds propThresholds(vec3 least) {
    return {{vec4(least, 0.0F), vec4(0.0F)}};
}

std::size_t commandsForViews(const PropSet& props, std::uint32_t views) {
    return 1 + (props.models().size() + 1) * kPropLodCount * views;
}

PropDraws requestPropDraws(IndirectArguments& arguments, const PropSet& props, std::uint32_t firstList,
                           std::optional<std::uint32_t> firstComputeList) {
    PropDraws view;
    for (std::uint32_t lod = 0; lod < kPropLodCount && firstComputeList; ++lod) {
        view.inCompute[lod] =
            arguments.invocationsEach(oneList(*firstComputeList + lod), props.invocationsPerProp(lod));
    }
    std::array<gpu::BufferRange, kPropLodCount>& draws = view.draws;
    for (std::uint32_t lod = 0; lod < kPropLodCount; ++lod) {
        for (const PropSet::Model& model : props.paintedModels()) {
            if (lod < model.lods.size() && model.endProp > model.firstProp) {
                const gpu::BufferRange draw =
                    arguments.drawInstances(firstList + lod, model.firstProp, model.endProp, model.lods[lod]);
                draws[lod] = {draw.handle, draw.offset - draws[lod].size, draws[lod].size + draw.size};
            }
        }
    }
    for (const PropSet::Model& model : props.models().subspan(props.paintedModels().size())) {
        gpu::BufferRange& all = view.imported.emplace_back();
        for (std::uint32_t lod = 0; lod < kPropLodCount && model.endProp > model.firstProp; ++lod) {
            const gpu::BufferRange draw =
                arguments.drawInstances(firstList + lod, model.firstProp, model.endProp, model.lods[lod]);
            all = {draw.handle, draw.offset - all.size, all.size + draw.size};
        }
    }
    return view;
}

/// The visibility buffer has only so many bits to name a prop with, and a dispatch so many invocations.
std::uint32_t computeViews(const FrameContext& context, const PropSet& props) {
    const std::uint32_t camera = props.count() <= 1U << (kSurfaceBits - kPropTriangleBits) ? 1U : 0U;
    const bool fitsDispatch = std::ranges::all_of(std::views::iota(0U, kPropLodCount), [&](std::uint32_t lod) {
        return props.count() <= kMostInterleavedInvocations / props.invocationsPerProp(lod);
    });
    return context.isHybrid && fitsDispatch ? camera | ((1U << kMaxCascades) - 1U) << 1U : 0U;
}

} // namespace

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
    commands.push(PropLodPolicy{.inView = propThresholds(pick(kPropPixels, context.settings.worldDetail)),
                                .inStaticMap = propThresholds(kStaticMapTexels),
                                .occluderPixels = kOccluderShare * context.uniforms.targetSize.y,
                                .propCount = props.count(),
                                .listsStaticCasters = listsStaticCasters,
                                .computeViews = computeViews(context, props)});
    commands.dispatch(props.count());

    IndirectArguments arguments(frustumLists_.compact(commands, {kPropListCount, props.count()}), frustumArguments_);
    ListedProps listed{.all = arguments.invocationEach({0, kListComputeProps}),
                       .camera = requestPropDraws(arguments, props, 0, kListComputeProps)};
    for (std::uint32_t view = 0; view < kMaxShadowLayers; ++view) {
        if (view == kStaticShadowView ? listsStaticCasters : view < context.uniforms.cascadeCount) {
            const std::uint32_t first = firstPropListOfShadowView(view);
            listed.shadowViews[view] =
                requestPropDraws(arguments, props, first,
                                 view == kStaticShadowView ? std::nullopt : std::optional(kListComputeProps + first));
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
    ListedProps listed{.all = arguments.invocationEach({0, kPropLodCount}),
                       .camera = requestPropDraws(arguments, props, 0, kPropLodCount)};
    arguments.record(commands);
    return listed;
}

} // namespace froblins::render
