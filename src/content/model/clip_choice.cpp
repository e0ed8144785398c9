#include "content/model/clip_choice.hpp"

#include <algorithm>
#include <charconv>

#include "content/model/names.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

using namespace shared;

/// For each action, the words that suggest it, the most telling first.
constexpr std::array<std::array<std::string_view, 3>, kActionCount> kActionWords = {{
    {"idle idling", "stand standing breathe breathing wait waiting", "survey look looking"},
    {"walk walking walks walkcycle", "march marching trot stroll waddle", "move moving locomotion crawl forward"},
    {"run running runs runcycle", "sprint sprinting jog jogging gallop", "flee panic dash"},
    {"carry carrying", "haul hauling", ""},
    {"mine mining dig digging pickaxe", "chop chopping hammer hammering work working", "attack punch slash melee hit"},
    {"eat eating", "drink drinking graze grazing feed chew", "use interact pick pickup gather yes"},
    {"sleep sleeping asleep", "lie lying lay laying", "sit sitting rest resting"},
}};

/// Ways to get along for a creature that neither walks nor runs.
constexpr std::string_view kOtherGaitWords = "hop hopping jump jumping fly flying swim swimming slither";

/// Words that mark a variant, a transition or a reaction rather than the plain loop.
constexpr std::string_view kVariantWords = "back backward backwards left right strafe turn start stop end down up to "
                                           "jump fall crouch injured death die dead pose react receive";

/// Exporters put the armature's name before the clip's.
std::string_view ownName(std::string_view name) {
    return name.substr(name.rfind('|') + 1);
}

/// Lower is better.
int awkwardness(const ModelClip& clip, std::span<const std::string> words) {
    const auto isVariant = [](const std::string& word) { return hasWord({&word, 1}, kVariantWords); };
    const auto variants = static_cast<int>(std::ranges::count_if(words, isVariant));
    const int extraWords = static_cast<int>(words.size()) - (words.size() > 1 && hasWord(words, "idle loop") ? 1 : 0);
    return (clip.seconds() > 0.0F ? 0 : 100) + 10 * variants + 2 * extraWords + static_cast<int>(words.size());
}

std::uint32_t bestMatch(const Model& model, std::string_view wanted) {
    std::uint32_t best = kNone;
    int bestScore = 0;
    for (std::uint32_t clip = 0; clip < model.clips.size(); ++clip) {
        const std::vector<std::string> words = wordsOf(ownName(model.clips[clip].name));
        // A file that was put beside the model for this wins a tie.
        const int score = 2 * awkwardness(model.clips[clip], words) + (model.clips[clip].file.empty() ? 1 : 0);
        if (hasWord(words, wanted) && (best == kNone || score < bestScore)) {
            best = clip;
            bestScore = score;
        }
    }
    return best;
}

std::uint32_t clipByName(const Model& model, std::uint32_t action) {
    for (const std::string_view words : kActionWords[action]) {
        const std::uint32_t clip = bestMatch(model, words);
        // A still pose will do for standing and sleeping only.
        if (clip != kNone && (model.clips[clip].seconds() > 0.0F || action == kActionIdle || action == kActionSleep)) {
            return clip;
        }
    }
    return kNone;
}

std::uint32_t firstMovingClip(const Model& model) {
    const auto moving = std::ranges::find_if(model.clips, [](const ModelClip& clip) { return clip.seconds() > 0.0F; });
    return moving != model.clips.end() ? static_cast<std::uint32_t>(moving - model.clips.begin()) : 0;
}

void fillGaps(const Model& model, ClipChoice& choice) {
    const auto offer = [&](std::uint32_t action, std::uint32_t clip, std::string_view reason) {
        if (choice.clips[action] == kNone && clip != kNone) {
            choice.clips[action] = clip;
            choice.reasons[action] = reason;
        }
    };
    const auto borrow = [&](std::uint32_t action, std::uint32_t lender) {
        offer(action, choice.clips[lender], fmt::format("no name fits, so as for {}", kActionNames[lender]));
    };
    borrow(kActionWalk, kActionRun);
    offer(kActionWalk, bestMatch(model, kOtherGaitWords), "the nearest thing to a walk");
    offer(kActionWalk, firstMovingClip(model), "no name fits, so the first clip");
    for (const std::uint32_t action : {kActionRun, kActionCarry, kActionIdle}) {
        borrow(action, kActionWalk);
    }
    for (const std::uint32_t action : {kActionMine, kActionEat, kActionSleep}) {
        borrow(action, kActionIdle);
    }
}

} // namespace

ClipChoice chooseClips(const Model& model, const CharacterOptions& options) {
    ClipChoice choice;
    for (std::uint32_t action = 0; action < kActionCount; ++action) {
        const std::string& given = options.clips[action];
        choice.clips[action] = given.empty() ? clipByName(model, action) : findClip(model, options.model, given);
        if (!given.empty() && choice.clips[action] == kNone) {
            refuseClipName(model, options.model, given);
        }
        choice.reasons[action] = model.clips.empty() ? "the model has no clips"
                                 : given.empty()     ? "by name"
                                                     : "as given";
        if (choice.clips[action] != kNone && !model.clips[choice.clips[action]].file.empty()) {
            choice.reasons[action] += ", from " + Path(model.clips[choice.clips[action]].file).filename().string();
        }
    }
    if (!model.clips.empty()) {
        fillGaps(model, choice);
    }
    return choice;
}

std::uint32_t findClip(const Model& model, const Path& file, std::string_view name) {
    std::vector<std::string> names;
    std::uint32_t found = kNone;
    for (std::uint32_t clip = 0; clip < model.clips.size(); ++clip) {
        const std::string& full = model.clips[clip].name;
        if (full == name) {
            return clip;
        }
        if (lowerCase(full) == lowerCase(name) || lowerCase(ownName(full)) == lowerCase(name)) {
            names.push_back(full);
            found = clip;
        }
    }
    if (names.size() > 1) {
        throw InputError("{}: the clip name \"{}\" fits {}; spell it in full", file.string(), name, quotedList(names));
    }
    std::uint32_t number = 0;
    const auto [end, error] = std::from_chars(name.begin(), name.end(), number);
    const bool isNumber = error == std::errc() && end == name.end() && number < model.clips.size();
    return found == kNone && isNumber ? number : found;
}

void refuseClipName(const Model& model, const Path& file, std::string_view name) {
    std::vector<std::string> names(model.clips.size());
    std::ranges::transform(model.clips, names.begin(), &ModelClip::name);
    throw InputError("{}: there is no clip \"{}\"; the model has {}{}", file.string(), name,
                     names.empty() ? "no clips" : quotedList(names), nearestNameAdvice(name, names));
}

} // namespace froblins::content
