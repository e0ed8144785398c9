#pragma once

#include <optional>
#include <vector>

#include "content/land/load_world.hpp"
#include "render/renderer.hpp"
#include "shaders/common/agent.h"

namespace froblins::test {

const content::Character& froblin();

/// An agent that has been at `action` for a long time.
shared::Agent standingAgent(std::uint32_t id, vec2 position, float heading = 0.0F,
                            std::uint32_t action = shared::kActionIdle);

/// Agents in every action and heading, spread over a rectangle.
std::vector<shared::Agent> scatteredAgents(std::uint32_t count, content::Rect area, std::uint32_t seed);

struct Shot {
    content::ColorImage picture;
    render::FrameCounts counts;
};

/// A renderer with a crowd that the test places itself.
class Rig {
public:
    explicit Rig(const std::string& scene, const content::Character& character = froblin());
    /// The world's groups say which character each id is.
    Rig(content::World built, const content::SceneModels& models);

    void place(const std::vector<shared::Agent>& agents);

    /// One character in the middle of the world, filling the picture.
    void posePortrait(std::uint32_t action = shared::kActionIdle, float seconds = 0.0F);

    Shot shoot(uvec2 size);

    /// The depth buffer of a frame, which must have one sample a pixel.
    Grid<float> shootDepth(uvec2 size);

    /// Draws a frame, and returns the driver's own count of its triangles, less the one that shows the picture. It does
    /// not see those of the compute rasteriser. Check canCountTriangles() first.
    std::uint64_t countTriangles(uvec2 size);

    content::World world;
    render::Renderer renderer;
    render::Frame frame; ///< Starts at the `low` preset

private:
    gpu::Buffer agents_;
};

bool canCountTriangles();
bool hasHybridRaster();

std::size_t differingPixels(const content::ColorImage& a, const content::ColorImage& b);
std::size_t countPixels(const content::ColorImage& picture, content::Rgba8 color);
double meanSquaredError(const content::ColorImage& a, const content::ColorImage& b);
double psnr(const content::ColorImage& a, const content::ColorImage& b);

} // namespace froblins::test
