#include "app/commands/loading_screen.hpp"

#include <cctype>
#include <future>

#include "app/commands/interrupt.hpp"
#include "app/panel/widgets.hpp"
#include "core/log.hpp"

namespace froblins::app {
namespace {

using theme::em;
using Clock = std::chrono::steady_clock;

constexpr vec4 kBackground{0.055F, 0.075F, 0.08F, 1.0F};
/// A software driver takes its time for these frames from the loading.
constexpr std::chrono::milliseconds kFramePeriod{90};

gpu::DeviceOptions withoutMemoryLimit(gpu::DeviceOptions options) {
    options.memoryLimit = 0;
    return options;
}

/// A job of unknown length gets a block that slides to and fro.
void progressBar(std::optional<float> share) {
    const auto [corner, size] = widgets::takeStrip(em(0.45F));
    const float seconds =
        std::chrono::duration<float>(Clock::now().time_since_epoch() % std::chrono::seconds(3)).count();
    const float width = share.value_or(0.25F) * size.x;
    const float start = share ? 0.0F : (size.x - width) * (0.5F - 0.5F * std::cos(2.0F * kPi * seconds / 3.0F));
    widgets::fillRectangle(corner, size, theme::withAlpha(theme::kWell, 36), size.y);
    widgets::fillRectangle(corner + vec2(start, 0.0F), {width, size.y}, theme::kGold, size.y);
}

void layOut(log::Job job) {
    const float width = std::min(em(26.0F), theme::pictureSize().x);
    ImGui::SetNextWindowPos(theme::toImGui(glm::floor(0.5F * theme::pictureSize() - vec2(0.5F * width, em(5.5F)))));
    ImGui::SetNextWindowSize({width, em(14.0F)});
    ImGui::Begin("loading", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoBackground);
    widgets::title("Froblins");
    job.name = job.name.empty() ? "Starting" : job.name;
    job.name.front() = static_cast<char>(std::toupper(job.name.front()));
    widgets::text(job.name);
    if (job.share) {
        widgets::textAtRight(fmt::format("{:.0f}%", 100.0F * *job.share), theme::kDimText);
    }
    progressBar(job.share);
    ImGui::Dummy({0.0F, em(0.3F)});
    widgets::paragraph("What is baked now is kept, so the next start is quicker. In the demo, F2 starts a guided tour "
                       "and F1 lists the keys.",
                       theme::kDimText);
    ImGui::End();
}

} // namespace

LoadingScreen::LoadingScreen(Window& window, gpu::DeviceOptions device, float scale)
    : window_(window), scale_(scale), device_(window.withSurface(withoutMemoryLimit(std::move(device)))),
      canvas_(device_), commands_(device_), swapchain_(device_) {
    window.show();
    draw();
}

void LoadingScreen::showDuring(const std::function<void()>& load, const std::function<void()>& abandon) {
    std::future<void> loading = std::async(std::launch::async, load);
    while (loading.wait_for(kFramePeriod) != std::future_status::ready) {
        if (window_.isQuitPending() || interrupted()) {
            abandon();
        }
        draw();
    }
    loading.get();
}

// Without vsync, since presenting to a hidden window could otherwise block.
void LoadingScreen::draw() {
    const uvec2 windowSize = window_.size();
    const std::optional<uvec2> size =
        windowSize.x > 0 && windowSize.y > 0 ? swapchain_.prepare(windowSize, false) : std::nullopt;
    const std::optional<Swapchain::Target> target = size ? swapchain_.acquire() : std::nullopt;
    if (!target) {
        return;
    }
    if (picture_.handle() == VK_NULL_HANDLE || picture_.size() != *size) {
        picture_ = {device_, "loading screen", {.size = *size, .usage = VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT}};
    }
    canvas_.fit(*size, scale_);
    ImGui::NewFrame();
    layOut(log::currentJob());

    commands_.begin();
    commands_.clear(picture_, kBackground);
    canvas_.record(commands_, picture_);
    commands_.blit(picture_, *target->image, VK_FILTER_NEAREST);
    commands_.transition(*target->image, gpu::kPresent);
    commands_.submit(target->acquired, target->drawn);
    swapchain_.present(*target);
    commands_.wait();
}

} // namespace froblins::app
