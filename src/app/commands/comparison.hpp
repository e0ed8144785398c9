#pragma once

#include <array>

#include "app/demo/live_scene.hpp"
#include "app/recording/frame_record.hpp"
#include "app/recording/image_difference.hpp"
#include "render/renderer.hpp"

namespace froblins::app {

/// Submits, waits, and returns the milliseconds that the work took: by the GPU's own clock, where it has one.
double submitAndTime(gpu::Commands& commands);

/// A or B of a comparison. Each has its own renderer, so that neither inherits the other's LODs or targets.
class Variant {
public:
    Variant(gpu::Device& device, const LiveScene& scene, const content::SceneModels& models,
            const SettingsRequest& request, std::string name);

    /// Draws a frame and waits for it.
    void draw(LiveScene& scene, render::Frame frame, uvec2 size);
    /// Adds the last frame drawn to the statistics, and returns its time.
    double countLastFrame();

    content::ColorImage picture() const;
    Summary summary() const;
    /// A line of the closing table.
    std::string row() const;

private:
    std::string name_;
    Settings settings_;
    render::Renderer renderer_;
    gpu::Commands commands_;
    FrameRecord latest_;
    Series ms_;
    Series triangles_;
    std::vector<Series> passMs_{passNames().size()};
};

struct ComparisonResult {
    Series ratios;         ///< The first variant's time over the second's, frame by frame
    ImageDifference worst; ///< Of the frame with the largest error
};

/// Steps the scene and has both variants draw each frame, taking turns to go first. The step itself is not timed.
ComparisonResult compareInterleaved(gpu::Device& device, LiveScene& scene, std::array<Variant, 2>& variants,
                                    const DrawingOptions& drawing);
/// The same, for a caller who wants the frames compared so far even if it throws.
void compareInterleaved(gpu::Device& device, LiveScene& scene, std::array<Variant, 2>& variants,
                        const DrawingOptions& drawing, ComparisonResult& result);

Summary describeComparison(const gpu::Device& device, const DrawingOptions& drawing, LiveScene& scene,
                           const std::array<Variant, 2>& variants, const ComparisonResult& result);

} // namespace froblins::app
