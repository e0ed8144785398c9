#include "content/land/cameras.hpp"

#include <algorithm>
#include <cmath>

#include "content/land/cells.hpp"
#include "core/random.hpp"

namespace froblins::content {
namespace {

constexpr float kEyeLevel = 1.7F; ///< Metres: just over a Froblin's head
constexpr float kHeadHeight = 1.0F;

/// The middle of the action: the first town, or where the largest group starts.
vec2 busiestPoint(const World& world) {
    const auto town = std::ranges::find(world.sites, SiteKind::Town, &Site::kind);
    if (town != world.sites.end()) {
        return town->position;
    }
    const auto group = std::ranges::max_element(world.groups, {}, &Group::count);
    return group == world.groups.end() ? 0.5F * world.size : 0.5F * (group->rect.min + group->rect.max);
}

bool isInAProp(const World& world, vec2 ground) {
    return std::ranges::any_of(world.props, [&](const Prop& prop) {
        return glm::distance(prop.position, ground) < extentOf(prop).radius + 1.0F;
    });
}

/// Looks at the middle of the action from a clear spot near it, with the sun to one side if that can be had.
Viewpoint crowdCamera(const World& world) {
    constexpr int kBearings = 12;
    const vec2 centre = busiestPoint(world);
    const float distance = std::min(world.sites.empty() ? 7.0F : 13.0F, 0.4F * std::max(world.size.x, world.size.y));
    const vec3 target = world.terrain.pointAt(centre, 0.6F);
    const auto bearingOf = [&](int index) {
        return glm::radians(world.sun.azimuthDegrees + 55.0F) + 2.0F * kPi * static_cast<float>(index) / kBearings;
    };
    for (int index = 0; index < kBearings; ++index) {
        const vec2 ground = centre + distance * directionOf(bearingOf(index));
        const vec3 eye = world.terrain.pointAt(ground, kEyeLevel);
        if (isOpen(world, ground, 0.5F) && !isInAProp(world, ground) && !groundHides(world, eye, target)) {
            return {eye, target, 50.0F};
        }
    }
    return {world.terrain.pointAt(centre + distance * directionOf(bearingOf(0)), 3.0F * kEyeLevel), target, 50.0F};
}

/// In the studio, from before its subject. Elsewhere, over the heads near the crowd camera, for the tour to pass.
Viewpoint portraitCamera(const World& world) {
    const vec2 sunnySide = directionOf(glm::radians(world.sun.azimuthDegrees + 60.0F));
    if (world.backdrop == Backdrop::Studio) {
        const vec2 subject = busiestPoint(world);
        return {world.terrain.pointAt(subject + 2.3F * sunnySide, 0.85F), world.terrain.pointAt(subject, 0.5F), 32.0F};
    }
    const Viewpoint& crowd = world.cameras.at("crowd");
    const vec3 near = glm::mix(crowd.eye, crowd.target, 0.4F);
    const vec2 subject(near.x, near.z);
    return {world.terrain.pointAt(subject + 3.0F * sunnySide, kEyeLevel), world.terrain.pointAt(subject, 0.7F), 36.0F};
}

/// The share of a view's width in which ground close to the eye fills the lower half of the picture.
float shareWalledIn(const World& world, vec3 eye, float heading) {
    constexpr int kRays = 7;
    int walled = 0;
    for (int ray = 0; ray < kRays; ++ray) {
        const vec2 way = 18.0F * directionOf(heading + 1.1F * (static_cast<float>(ray) / (kRays - 1) - 0.5F));
        walled += groundHides(world, eye, eye + vec3(way.x, -4.0F, way.y)) ? 1 : 0;
    }
    return static_cast<float>(walled) / kRays;
}

/// Of many viewpoints on the ground that face the middle of the action, one with an open foreground and the sun to its
/// back, from which the land hides about half of the heads.
Viewpoint ridgeCamera(const World& world) {
    constexpr int kHeads = 60;
    constexpr int kTries = 300;
    constexpr float kBestShareHidden = 0.45F;
    const vec2 centre = busiestPoint(world);
    Random random(0);
    std::vector<vec3> heads;
    for (int attempt = 0; attempt < 20 * kHeads && heads.size() < kHeads; ++attempt) {
        const vec2 ground = centre + 45.0F * vec2{random.uniform(-1.0F, 1.0F), random.uniform(-1.0F, 1.0F)};
        if (isOpen(world, ground)) {
            heads.push_back(world.terrain.pointAt(ground, kHeadHeight));
        }
    }
    heads.push_back(world.terrain.pointAt(centre, kHeadHeight));
    Viewpoint best;
    float bestMiss = kInfinity;
    for (int attempt = 0; attempt < kTries; ++attempt) {
        const float distance = random.uniform(35.0F, 130.0F);
        const vec2 ground = centre + distance * directionOf(random.uniform(0.0F, 2.0F * kPi));
        const vec3 eye = world.terrain.pointAt(ground, 2.0F * kEyeLevel);
        const auto hidden = std::ranges::count_if(heads, [&](vec3 head) { return groundHides(world, eye, head); });
        const float share = static_cast<float>(hidden) / static_cast<float>(heads.size());
        const float heading = headingOf(centre - ground);
        const float miss = std::abs(share - kBestShareHidden) + 0.004F * distance + shareWalledIn(world, eye, heading) +
                           0.15F * std::cos(heading - glm::radians(world.sun.azimuthDegrees));
        if (miss < bestMiss && !isInAProp(world, ground) &&
            !isInAProp(world, glm::mix(ground, centre, 3.0F / distance))) {
            bestMiss = miss;
            best = {eye, world.terrain.pointAt(centre, 2.0F * kEyeLevel), 45.0F};
        }
    }
    return bestMiss < kInfinity ? best : crowdCamera(world);
}

bool isFloorPlan(const World& world) {
    return !world.goals.empty() || std::ranges::count(world.walls.cells(), 0) != std::ssize(world.walls.cells());
}

/// All of a world, less any rim of hills beyond the last site that nobody has a reason to climb.
Rect livedInPart(const World& world) {
    constexpr float kRim = 8.0F; // Metres
    if (world.sites.empty() || isFloorPlan(world)) {
        return {.max = world.size};
    }
    Rect part{world.size, vec2(0.0F)};
    for (const Site& site : world.sites) {
        part = {glm::min(part.min, site.position - kRim), glm::max(part.max, site.position + kRim)};
    }
    const vec2 mostCut = glm::min(0.1F * world.size, 2.0F * kRim);
    return {glm::clamp(part.min, vec2(0.0F), mostCut), glm::clamp(part.max, world.size - mostCut, world.size)};
}

/// From beyond the near edge, just far enough to see both its corners, and low enough to have the mountains in view;
/// but from high enough to read a plan of walls and goals.
Viewpoint overviewCamera(const World& world) {
    constexpr float kFovDegrees = 56.0F;
    constexpr float kAspect = 16.0F / 9.0F;
    const Rect part = livedInPart(world);
    const vec2 size = part.max - part.min;
    const float side = std::max(size.x, size.y);
    // The wider the world, the more its far side needs a steep look.
    const float nearEdgeDip =
        glm::radians(isFloorPlan(world) ? 78.0F : glm::mix(49.0F, 61.0F, glm::smoothstep(130.0F, 160.0F, side)));
    const float halfFov = glm::radians(0.5F * kFovDegrees);
    const float dip = nearEdgeDip - 0.97F * halfFov;
    const float distance = std::max(0.5F * size.x / (kAspect * std::sin(halfFov)), 0.55F * size.y);
    const vec2 nearEdge(part.min.x + 0.5F * size.x, part.max.y);
    const float floor = std::min(world.terrain.heightAt(nearEdge), world.terrain.heightAt(part.min + 0.5F * size));
    vec3 eye(nearEdge.x, floor + distance * std::sin(nearEdgeDip), nearEdge.y + distance * std::cos(nearEdgeDip));
    eye.y = std::max(eye.y, world.terrain.heightAt({eye.x, eye.z}) + 0.1F * side);
    return {eye, eye - (distance + 0.5F * size.y) * vec3(0.0F, std::sin(dip), std::cos(dip)), kFovDegrees};
}

} // namespace

bool groundHides(const World& world, vec3 eye, vec3 point) {
    constexpr int kSteps = 40;
    for (int step = 1; step < kSteps; ++step) {
        const vec3 on = glm::mix(eye, point, static_cast<float>(step) / kSteps);
        if (world.terrain.heightAt({on.x, on.z}) > on.y) {
            return true;
        }
    }
    return false;
}

void standSceneCameras(World& world, const Scene& scene) {
    const auto pointOf = [&](vec3 point) { return world.terrain.pointAt(vec2(point), point.z); };
    const auto viewOf = [&](const SceneCamera& camera) {
        return Viewpoint{pointOf(camera.eye), pointOf(camera.target), camera.fovDegrees};
    };
    for (const auto& [name, camera] : scene.cameras) {
        world.cameras[name] = viewOf(camera);
    }
    for (const auto& [name, keys] : scene.paths) {
        CameraPath& path = world.paths[name] = {};
        for (const PathKey<SceneCamera>& key : keys) {
            path.push_back({key.seconds, viewOf(key.view)});
        }
    }
}

void completeCameras(World& world) {
    const auto addIfMissing = [&](const std::string& name, const auto& make) {
        if (!world.cameras.contains(name)) {
            world.cameras[name] = make(world);
        }
    };
    addIfMissing("crowd", crowdCamera);
    addIfMissing("portrait", portraitCamera);
    addIfMissing("ridge", ridgeCamera);
    addIfMissing("overview", overviewCamera);
}

} // namespace froblins::content
