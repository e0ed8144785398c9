#include "render/lighting/sky.hpp"

#include <algorithm>
#include <cmath>

#include "content/world.hpp"
#include "gpu/blocking.hpp"
#include "render_shaders.hpp"

namespace froblins::render {
namespace {

constexpr int kSides = 20;
constexpr std::uint32_t kRingCorners = 6 * kSides;
/// Degrees; closest together where the colour changes fastest.
constexpr std::array<float, 12> kElevations = {-90, -8, 0, 2.5F, 5, 9, 14, 21, 30, 43, 62, 90};

std::vector<vec3> domeTriangles() {
    std::vector<vec3> corners;
    for (std::size_t ring = 0; ring + 1 < kElevations.size(); ++ring) {
        for (int side = 0; side < kSides; ++side) {
            for (const ivec2 step : {ivec2(0, 0), ivec2(1, 0), ivec2(0, 1), ivec2(0, 1), ivec2(1, 0), ivec2(1, 1)}) {
                const float elevation = glm::radians(kElevations.at(ring + step.y));
                const vec2 level =
                    std::max(std::cos(elevation), 0.0F) *
                    content::directionOf(2.0F * kPi * static_cast<float>((side + step.x) % kSides) / kSides);
                corners.emplace_back(level.x, std::sin(elevation), level.y);
            }
        }
    }
    return corners;
}

} // namespace

Sky::Sky(gpu::Device& device, const gpu::Image& clouds, bool outdoors)
    : clouds_(clouds), outdoors_(outdoors),
      dome_(gpu::uploadBuffer(device, "sky dome", gpu::bytesOf(domeTriangles()))) {}

void Sky::draw(gpu::Commands& commands, const FrameContext& context, float lowestSkyline) const {
    commands.beginPass("sky");
    const gpu::GraphicsSpec spec{.shaders = {&shaders::render::sky_vert, &shaders::render::sky_frag},
                                 .constants = context.constants.with({{shared::kIdOutdoors, outdoors_}}),
                                 .targets = context.sceneTargets,
                                 .streams = {{sizeof(vec3), false, {{VK_FORMAT_R32G32B32_SFLOAT, 0}}}},
                                 .depth = gpu::Depth::Test};
    commands.bind(spec, {gpu::sampled(clouds_, gpu::Filter::Bilinear, gpu::Wrap::Repeat, 0)}, context.frameSet);
    commands.bindVertices(0, dome_);
    // Rings that the ground is sure to cover would only cost depth tests.
    const auto above = std::ranges::upper_bound(kElevations, glm::degrees(std::atan(lowestSkyline)));
    const auto first = static_cast<std::uint32_t>(std::max(above - kElevations.begin() - 1, std::ptrdiff_t{0}));
    commands.draw((count32(kElevations) - 1 - first) * kRingCorners, 1, first * kRingCorners);
}

} // namespace froblins::render
