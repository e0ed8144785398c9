#include "app/panel/marks.hpp"

#include <algorithm>

#include "app/camera/direction.hpp"
#include "app/camera/ground_pick.hpp"
#include "app/panel/widgets.hpp"
#include "content/character_options.hpp"

namespace froblins::app::marks {
namespace {

using theme::em;
using theme::pictureSize;
using theme::toImGui;

constexpr int kRingPoints = 48;
constexpr ImU32 kRouteColor = IM_COL32(110, 220, 255, 255);
constexpr ImU32 kOutlineColor = IM_COL32(0, 0, 0, 110);

/// In the order of crowd::kStateNames.
constexpr std::array<std::string_view, crowd::kStateNames.size()> kStatePhrases = {"standing",
                                                                                   "walking to its goal",
                                                                                   "cut off from its goal",
                                                                                   "going to a mine",
                                                                                   "digging for gold",
                                                                                   "carrying gold to town",
                                                                                   "delivering gold",
                                                                                   "going to eat",
                                                                                   "eating",
                                                                                   "going to bed",
                                                                                   "sleeping",
                                                                                   "fleeing a ghost",
                                                                                   "waiting to enter"};

/// Draws in world space, through the frame's camera.
class Pen {
public:
    explicit Pen(LiveScene& scene) : view_(scene.camera().view()), terrain_(scene.world().terrain) {}

    /// A dark edge keeps it legible on any ground.
    void polyline(std::span<const vec3> points, ImU32 color, float ems = 0.14F) const {
        for (const auto& [ink, width] : {std::pair(kOutlineColor, em(ems) + 2.0F), std::pair(color, em(ems))}) {
            for (std::size_t i = 0; i + 1 < points.size(); ++i) {
                if (const auto ends = pixelsOfLine(view_, points[i], points[i + 1], pictureSize())) {
                    canvas_.AddLine(toImGui((*ends)[0]), toImGui((*ends)[1]), ink, width);
                }
            }
        }
    }

    void ring(vec2 centre, float radius, ImU32 color) const {
        std::array<vec3, kRingPoints + 1> points{};
        for (std::size_t i = 0; i < points.size(); ++i) {
            points[i] = terrain_.pointAt(
                centre + radius * content::directionOf(2.0F * kPi * static_cast<float>(i) / kRingPoints));
        }
        polyline(points, color);
    }

    /// A label with a pointer, whose tip is at `point`.
    void pin(vec3 point, const std::string& label, ImU32 color) const {
        if (const std::optional<vec2> tip = pixelOf(view_, point, pictureSize())) {
            const vec2 base = *tip - vec2(0.0F, em(0.7F));
            const vec2 half(em(0.45F), 0.0F);
            canvas_.AddTriangleFilled(toImGui(base - half), toImGui(base + half), toImGui(*tip), color);
            widgets::plate(canvas_, label, base - vec2(0.0F, em(0.15F)), {0.5F, 1.0F});
        }
    }

    void placed(const ToolInfo& tool, vec2 position, float radius) const {
        ring(position, radius, theme::kGold);
        pin(terrain_.pointAt(position, radius), std::string(tool.name), theme::kGold);
    }

private:
    const content::Viewpoint& view_;
    const content::Heightfield& terrain_;
    ImDrawList& canvas_ = *ImGui::GetBackgroundDrawList();
};

/// From where it stands now, with the steps of the grid smoothed out.
std::vector<vec3> routeLine(const CameraController::Followed& followed, const content::Heightfield& terrain) {
    constexpr std::ptrdiff_t kReach = 3;
    const std::span<const vec2> route = followed.route;
    std::vector<vec3> line = {followed.feet};
    for (std::ptrdiff_t i = std::min(kReach, std::ssize(route) - 1); i < std::ssize(route); ++i) {
        const std::ptrdiff_t reach = std::min({kReach, i, std::ssize(route) - 1 - i});
        vec2 sum(0.0F);
        std::ranges::for_each(route.subspan(i - reach, 2 * reach + 1), [&](vec2 point) { sum += point; });
        line.push_back(terrain.pointAt(sum / static_cast<float>(2 * reach + 1)));
    }
    return line;
}

std::string describeState(const shared::Agent& agent, bool isReplay) {
    if (shared::agentIsGone(agent)) {
        return "gone";
    }
    const std::string_view doing =
        isReplay ? content::kActionNames[shared::agentAction(agent)] : kStatePhrases[crowd::stateOf(agent)];
    return fmt::format("{}, {:.1f} m/s", doing, glm::length(agent.velocity));
}

} // namespace

void toolRing(LiveScene& scene, const ToolInfo& tool, vec2 cursor) {
    if (const auto centre = pickGround(scene.camera().view(), cursor, pictureSize(), scene.world().terrain)) {
        Pen(scene).ring(*centre, tool.radius, isInside(scene.world(), *centre) ? theme::kGold : theme::kDimText);
    }
}

void placedThings(Demo& demo) {
    const Pen pen(demo.scene());
    for (const EditHistory::Edit& edit : demo.edits()) {
        if (edit.place) {
            pen.placed(*std::ranges::find(kTools, edit.name, &ToolInfo::name), edit.place->position,
                       edit.place->radius);
        }
    }
    for (const content::Hazard& hazard : demo.scene().crowd().hazards()) {
        if (hazard.isPlaced) {
            pen.placed(infoOf(hazard.kind == content::HazardKind::Ghost ? Tool::Ghost : Tool::Poison), hazard.position,
                       hazard.radius);
        }
    }
}

void followed(LiveScene& scene) {
    const std::optional<CameraController::Followed> followed = scene.camera().followed();
    if (!followed) {
        return;
    }
    const Pen pen(scene);
    if (followed->route.size() > 1) {
        pen.polyline(routeLine(*followed, scene.world().terrain), kRouteColor, 0.22F);
        pen.ring(followed->route.back(), 0.4F * followed->height, kRouteColor);
    }
    pen.ring(groundOf(followed->feet), 0.5F * followed->height, theme::kGold);
    pen.pin(followed->feet + 1.15F * followed->height * kUp,
            fmt::format("#{}: {}", followed->agent.id, describeState(followed->agent, scene.replay() != nullptr)),
            theme::kGold);
}

void frozenCamera(LiveScene& scene) {
    const content::Viewpoint& frozen = *scene.frozenCamera;
    const content::World& world = scene.world();
    const vec2 size = pictureSize();
    const render::PictureArea inset = render::frozenViewInset(size);
    ImDrawList& canvas = *ImGui::GetBackgroundDrawList();

    // An edge of the frustum ends on the ground, or else beyond the world.
    const auto endOfRay = [&](vec2 pixel) {
        const std::optional<vec2> ground = pickGround(frozen, pixel, size, world.terrain);
        return ground ? world.terrain.pointAt(*ground)
                      : frozen.eye + 4.0F * glm::length(world.size) * rayThrough(frozen, pixel, size);
    };
    const Pen pen(scene);
    const std::array<vec2, 5> corners = {{{0.0F, 0.0F}, {size.x, 0.0F}, size, {0.0F, size.y}, {0.0F, 0.0F}}};
    std::vector<vec3> window;
    for (std::size_t side = 0; side + 1 < corners.size(); ++side) {
        window.push_back(frozen.eye + 1.5F * rayThrough(frozen, corners[side], size));
        pen.polyline(std::array{frozen.eye, endOfRay(corners[side])}, theme::kText, 0.1F);
    }
    window.push_back(window.front());
    pen.polyline(window, theme::kText);
    if (glm::distance(scene.camera().view().eye, frozen.eye) > 3.0F) {
        pen.pin(frozen.eye + 0.2F * kUp, "frozen camera", theme::kText);
    }
    canvas.AddRect(toImGui(vec2(inset.corner) - 1.0F), toImGui(vec2(inset.corner + inset.size) + 1.0F), theme::kText,
                   0.0F, 0, 2.0F);
}

} // namespace froblins::app::marks
