#include "content/model/animation.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "content/model/skinning.hpp"
#include "content/model/stance.hpp"
#include "core/error.hpp"

namespace froblins::content {
namespace {

using namespace shared;

/// A walk that plays faster than this, at the usual speed, is worth a word.
constexpr float kWalkSpeed = 1.3F; ///< m/s
constexpr float kHurriedRate = 3.0F;

/// What a hidden attachment shrinks to.
constexpr float kHiddenScale = 1e-4F;

/// A clip whose middle lies further than this share of the character's size from the origin was made elsewhere.
constexpr float kStrayDistance = 0.75F;

constexpr std::size_t kMaxSurfacePoints = 6000;
constexpr float kMaxReach = 1e4F; ///< Metres

struct Gait {
    Loop loop;
    vec3 travel{};
};

bool coversGround(std::uint32_t action) {
    return action == kActionWalk || action == kActionRun || action == kActionCarry;
}

/// Attachments are left out, so that they change neither the character's height nor where its feet are.
SurfacePoints surfacePoints(const Character& character, const Rig& rig) {
    std::vector<CharacterVertex> points;
    for (std::uint32_t index = 0; index < character.vertices.size(); ++index) {
        const CharacterVertex& vertex = character.vertices[index];
        if (vertex.weld == index && !rig.bones[vertex.bones[0]].attachedIn) {
            points.push_back(vertex);
        }
    }
    const std::size_t step = divideRoundingUp(points.size(), kMaxSurfacePoints);
    std::erase_if(points, [&, index = std::size_t{0}](const CharacterVertex&) mutable { return index++ % step != 0; });
    return {std::move(points), character.morphs};
}

/// The stride in metres, and words that explain it. A measured one is never stretched, since feet would slide.
std::pair<float, std::string> chooseStride(const Gait& gait, float scale, bool isWalk, std::optional<float> given) {
    if (given) {
        return {*given, fmt::format("; stride {:.2f} m, as given", *given)};
    }
    const float stride = glm::length(gait.travel) * scale;
    if (stride == 0.0F) {
        return {0.0F, "; no stride found, so it plays by the clock"};
    }
    std::string words = fmt::format("; stride {:.2f} m, by its {}", stride,
                                    gait.loop.travel != vec3(0.0F) ? "root motion" : "planted feet");
    if (const float ownSpeed = stride / gait.loop.clip.seconds; isWalk && kHurriedRate * ownSpeed < kWalkSpeed) {
        words += fmt::format("; made for {:.2f} m/s, so it hurries unless its group is slow", ownSpeed);
    }
    return {stride, words};
}

/// For each bone, whether it moves an attachment that an action does not show.
std::vector<bool> hiddenBones(const Rig& rig, std::uint32_t action) {
    std::vector<bool> hidden;
    hidden.reserve(rig.bones.size());
    for (const Rig::Bone& bone : rig.bones) {
        hidden.push_back((bone.attachedIn.value_or(kAllActions) >> action & 1U) == 0);
    }
    return hidden;
}

/// Shrinks attachments into the points that they hang from, so that they grow from there when the action changes.
Loop withoutAttachments(Loop loop, const Rig& rig, const std::vector<bool>& hidden) {
    for (std::size_t at = 0; at < loop.clip.frames.size(); ++at) {
        if (const std::size_t bone = at % rig.bones.size(); hidden[bone]) {
            const vec3 pivot(glm::inverse(glm::dmat4(rig.bones[bone].nodeFromBind))[3]);
            mat4 shrink(mat3{kHiddenScale});
            shrink[3] = vec4((1.0F - kHiddenScale) * pivot, 1.0F);
            loop.clip.frames[at] = toBoneMatrix(fromBoneMatrix(loop.clip.frames[at]) * shrink);
        }
    }
    return loop;
}

BakedClip placed(const Loop& loop, const Stance& stance, const mat4& characterFromBind) {
    vec3 origin = stance.origin;
    const vec3 offset = (loop.bounds.front().centre() - origin) * vec3(1.0F, 0.0F, 1.0F);
    if (glm::length(offset) > kStrayDistance * glm::length(usualSizeOf(loop))) {
        origin += offset;
    }
    mat4 characterFromUpright(stance.turn * stance.scale);
    characterFromUpright[3] = vec4(stance.turn * origin * -stance.scale, 1.0F);
    const mat4 bindFromCharacter(glm::inverse(glm::dmat4(characterFromBind)));
    BakedClip clip = loop.clip;
    for (BoneMatrix& bone : clip.frames) {
        bone = toBoneMatrix(characterFromUpright * fromBoneMatrix(bone) * bindFromCharacter);
    }
    return clip;
}

/// Puts the bind pose, too, upright and in metres. Returns the transform.
mat4 placeVertices(Character& character, const mat3& uprightFromFile, const Stance& stance) {
    const mat3 turn = stance.turn * uprightFromFile;
    mat4 characterFromBind(turn * stance.scale);
    characterFromBind[3] = vec4(stance.turn * stance.origin * -stance.scale, 1.0F);
    for (CharacterVertex& vertex : character.vertices) {
        vertex.position = vec3(characterFromBind * vec4(vertex.position, 1.0F));
        vertex.normal = turn * vertex.normal;
        vertex.tangent = vec4(turn * vec3(vertex.tangent), vertex.tangent.w);
    }
    for (MorphOffsets& offsets : character.morphs) {
        for (MorphOffset& offset : offsets) {
            offset = {offset.target, turn * offset.position * stance.scale, turn * offset.normal};
        }
    }
    return characterFromBind;
}

void checkReach(const Loop& loop, const Stance& stance, const Path& file) {
    const auto isSound = [](const BoneMatrix& bone) { return std::isfinite(glm::dot(bone * vec3(1.0F), vec4(1.0F))); };
    const auto isNear = [&](const Box& box) { return glm::length(box.size()) * stance.scale < kMaxReach; };
    if (!std::ranges::all_of(loop.clip.frames, isSound) || !std::ranges::all_of(loop.bounds, isNear)) {
        throw InputError("{}: the model is damaged: clip \"{}\" throws it apart", file.string(), loop.clip.name);
    }
}

std::map<std::uint32_t, Gait> bakeGaits(const Character& character, const Model& model, const Rig& rig,
                                        const ClipChoice& choice, const mat3& uprightFromFile) {
    const SurfacePoints points = surfacePoints(character, rig);
    std::map<std::uint32_t, Gait> gaits;
    // Those that cover ground come first, since only they need their feet watched.
    for (const std::uint32_t action :
         {kActionWalk, kActionRun, kActionCarry, kActionIdle, kActionMine, kActionEat, kActionSleep}) {
        if (const auto [entry, isNew] = gaits.try_emplace(choice.clips[action]); isNew) {
            Gait& gait = entry->second;
            gait.loop = bakeLoop(model, rig, choice.clips[action], uprightFromFile, points);
            const bool onTheSpot = gait.loop.travel == vec3(0.0F);
            gait.travel = onTheSpot && coversGround(action) ? travelOfFeet(gait.loop, points) : gait.loop.travel;
        }
    }
    return gaits;
}

} // namespace

mat4 animate(Character& character, const Model& model, const Rig& rig, const ClipChoice& choice,
             const CharacterOptions& options, Notes& notes) {
    const std::uint32_t idle = choice.clips[kActionIdle];
    const Anatomy anatomy = readAnatomy(
        model, idle == kNone ? restPose(model) : clipPose(model, model.clips[idle], model.clips[idle].start));
    const mat3 uprightFromFile = chooseUpright(model, anatomy, options, notes);
    const std::map<std::uint32_t, Gait> gaits = bakeGaits(character, model, rig, choice, uprightFromFile);
    const Gait& walk = gaits.at(choice.clips[kActionWalk]);
    const Stance stance =
        chooseStance({.standing = gaits.at(idle).loop,
                      .walk = walk.travel,
                      .rootMotion = walk.loop.travel != vec3(0.0F),
                      .right = anatomy.right ? std::optional(uprightFromFile * *anatomy.right) : std::nullopt,
                      .metresPerUnit = model.metresPerUnit},
                     options, notes);
    const mat4 characterFromBind = placeVertices(character, uprightFromFile, stance);
    character.height = stance.height;
    character.boneCount = count32(rig.bones);

    std::map<std::tuple<std::uint32_t, float, std::vector<bool>>, std::uint32_t> baked;
    for (std::uint32_t action = 0; action < kActionCount; ++action) {
        const std::uint32_t clip = choice.clips[action];
        const Gait& gait = gaits.at(clip);
        const bool asWalk = coversGround(action) && clip == choice.clips[kActionWalk];
        const std::optional<float> given =
            options.strides[action] || !asWalk ? options.strides[action] : options.strides[kActionWalk];
        const auto [stride, strideWords] = coversGround(action) || given
                                               ? chooseStride(gait, stance.scale, action == kActionWalk, given)
                                               : std::pair(0.0F, std::string());
        const std::vector<bool> hidden = hiddenBones(rig, action);
        const auto [entry, isNew] = baked.try_emplace({clip, stride, hidden}, count32(character.clips));
        if (isNew) {
            checkReach(gait.loop, stance, options.model);
            character.clips.push_back(placed(withoutAttachments(gait.loop, rig, hidden), stance, characterFromBind));
            character.clips.back().stride = stride;
        }
        character.actionClips[action] = entry->second;
        const float closing = gait.loop.closingSeconds;
        notes.add(kActionNames[action], "\"{}\" ({}){}{}", gait.loop.clip.name, choice.reasons[action], strideWords,
                  closing > 0.0F ? fmt::format("; {:.2f} s added to close the loop", closing) : "");
    }
    return characterFromBind;
}

} // namespace froblins::content
