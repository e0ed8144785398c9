#include "app/benchmark/drawn_scene.hpp"

#include <deque>

#include "app/demo/capacity.hpp"
#include "app/demo/frame_queue.hpp"
#include "app/demo/live_scene.hpp"
#include "app/recording/metrics_recorder.hpp"
#include "app/recording/screenshot.hpp"
#include "core/cache.hpp"
#include "crowd/agent_states.hpp"
#include "render/renderer.hpp"

namespace froblins::app {
namespace {

/// Each take opens with frames that are not timed. Shaders compile in them, and occlusion culling, which starts from
/// what showed in the frame before, recovers from the cut.
constexpr std::uint32_t kLeadInFrames = 2;

/// A frame with its own copy of all that moves.
struct KeptFrame {
    render::Frame frame;
    gpu::Buffer agents;
    std::vector<content::Hazard> hazards;
};

class DrawnScene {
public:
    DrawnScene(gpu::Device& device, const BenchmarkScene& scene, Content content)
        : device_(device), scene_(scene), size_(scene.drawing.pictureSize()),
          settings_(resolveSettings(scene.drawing.settings, device.adapter())), models_(std::move(content.models)),
          live_(device, std::move(content.world), models_, scene.drawing), renderer_(device, live_.world(), models_),
          recorder_({}), result_{.lapLength = count32(scene.takes) * scene.timedCount},
          frames_(device, [this](const FrameRecord& frame) { onFinished(frame); }) {}

    SceneResult run(const Allowance& allowance) {
        drawFirstLap(allowance);
        while (result_.hasWholeLap() &&
               allowance.hasRoomFor(result_.lapMs.front() * static_cast<double>(kept_.size()))) {
            for (std::size_t index = 0; index < kept_.size(); ++index) {
                draw(index, index % takeLength() >= kLeadInFrames);
                allowance.progress(1.0);
            }
        }
        frames_.drain();
        describe();
        return std::move(result_);
    }

private:
    std::uint32_t takeLength() const { return kLeadInFrames + scene_.timedCount; }

    void drawFirstLap(const Allowance& allowance) {
        const auto lapFrames = static_cast<double>(scene_.takes.size() * takeLength());
        const auto isSpentAt = [&](std::size_t index) {
            const double frameMs = quickestMs_.value_or(0.0);
            return allowance.isSpent(3.0 * frameMs, (lapFrames - static_cast<double>(index)) * frameMs);
        };
        for (const float seconds : scene_.takes) {
            const std::size_t first = kept_.size();
            if (first > 0 && isSpentAt(first)) {
                return;
            }
            keepTake(seconds, [&] { allowance.progress(static_cast<double>(first) / lapFrames); });
            bool isCut = false;
            for (std::size_t index = first; index < kept_.size() && !isCut; ++index) {
                // Once the time is spent, one more frame is timed, so that there is a figure at all.
                isCut = index > first && isSpentAt(index);
                draw(index, isCut || index >= first + kLeadInFrames);
                allowance.progress(static_cast<double>(index + 1) / lapFrames);
            }
            frames_.drain();
            const content::ColorImage picture = readPicture(renderer_.output());
            result_.checksum = cache::hashBytes(result_.checksum, gpu::bytesOf(picture.cells()));
            if (isCut) {
                return;
            }
        }
    }

    /// Steps the scene up to a take and through it.
    void keepTake(float seconds, const std::function<void()>& progress) {
        const auto first = static_cast<std::uint64_t>(std::lround(seconds * shared::kStepsPerSecond));
        gpu::Commands commands(device_);
        while (live_.crowd().stepCount() < first + takeLength()) {
            const bool isKept = live_.crowd().stepCount() >= first;
            if (scene_.turnDegreesAStep != 0.0F) {
                live_.camera().look({glm::radians(scene_.turnDegreesAStep), 0.0F});
            }
            commands.begin();
            const render::Frame frame = live_.advance(commands, {}, size_);
            if (isKept) {
                KeptFrame& kept = kept_.emplace_back(KeptFrame{frame,
                                                               crowd::makeAgentBuffer(device_, frame.agentCount),
                                                               {frame.hazards.begin(), frame.hazards.end()}});
                kept.frame.settings = settings_;
                kept.frame.agents = &kept.agents;
                kept.frame.hazards = kept.hazards;
                commands.barrier(gpu::kAnything, gpu::kTransferRead);
                commands.copy(*frame.agents, kept.agents);
            }
            commands.submit();
            commands.wait();
            progress();
        }
    }

    void draw(std::size_t index, bool isTimed) {
        FrameQueue::Slot& slot = frames_.begin();
        if (index % takeLength() == 0) {
            renderer_.forgetLods(slot.commands);
        }
        renderer_.record(slot.commands, kept_[index].frame, size_);
        renderer_.readCounts(slot.commands,
                             [counts = &slot.record.counts](const render::FrameCounts& drawn) { *counts = drawn; });
        areTimed_.push_back(isTimed);
        frames_.submit();
    }

    void onFinished(const FrameRecord& frame) {
        const bool isTimed = areTimed_.front();
        areTimed_.pop_front();
        quickestMs_ = std::min(quickestMs_.value_or(frame.frameMs), frame.frameMs);
        if (!isTimed) {
            return;
        }
        if (!result_.hasWholeLap()) {
            const render::FrameCounts& counts = frame.counts;
            const std::array<std::uint64_t, 5> drawn = {counts.lodNear, counts.lodMid, counts.lodFar,
                                                        counts.lodImpostor, counts.triangles};
            result_.checksum = cache::hashBytes(result_.checksum, gpu::bytesOf(drawn));
            lapTriangles_ += counts.triangles;
        }
        result_.addTime(frame.frameMs);
        recorder_.add(frame);
    }

    void describe() {
        result_.agents = live_.crowd().agentCount();
        result_.triangles = lapTriangles_ / std::min<std::uint64_t>(result_.times.count(), result_.lapLength);
        Summary& summary = result_.summary;
        summary.text("scene", scene_.drawing.world.scene).text("camera", scene_.drawing.camera);
        summary.count("agents", result_.agents).count("width", size_.x).count("height", size_.y);
        summary.object("settings", describeSettings(settings_)).count("triangles", result_.triangles);
        recorder_.addStatistics(summary);

        const Settings asked = scene_.drawing.settings.resolve(render::Quality::High);
        const bool wantsShaders = asked.tess != render::TessMode::Instanced && asked.tess != render::TessMode::Off;
        if (wantsShaders && !device_.adapter().hasTessellation()) {
            result_.departures.emplace_back("the device has no tessellation shaders");
        }
        if (asked.raster != settings_.raster) {
            result_.departures.emplace_back("the device cannot run the hybrid rasteriser");
        }
        if (models_.hasSmallMaps) {
            result_.departures.emplace_back("the textures were made smaller to fit");
        }
    }

    gpu::Device& device_;
    const BenchmarkScene& scene_;
    uvec2 size_;
    Settings settings_;
    content::SceneModels models_;
    LiveScene live_;
    render::Renderer renderer_;
    std::deque<KeptFrame> kept_;
    std::deque<bool> areTimed_; ///< Of the frames in flight
    std::optional<double> quickestMs_;
    MetricsRecorder recorder_;
    SceneResult result_;
    std::uint64_t lapTriangles_ = 0;
    FrameQueue frames_; ///< Last, so that it waits for the GPU before the rest is destroyed
};

} // namespace

SceneResult timeDrawing(gpu::Device& device, const BenchmarkScene& scene, const Allowance& allowance) {
    const DrawingOptions& drawing = scene.drawing;
    Content content = loadContent(device.adapter(), drawing);
    const std::uint64_t keptFrames = scene.takes.size() * (kLeadInFrames + scene.timedCount);
    fitDrawingMemory(device, drawing, content.world, content.models,
                     {.renderers = {resolveSettings(drawing.settings, device.adapter())},
                      .size = drawing.pictureSize(),
                      .readsPicture = true,
                      .otherBytes = keptFrames * sizeof(shared::Agent) * content::agentsIn(content.world.groups)});
    return DrawnScene(device, scene, std::move(content)).run(allowance);
}

} // namespace froblins::app
