#include "content/land/shots.hpp"

#include <algorithm>

#include "content/land/cameras.hpp"

namespace froblins::content {
namespace {

constexpr float kClearance = 1.4F;    ///< Metres above the ground and props, between the cameras
constexpr float kTownsReach = 110.0F; ///< Metres within which its mines and groves lie
constexpr float kSubjectHeight = 0.55F;

int keysIn(double seconds) {
    constexpr double kKeysASecond = 10.0;
    return static_cast<int>(seconds * kKeysASecond) + 1;
}

/// Turns the gaze rather than sliding its target, which could pass through the eye.
Viewpoint between(const Viewpoint& from, const Viewpoint& to, float t) {
    const auto gaze = [](const Viewpoint& view) {
        const vec3 ray = view.target - view.eye;
        return vec3(headingOf({ray.x, ray.z}), std::asin(glm::normalize(ray).y), glm::length(ray));
    };
    const vec3 start = gaze(from);
    vec3 turn = gaze(to) - start;
    turn.x = std::remainder(turn.x, 2.0F * kPi);
    const vec3 now = start + t * turn;
    const vec2 level = std::cos(now.y) * directionOf(now.x);
    const vec3 eye = glm::mix(from.eye, to.eye, t);
    return {eye, eye + now.z * vec3(level.x, std::sin(now.y), level.y), glm::mix(from.fovDegrees, to.fovDegrees, t)};
}

/// The top of whatever stands at a point.
float ceilingAt(const World& world, std::span<const Prop> props, vec2 ground) {
    float top = world.terrain.heightAt(ground);
    for (const Prop& prop : props) {
        const PropExtent extent = extentOf(prop);
        if (glm::distance(prop.position, ground) < extent.radius + 0.5F) {
            top = std::max(top, world.terrain.heightAt(prop.position) + extent.height);
        }
    }
    return top;
}

std::vector<Prop> propsNear(const World& world, vec2 centre, float reach) {
    std::vector<Prop> near;
    std::ranges::copy_if(world.props, std::back_inserter(near),
                         [&](const Prop& prop) { return glm::distance(prop.position, centre) < reach; });
    return near;
}

/// How far a prop reaches at the height of a low camera, which passes under crowns and caps.
float girthOf(const Prop& prop) {
    const bool isOverhead = prop.kind == PropKind::Tree || (prop.kind == PropKind::Mushroom && prop.radius > 0.55F);
    return isOverhead ? prop.radius : extentOf(prop).radius;
}

bool isInTheWay(const Prop& prop, vec3 point, const Heightfield& terrain, float margin) {
    return glm::distance(prop.position, vec2(point.x, point.z)) < girthOf(prop) + margin &&
           point.y < terrain.heightAt(prop.position) + extentOf(prop).height;
}

/// Whether the sun reaches a point past the hills and the tall props.
bool isSunlit(const World& world, std::span<const Prop> props, vec3 point) {
    const float climb = std::tan(glm::radians(std::min(world.sun.elevationDegrees, 80.0F)));
    const vec2 sunward = directionOf(glm::radians(world.sun.azimuthDegrees));
    const bool isShaded = std::ranges::any_of(props, [&](const Prop& prop) {
        const vec2 offset = prop.position - vec2(point.x, point.z);
        const float along = glm::dot(offset, sunward);
        const float top = world.terrain.heightAt(prop.position) + 0.8F * extentOf(prop).height;
        return along > girthOf(prop) && glm::distance(offset, along * sunward) < 0.6F * extentOf(prop).radius &&
               point.y + climb * along < top;
    });
    return !isShaded && !groundHides(world, point, point + 60.0F * vec3(sunward.x, climb, sunward.y));
}

/// A slow swing around a subject, with a push toward it.
struct Arc {
    vec2 subject;
    float distance;
    float height;
    float fovDegrees = 42.0F;
    float targetHeight = kSubjectHeight;
    std::optional<vec2> backdrop; ///< What should stand behind it
    float appeal = 0.0F;          ///< Beside other subjects
};

/// The best side to film from is clear of props, sees the subject, and has the sun over the camera's shoulder.
std::optional<std::pair<Shot, float>> filmArc(const World& world, const Arc& arc, double seconds) {
    constexpr int kBearings = 24;
    constexpr float kSweep = 0.55F; // Radians
    const std::vector<Prop> props = propsNear(world, arc.subject, 30.0F);
    const vec3 target = world.terrain.pointAt(arc.subject, arc.targetHeight);
    const auto viewAt = [&](float bearing, float time) {
        const vec2 ground =
            arc.subject + arc.distance * (1.12F - 0.24F * time) * directionOf(bearing + kSweep * (time - 0.5F));
        return Viewpoint{vec3(ground.x,
                              world.terrain.heightAt(arc.subject + arc.distance * directionOf(bearing)) + arc.height,
                              ground.y),
                         target, arc.fovDegrees};
    };
    std::optional<std::pair<Shot, float>> best;
    for (int index = 0; index < kBearings; ++index) {
        const float bearing = 2.0F * kPi * static_cast<float>(index) / kBearings;
        Shot shot{.seconds = seconds};
        float score =
            std::cos(std::abs(std::remainder(bearing - glm::radians(world.sun.azimuthDegrees), 2.0F * kPi)) - 0.7F);
        score +=
            arc.backdrop ? -2.0F * glm::dot(directionOf(bearing), glm::normalize(*arc.backdrop - arc.subject)) : 0.0F;
        score += isSunlit(world, props, glm::mix(target, viewAt(bearing, 0.5F).eye, 0.25F)) ? 2.0F : 0.0F;
        bool isClear = true;
        for (int key = 0, keys = keysIn(seconds); key < keys && isClear; ++key) {
            const Viewpoint& view =
                shot.keys.emplace_back(viewAt(bearing, static_cast<float>(key) / static_cast<float>(keys - 1)));
            isClear = view.eye.y > world.terrain.heightAt({view.eye.x, view.eye.z}) + 1.1F &&
                      !groundHides(world, view.eye, target) && std::ranges::none_of(props, [&](const Prop& prop) {
                          return isInTheWay(prop, view.eye, world.terrain, 0.4F) ||
                                 isInTheWay(prop, glm::mix(view.eye, target, 0.3F), world.terrain, 0.1F);
                      });
        }
        if (isClear && (!best || score > best->second)) {
            best.emplace(std::move(shot), score);
        }
    }
    return best;
}

/// The best of the arcs that `arcOf` makes of the props of one kind around a town.
template <typename ArcOf>
std::optional<Shot> filmBest(const World& world, vec2 town, PropKind kind, double seconds, ArcOf arcOf) {
    std::optional<std::pair<Shot, float>> best;
    for (const Prop& prop : propsNear(world, town, kTownsReach)) {
        auto shot = prop.kind == kind ? filmArc(world, arcOf(prop), seconds) : std::nullopt;
        if (shot) {
            shot->second += arcOf(prop).appeal;
            if (!best || shot->second > best->second) {
                best = std::move(shot);
            }
        }
    }
    return best ? std::optional(std::move(best->first)) : std::nullopt;
}

/// The most trodden point across the way from a mine to a town, `metres` along it.
vec2 onTheRoad(const World& world, vec2 mine, vec2 town, float metres) {
    const vec2 along = directionOf(headingOf(town - mine));
    vec3 sum(0.0F);
    for (int step = -20; step <= 20; ++step) {
        const vec2 point = mine + metres * along + 0.5F * static_cast<float>(step) * vec2(along.y, -along.x);
        const ivec2 sample(glm::round(world.terrain.sampleOf(point)));
        sum += vec3(point, 1.0F) * (static_cast<float>(world.wear.clamped(sample.x, sample.y)) + 1e-3F);
    }
    return vec2(sum) / sum.z;
}

} // namespace

Shot flight(const World& world, const Viewpoint& from, const Viewpoint& to, double seconds) {
    const int keys = keysIn(seconds);
    const vec2 start(from.eye.x, from.eye.z);
    const vec2 way = vec2(to.eye.x, to.eye.z) - start;
    std::vector<Prop> nearby;
    std::ranges::copy_if(world.props, std::back_inserter(nearby), [&](const Prop& prop) {
        const float along =
            glm::clamp(glm::dot(prop.position - start, way) / std::max(glm::dot(way, way), 1e-6F), 0.0F, 1.0F);
        return glm::distance(prop.position, start + along * way) < extentOf(prop).radius + 1.0F;
    });
    std::vector<Viewpoint> views;
    std::vector<float> arcs;
    float lift = 0.0F;
    for (int key = 0; key < keys; ++key) {
        const float time = static_cast<float>(key) / static_cast<float>(keys - 1);
        const float eased = glm::smoothstep(0.0F, 1.0F, time);
        views.push_back(between(from, to, glm::mix(eased, glm::smoothstep(0.0F, 1.0F, eased), 0.6F)));
        arcs.push_back(glm::smoothstep(0.0F, 0.3F, std::min(time, 1.0F - time)));
        const vec3 eye = views.back().eye;
        if (arcs.back() > 0.2F) {
            const float top = ceilingAt(world, nearby, {eye.x, eye.z}) + kClearance * arcs.back();
            lift = std::max(lift, (top - eye.y) / arcs.back());
        }
    }
    // Near its ends, where the arc has hardly risen, it follows the ground.
    const auto heightOf = [&](vec3 eye) { return eye.y - world.terrain.heightAt({eye.x, eye.z}); };
    Shot shot{.seconds = seconds};
    const float lowest = std::min({heightOf(from.eye), heightOf(to.eye), kClearance});
    for (int key = 0; key < keys; ++key) {
        Viewpoint view = views[key];
        view.eye.y = std::max(view.eye.y + lift * arcs[key], world.terrain.heightAt({view.eye.x, view.eye.z}) + lowest);
        shot.keys.push_back(view);
    }
    return shot;
}

std::optional<Shot> miningShot(const World& world, vec2 town) {
    const std::vector<Prop> near = propsNear(world, town, kTownsReach);
    return filmBest(world, town, PropKind::Ore, 8.0, [&](const Prop& ore) {
        const Prop mine = std::ranges::min(near, {}, [&](const Prop& prop) {
            return prop.kind == PropKind::Mine ? glm::distance(prop.position, ore.position) : kInfinity;
        });
        return Arc{.subject = ore.position,
                   .distance = 4.6F,
                   .height = 2.1F,
                   .targetHeight = 0.85F,
                   .backdrop = mine.position,
                   .appeal = -0.25F * std::abs(glm::distance(ore.position, mine.position) - mine.radius - 4.0F)};
    });
}

// The camera backs down the road, ahead of those who bring the gold home.
std::optional<Shot> carryingShot(const World& world, vec2 town) {
    constexpr double kSeconds = 7.0;
    constexpr float kHeight = 1.9F;
    const vec2 sunward = directionOf(glm::radians(world.sun.azimuthDegrees));
    const std::vector<Prop> near = propsNear(world, town, kTownsReach);
    std::optional<Shot> best;
    float bestScore = -kInfinity;
    for (const Prop& mine : near) {
        if (mine.kind != PropKind::Mine) {
            continue;
        }
        const float middle = 0.55F * glm::distance(mine.position, town);
        const vec3 from = world.terrain.pointAt(onTheRoad(world, mine.position, town, middle - 2.5F), kHeight);
        const vec3 to = world.terrain.pointAt(onTheRoad(world, mine.position, town, middle + 2.5F), kHeight);
        const vec3 gaze = world.terrain.pointAt(onTheRoad(world, mine.position, town, middle - 9.0F), 0.8F) - from;
        Shot shot{.seconds = kSeconds};
        bool isClear = true;
        for (int key = 0, keys = keysIn(kSeconds); key < keys; ++key) {
            const vec3 eye = glm::mix(from, to, static_cast<float>(key) / static_cast<float>(keys - 1));
            shot.keys.push_back({eye, eye + gaze, 40.0F});
            isClear = isClear && eye.y > world.terrain.heightAt({eye.x, eye.z}) + 1.1F &&
                      std::ranges::none_of(
                          near, [&](const Prop& prop) { return isInTheWay(prop, eye, world.terrain, 0.4F); });
        }
        const float score = glm::dot(directionOf(headingOf(town - mine.position)), sunward) +
                            (isSunlit(world, near, from - vec3(0.0F, 1.0F, 0.0F)) ? 2.0F : 0.0F);
        if (isClear && score > bestScore) {
            bestScore = score;
            best = std::move(shot);
        }
    }
    return best;
}

std::optional<Shot> eatingShot(const World& world, vec2 town) {
    return filmBest(world, town, PropKind::Mushroom, 7.0, [&](const Prop& mushroom) {
        return Arc{.subject = mushroom.position,
                   .distance = 3.0F + 3.2F * mushroom.radius,
                   .height = 1.8F,
                   .fovDegrees = 52.0F,
                   .targetHeight = 1.45F,
                   .appeal = mushroom.radius - 0.05F * glm::distance(mushroom.position, town)};
    });
}

std::optional<Shot> sleepingShot(const World& world, vec2 town) {
    const std::vector<Prop> near = propsNear(world, town, kTownsReach);
    return filmBest(world, town, PropKind::Hut, 6.0, [&](const Prop& hut) {
        // Away from the ways to the mines, where nobody steps over them.
        float quiet = kPi;
        for (const Prop& mine : near) {
            const float apart =
                std::abs(std::remainder(headingOf(mine.position - town) - headingOf(hut.position - town), 2.0F * kPi));
            quiet = mine.kind == PropKind::Mine ? std::min(quiet, apart) : quiet;
        }
        return Arc{.subject = hut.position + (hut.radius + 1.2F) * directionOf(hut.heading),
                   .distance = 3.8F,
                   .height = 1.7F,
                   .backdrop = hut.position,
                   .appeal = 6.0F * quiet};
    });
}

std::optional<Shot> ghostShot(const World& world) {
    constexpr double kSeconds = 8.0;
    const auto ghost = std::ranges::find(world.hazards, HazardKind::Ghost, &Hazard::kind);
    if (ghost == world.hazards.end()) {
        return std::nullopt;
    }
    Shot shot{.seconds = kSeconds, .followsGhost = true};
    for (int key = 0, keys = keysIn(kSeconds); key < keys; ++key) {
        const float time = static_cast<float>(key) / static_cast<float>(keys - 1);
        const vec2 offset =
            (ghost->radius + 4.5F) * directionOf(glm::radians(world.sun.azimuthDegrees) + 0.2F + 0.5F * time);
        shot.keys.push_back({{offset.x, 2.3F + 0.8F * time, offset.y}, {0.0F, 1.7F, 0.0F}, 46.0F});
    }
    float reach = 0.0F;
    for (const vec2 stop : ghost->patrol) {
        reach = std::max(reach, glm::distance(stop, ghost->position));
    }
    shot.obstacles = propsNear(world, ghost->position, reach + ghost->radius + 12.0F);
    return shot;
}

} // namespace froblins::content
