#include "content/model/reader/fbx_clips.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include "content/model/pose.hpp"
#include "content/model/reader/assimp_scene.hpp"
#include "content/model/reader/fbx_curve.hpp"
#include "content/model/reader/fbx_transform.hpp"

namespace froblins::content {
namespace {

enum class LocalPart { Translation, Rotation, Scaling };
constexpr std::array<std::string_view, 3> kLocalProperties = {"Lcl Translation", "Lcl Rotation", "Lcl Scaling"};
constexpr std::array<std::string_view, 3> kAxisProperties = {"d|X", "d|Y", "d|Z"};

/// Spans are halved until straight lines follow them to within this, in radians or as a share of the value.
constexpr float kResampleTolerance = 2e-4F;
constexpr int kMaxHalvings = 8;

/// Keys closer than this are baked frames, which need less.
constexpr double kLongestFrameSeconds = 1.0 / 20.0;
constexpr int kMaxFrameHalvings = 2;

/// A frame whose Euler angles stray this many radians from the shortest turn has jumped at a gimbal lock.
constexpr float kEulerJump = 0.1F;

/// How a layer combines with those below it. The defaults are the lowest layer's.
struct FbxLayerBlend {
    float weight = 1.0F;
    std::optional<FbxCurve> percentCurve; ///< In place of `weight`
    bool additive = false;
    bool addsAngles = true; ///< Rather than composing rotations
    bool addsScales = true; ///< Rather than multiplying them

    float weightAt(double seconds) const { return percentCurve ? percentCurve->at(seconds) / 100.0F : weight; }
};

/// What one layer does to one part of a node's transform.
struct FbxChannel {
    LocalPart part = LocalPart::Translation;
    vec3 still{}; ///< For the axes that have no curve
    std::array<std::optional<FbxCurve>, 3> curves;
    FbxLayerBlend blend;
};

/// The length of a tick changed in FBX 2020, for the files that say so.
double ticksPerSecondOf(const FbxFile& file) {
    const FbxRecord& header = file.root()["FBXHeaderExtension"];
    const FbxRecord& definition = header["OtherFlags"]["TCDefinition"];
    const bool modern = header["FBXHeaderVersion"].value(0).integer() >= 1004 && !definition.values.empty() &&
                        definition.value(0).integer() != 127;
    return modern ? 141'120'000.0 : kFbxTicksPerSecond;
}

std::optional<FbxCurve> readCurve(const FbxObject& curveNode, std::string_view wanted, const FbxFile& file) {
    for (const auto& [object, property] : curveNode.sources) {
        if (property == wanted) {
            FbxCurve curve(*object, file, ticksPerSecondOf(file));
            return curve.empty() ? std::nullopt : std::optional(std::move(curve));
        }
    }
    return std::nullopt;
}

FbxLayerBlend readBlend(const FbxObject& layer, const FbxFile& file) {
    FbxLayerBlend blend{.weight = static_cast<float>(layer.number("Weight", 100.0) / 100.0),
                        .additive = layer.number("BlendMode", 0.0) == 0.0,
                        .addsAngles = layer.number("RotationAccumulationMode", 0.0) != 0.0,
                        .addsScales = layer.number("ScaleAccumulationMode", 0.0) != 0.0};
    for (const auto& [curveNode, property] : layer.sources) {
        if (property == "Weight") {
            blend.percentCurve = readCurve(*curveNode, "d|Weight", file);
        }
    }
    return blend;
}

FbxChannel readChannel(const FbxObject& curveNode, const FbxObject& node, LocalPart part, const FbxFile& file) {
    FbxChannel channel{.part = part};
    channel.still =
        node.vector(kLocalProperties[static_cast<std::size_t>(part)], vec3(part == LocalPart::Scaling ? 1.0F : 0.0F));
    for (int axis = 0; axis < 3; ++axis) {
        channel.still[axis] = static_cast<float>(curveNode.number(kAxisProperties[axis], channel.still[axis]));
        channel.curves[axis] = readCurve(curveNode, kAxisProperties[axis], file);
    }
    return channel;
}

vec3 signedPower(vec3 base, float exponent) {
    return exponent <= 0.0F ? vec3(1.0F) : glm::sign(base) * glm::pow(glm::abs(base), vec3(exponent));
}

/// One node's channels in a stack, from the lowest layer up.
class NodeAnimation {
public:
    explicit NodeAnimation(const FbxObject& node) : chain_(node), restAngles_(node.vector("Lcl Rotation", {})) {}

    void add(FbxChannel channel) { channels_.push_back(std::move(channel)); }

    /// In order, each once.
    std::vector<double> breakpoints() const {
        std::vector<double> times;
        for (const FbxChannel& channel : channels_) {
            const auto& [x, y, z] = channel.curves;
            for (const std::optional<FbxCurve>* curve : {&x, &y, &z, &channel.blend.percentCurve}) {
                if (*curve) {
                    std::ranges::copy((*curve)->breakpoints(), std::back_inserter(times));
                }
            }
        }
        std::ranges::sort(times);
        times.erase(std::ranges::unique(times).begin(), times.end());
        return times;
    }

    /// Whether it follows a curve even from one frame to the next.
    bool isCurved() const {
        return chain_.hasPivots() || std::ranges::any_of(channels_, [](const FbxChannel& channel) {
                   return std::ranges::any_of(channel.curves,
                                              [](const auto& curve) { return curve && curve->isCubic(); });
               });
    }

    Transform rest() const { return chain_.evaluate(chain_.restLocal()); }

    Transform at(double seconds) const {
        Transform local = chain_.restLocal();
        vec3 angles = restAngles_;
        for (const FbxChannel& channel : channels_) {
            vec3 value = channel.still;
            for (int axis = 0; axis < 3; ++axis) {
                value[axis] = channel.curves[axis] ? channel.curves[axis]->at(seconds) : value[axis];
            }
            const FbxLayerBlend& blend = channel.blend;
            const float weight = blend.weightAt(seconds);
            const auto summed = [&](vec3 below) {
                return glm::mix(below, blend.additive ? below + value : value, weight);
            };
            if (channel.part == LocalPart::Translation) {
                local.translation = summed(local.translation);
            } else if (channel.part == LocalPart::Scaling) {
                local.scale = blend.addsScales ? summed(local.scale)
                                               : signedPower(local.scale, blend.additive ? 1.0F : 1.0F - weight) *
                                                     signedPower(value, weight);
            } else {
                angles = summed(angles);
                const glm::quat turn = chain_.rotationOf(blend.addsAngles ? angles : value);
                local.rotation = blend.addsAngles ? turn
                                                  : glm::slerp(local.rotation,
                                                               blend.additive ? local.rotation * turn : turn, weight);
            }
        }
        return chain_.evaluate(local);
    }

private:
    FbxTransformChain chain_;
    vec3 restAngles_;
    std::vector<FbxChannel> channels_;
};

/// The chord of the turn from one to the other, which is its angle if that is small.
float turnBetween(glm::quat a, glm::quat b) {
    const glm::quat turn = a * glm::conjugate(b);
    return 2.0F * glm::length(vec3(turn.x, turn.y, turn.z));
}

bool isNearly(const Transform& a, const Transform& b) {
    const auto close = [](vec3 x, vec3 y) {
        return glm::distance(x, y) <= kResampleTolerance * std::max(glm::length(x), glm::length(y));
    };
    return close(a.translation, b.translation) && close(a.scale, b.scale) &&
           turnBetween(a.rotation, b.rotation) <= kResampleTolerance;
}

/// Adds the times strictly between `from` and `to` that linear keys need to follow the curves.
void addInnerTimes(const NodeAnimation& animation, double from, double to, int halvings, std::vector<double>& times) {
    const Transform a = animation.at(from);
    const Transform b = animation.at(to);
    const auto follows = [&](float share) {
        return isNearly(animation.at(std::lerp(from, to, share)),
                        {glm::mix(a.translation, b.translation, share), glm::slerp(a.rotation, b.rotation, share),
                         glm::mix(a.scale, b.scale, share)});
    };
    // The middle alone would miss an S-shaped span, or a whole number of turns.
    if (halvings > 0 && !(follows(0.5F) && follows(0.23F))) {
        const double middle = std::midpoint(from, to);
        addInnerTimes(animation, from, middle, halvings - 1, times);
        times.push_back(middle);
        addInnerTimes(animation, middle, to, halvings - 1, times);
    }
}

bool jumpsBetween(const NodeAnimation& animation, double from, double to) {
    return turnBetween(animation.at(std::midpoint(from, to)).rotation,
                       glm::slerp(animation.at(from).rotation, animation.at(to).rotation, 0.5F)) > kEulerJump;
}

struct TimeRange {
    double start = 0.0;
    double stop = 0.0;
};

std::vector<double> sampleTimes(const NodeAnimation& animation, TimeRange range) {
    std::vector<double> times;
    const bool curved = animation.isCurved();
    for (const double breakpoint : animation.breakpoints()) {
        const double time = std::clamp(breakpoint, range.start, range.stop);
        if (!times.empty()) {
            const double last = times.back();
            if (time == last) {
                continue;
            }
            if (time - last > kLongestFrameSeconds) {
                addInnerTimes(animation, last, time, kMaxHalvings, times);
            } else if (curved && !jumpsBetween(animation, last, time)) {
                addInnerTimes(animation, last, time, kMaxFrameHalvings, times);
            }
        }
        times.push_back(time);
    }
    return times.empty() ? std::vector{range.start} : times;
}

/// The nodes and the blend shapes' channels that a stack animates. The highest layer decides a channel.
struct StackAnimation {
    std::map<const FbxObject*, NodeAnimation> nodes;
    std::map<const FbxObject*, FbxCurve> morphs;
};

StackAnimation readStack(const FbxObject& stack, const FbxFile& file) {
    StackAnimation animation;
    const std::vector<const FbxObject*> layers = stack.sourcesOfType("AnimationLayer");
    for (const FbxObject* layer : layers) {
        const bool isBase = layer == layers.front();
        if (!isBase && layer->number("Mute", 0.0) != 0.0) {
            continue;
        }
        const FbxLayerBlend blend = isBase ? FbxLayerBlend() : readBlend(*layer, file);
        for (const FbxObject* curveNode : layer->sourcesOfType("AnimationCurveNode")) {
            for (const auto& [target, property] : curveNode->destinations) {
                if (const std::optional<FbxCurve> percent = readCurve(*curveNode, "d|DeformPercent", file)) {
                    animation.morphs.insert_or_assign(target, *percent);
                }
                const auto* named = std::ranges::find(kLocalProperties, property);
                if (named == kLocalProperties.end() || target->type() != "Model") {
                    continue;
                }
                FbxChannel channel =
                    readChannel(*curveNode, *target, static_cast<LocalPart>(named - kLocalProperties.begin()), file);
                channel.blend = blend;
                animation.nodes.try_emplace(target, *target).first->second.add(std::move(channel));
            }
        }
    }
    return animation;
}

/// As the stack declares, or else from its first key to its last.
TimeRange rangeOf(const FbxObject& stack, const StackAnimation& animation, double ticksPerSecond) {
    const TimeRange declared{stack.number("LocalStart", 0.0) / ticksPerSecond,
                             stack.number("LocalStop", 0.0) / ticksPerSecond};
    if (declared.start <= declared.stop && (declared.start != 0.0 || declared.stop != 0.0)) {
        return declared;
    }
    std::optional<TimeRange> keyed;
    const auto include = [&](double time) {
        keyed = keyed ? TimeRange{std::min(keyed->start, time), std::max(keyed->stop, time)} : TimeRange{time, time};
    };
    for (const auto& [object, node] : animation.nodes) {
        std::ranges::for_each(node.breakpoints(), include);
    }
    for (const auto& [object, curve] : animation.morphs) {
        std::ranges::for_each(curve.breakpoints(), include);
    }
    return keyed.value_or(TimeRange());
}

ModelTrack sampleTrack(const NodeAnimation& animation, std::span<const double> times, double start,
                       std::uint32_t node) {
    ModelTrack track{.node = node};
    for (const double time : times) {
        const Transform transform = animation.at(time);
        const auto seconds = static_cast<float>(time - start);
        const mat4 matrix = toMatrix(transform);
        requireFinite(&seconds, 1, "a key's time");
        requireFinite(&matrix[0].x, 16, "a key's value");
        addKey(track, seconds, transform);
    }
    return track;
}

MorphTrack sampleMorphTrack(const FbxCurve& percent, TimeRange range, std::uint32_t target, float restWeight) {
    constexpr int kKeysInACubicSpan = 4;
    MorphTrack track{.target = target};
    const auto addWeight = [&](double time) {
        track.weights.push_back({static_cast<float>(time - range.start), percent.at(time) / 100.0F - restWeight});
        requireFinite(&track.weights.back().seconds, 1, "a key's time");
        requireFinite(&track.weights.back().value, 1, "a key's value");
    };
    const int keys = percent.isCubic() ? kKeysInACubicSpan : 1;
    std::vector<double> times = percent.breakpoints();
    std::ranges::sort(times);
    double last = std::clamp(times.front(), range.start, range.stop);
    addWeight(last);
    for (const double breakpoint : times) {
        const double time = std::clamp(breakpoint, range.start, range.stop);
        for (int key = 1; key <= keys && time > last; ++key) {
            addWeight(std::lerp(last, time, static_cast<double>(key) / keys));
        }
        last = time;
    }
    return track;
}

} // namespace

float fbxRestWeight(const FbxObject& channel) {
    return static_cast<float>(channel.number("DeformPercent", (*channel.record)["DeformPercent"].value(0).number()) /
                              100.0);
}

std::vector<ModelClip> readFbxClips(const FbxObjects& objects, std::span<const FbxObject* const> nodes,
                                    std::span<const FbxObject* const> morphChannels) {
    std::vector<ModelClip> clips;
    for (const FbxObject* stack : objects.ofType("AnimationStack")) {
        const StackAnimation animation = readStack(*stack, objects.file());
        const TimeRange range = rangeOf(*stack, animation, ticksPerSecondOf(objects.file()));
        ModelClip clip{.name = stack->name.empty() ? fmt::format("clip{}", clips.size()) : std::string(stack->name)};
        for (std::uint32_t node = 0; node < nodes.size(); ++node) {
            const auto found = animation.nodes.find(nodes[node]);
            if (found == animation.nodes.end()) {
                continue;
            }
            const NodeAnimation& moving = found->second;
            const std::vector<double> times = sampleTimes(moving, range);
            if (times.size() > 1 || !isNearly(moving.at(times.front()), moving.rest())) {
                clip.tracks.push_back(sampleTrack(moving, times, range.start, node));
            }
        }
        for (std::uint32_t target = 0; target < morphChannels.size(); ++target) {
            if (const auto found = animation.morphs.find(morphChannels[target]); found != animation.morphs.end()) {
                clip.morphTracks.push_back(
                    sampleMorphTrack(found->second, range, target, fbxRestWeight(*found->first)));
            }
        }
        if (!clip.tracks.empty() || !animation.morphs.empty()) {
            measureClip(clip);
            clips.push_back(std::move(clip));
        }
    }
    return clips;
}

} // namespace froblins::content
