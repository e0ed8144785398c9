#pragma once

#include <array>

#include "app/image_difference.hpp"
#include "app/recording/frame_record.hpp"
#include "app/stage.hpp"
#include "render/renderer.hpp"

namespace froblins::app {

/// Submits, waits, and returns the milliseconds that the work took: by the GPU's own clock, where it has one.
double submitAndTime(gpu::Commands& commands);

/// One side of a comparison. It has a renderer to itself, so that neither side inherits the other's LODs or targets.
class Side {
public:
    Side(gpu::Device& device, const Stage& stage, const content::Character& character, const SettingsRequest& request,
         std::string name);

    /// Draws a frame and waits for it.
    void draw(Stage& stage, render::Frame frame, uvec2 size);
    /// Counts the last frame drawn, and returns its time.
    double keep();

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

struct Verdict {
    Series ratios;         ///< The first side's time over the second's, frame by frame
    ImageDifference worst; ///< Of the frame with the largest error
};

/// Steps the stage and has both sides draw each frame, taking turns to go first. The step itself is not timed.
Verdict alternate(gpu::Device& device, Stage& stage, std::array<Side, 2>& sides, const ShotOptions& shot);
/// The same, for a caller who wants the frames compared so far even if it throws.
void alternate(gpu::Device& device, Stage& stage, std::array<Side, 2>& sides, const ShotOptions& shot,
               Verdict& verdict);

Summary describeComparison(const gpu::Device& device, const ShotOptions& shot, Stage& stage,
                           const std::array<Side, 2>& sides, const Verdict& verdict);

} // namespace froblins::app
