#include "content/model/import_character.hpp"

#include <algorithm>
#include <set>

#include "content/archived.hpp"
#include "content/displacement_map.hpp"
#include "content/model/animation.hpp"
#include "content/model/cage.hpp"
#include "content/model/footprint.hpp"
#include "content/model/lods.hpp"
#include "content/model/map_arrays.hpp"
#include "content/model/pose.hpp"
#include "content/model/quirks.hpp"
#include "content/model/rounding.hpp"
#include "content/model/seams/orientation.hpp"
#include "content/model/skinning.hpp"
#include "content/model/texture_files.hpp"
#include "content/model/udim.hpp"
#include "content/model/wrap_modes.hpp"
#include "core/cache.hpp"
#include "core/error.hpp"
#include "core/parallel.hpp"

namespace froblins::content {
namespace {

/// Adds the skins to the model's textures, and returns their indices there.
std::vector<std::uint32_t> addSkins(Model& model, const CharacterOptions& options) {
    if (options.skins.size() > kMaxSkins) {
        throw InputError("{}: it is given {} skins, but the limit is {}", options.model.string(), options.skins.size(),
                         kMaxSkins);
    }
    std::vector<std::uint32_t> skins;
    for (const Path& skin : options.skins) {
        skins.push_back(count32(model.textures));
        model.textures.push_back({skin.string(), readFile(skin, kMaxImageFileBytes)});
    }
    return skins;
}

UvLayout requireUvLayout(const Character& character, const Path& file) {
    UvLayout layout = uvLayoutOf(character);
    if (layout.triangles.empty()) {
        throw InputError("{}: the model has no UVs, so a displacement map cannot be laid on it", file.string());
    }
    return layout;
}

void loadDisplacement(Character& character, const UvLayout& layout, const CharacterOptions& options, float modelUnit,
                      Notes& notes) {
    DisplacementMap map = readDisplacementMap(options.displacement, options.displacementMidlevel);
    std::optional<float> scale = options.displacementScale;
    if (scale && options.displacementHeight) {
        *scale *= character.height / *options.displacementHeight;
    }
    character.displacementScale = chooseDisplacementDepth(map, {scale, modelUnit, character.height});
    for (const std::string& assumption : map.assumptions) {
        notes.add("displacement", "{}", assumption);
    }
    character.rawDisplacement = std::move(map.texels);
    if (isUpsideDown(character.rawDisplacement, layout)) {
        notes.add("displacement", "the map is flipped, since it lies upside down on the UVs");
        character.rawDisplacement = flippedVertically(std::move(character.rawDisplacement));
    }
}

/// It shares the alpha of the first material's colour maps, so a model with cut-outs cannot have it.
void addTranslucency(Character& character, const Path& file, Notes& notes) {
    if (std::ranges::any_of(character.materials, &CharacterMaterial::cutout)) {
        notes.warn("translucency", file, "the map is not used, since the model has cut-outs");
        return;
    }
    const ColorImage map = resized(readColorImage(file), character.colorMaps.front().size(), false);
    const CharacterMaterial& first = character.materials.front();
    for (std::uint32_t layer = 0; layer < character.colorMaps.size(); ++layer) {
        const bool isOwn = layer - first.colorLayer < (first.hasSkins ? character.skinCount : 1);
        for (std::size_t texel = 0; texel < map.cells().size(); ++texel) {
            character.colorMaps[layer].cells()[texel].a = isOwn ? map.cells()[texel].g : 0;
        }
    }
    character.isTranslucent = true;
}

/// One skin needs more difference in tint than several do.
Variety varietyOf(const CharacterOptions& options) {
    constexpr float kUsualBuild = 0.12F;
    constexpr float kTintOfOneSkin = 0.36F;
    const Variety usual;
    return {.size = options.varySize.value_or(usual.size),
            .build = options.varyBuild.value_or(kUsualBuild),
            .tint = options.varyTint.value_or(options.skins.empty() ? kTintOfOneSkin : usual.tint)};
}

/// What the quick first steps of an import work out. They also bring every texture's file into the model.
struct ImportPlan {
    ClipChoice choice;
    Rig rig;
    MaterialTable materials;
    std::vector<std::uint32_t> skins;
};

/// The rig can also play `otherClip`.
ImportPlan planImport(Model& model, const CharacterOptions& options, Notes& notes, std::uint32_t otherClip = kNone) {
    for (const std::string& repair : model.repairs) {
        notes.add("reading", "{}", repair);
    }
    ImportPlan plan{.choice = chooseClips(model, options)};
    std::vector<std::uint32_t> clips(plan.choice.clips.begin(), plan.choice.clips.end());
    clips.push_back(otherClip);
    plan.rig = buildRig(model, clips, notes);
    markWornBones(plan.rig, model, options);
    plan.materials = buildMaterialTable(model, options.model, notes);
    splitUdimTiles(model, plan.materials, options.model, notes);
    for (const std::string& warning : std::set(model.warnings.begin(), model.warnings.end())) {
        notes.warn("reading", options.model, warning);
    }
    fetchTextures(model, plan.materials, options.model, notes);
    plan.skins = addSkins(model, options);
    return plan;
}

struct BuiltCharacter {
    Character character;
    mat4 characterFromBind;
};

BuiltCharacter buildCharacter(const Model& model, const ImportPlan& plan, const CharacterOptions& options,
                              Notes& notes) {
    Character character = buildCage(model, plan.rig, plan.materials, options.model, notes);
    limitCage(character, notes);
    const mat4 characterFromBind = animate(character, model, plan.rig, plan.choice, options, notes);
    const float modelUnit = glm::length(characterFromBind[0]);

    addQuirks(character, model, plan.rig, options, characterFromBind);
    character.footprint = options.radius.value_or(measureFootprint(character));
    character.variety = varietyOf(options);
    character.strike = options.strike;

    const bool displaced = !options.displacement.empty() || !model.displacement.empty();
    if (!displaced && options.rounding.value_or(true)) {
        character.bulges = findBulges(character.vertices, character.indices);
    }
    const MapLayers layers = assignMaterials(character, plan.materials, plan.skins, displaced);
    MapArrays maps(model.textures, layers);
    const UvLayout layout = displaced ? requireUvLayout(character, options.model) : UvLayout();
    // The slow steps touch different members of the character, so they run side by side; the longest go first.
    std::vector<std::function<void()>> jobs;
    if (displaced) {
        jobs.emplace_back([&] {
            if (options.displacement.empty()) {
                character.rawDisplacement = model.displacement;
                character.displacementScale = model.displacementScale * modelUnit;
            } else {
                loadDisplacement(character, layout, options, modelUnit, notes);
            }
            character.displacement = repairSeams(character.rawDisplacement, layout);
        });
    }
    jobs.emplace_back([&] { buildFarLods(character); });
    std::ranges::move(maps.decodingJobs(), std::back_inserter(jobs));
    parallelFor(jobs.size(), [&](std::size_t job) { jobs[job](); });
    maps.moveInto(character, notes);
    if (!options.translucency.empty()) {
        addTranslucency(character, options.translucency, notes);
    }
    bakeWrapModes(character, layers, notes);
    return {std::move(character), characterFromBind};
}

} // namespace

Character importCharacter(Model model, const CharacterOptions& options, Notes& notes) {
    const ImportPlan plan = planImport(model, options, notes);
    return buildCharacter(model, plan, options, notes).character;
}

PosedImport importInPose(Model model, const CharacterOptions& options, std::uint32_t clip, float seconds,
                         Notes& notes) {
    const ImportPlan plan = planImport(model, options, notes, clip);
    auto [character, characterFromBind] = buildCharacter(model, plan, options, notes);
    const Pose pose = clip == kNone ? restPose(model) : clipPose(model, model.clips[clip], seconds);
    const glm::dmat4 bindFromCharacter = glm::inverse(glm::dmat4(characterFromBind));
    PosedImport posed{std::move(character), {.frameCount = 1}, 1.0F / glm::length(characterFromBind[0])};
    for (const Rig::Bone& bone : plan.rig.bones) {
        posed.pose.frames.push_back(
            toBoneMatrix(mat4(glm::dmat4(pose.nodes[bone.node] * bone.nodeFromBind) * bindFromCharacter)));
    }
    for (const std::uint32_t target : plan.rig.morphTargets) {
        posed.pose.morphWeights.push_back(pose.morphWeights[target]);
    }
    return posed;
}

Character importCachedCharacter(Model model, const CharacterOptions& options) {
    Notes unused;
    const ImportPlan plan = planImport(model, options, unused);
    const auto bytesOf = [](const Path& map) { return map.empty() ? "" : readFile(map, kMaxImageFileBytes); };
    return cache::recall(cache::keyOf(model, options, bytesOf(options.displacement), bytesOf(options.translucency)),
                         [&] { return buildCharacter(model, plan, options, unused).character; });
}

UvLayout importUvLayout(const Model& model, const Path& file) {
    Notes unused;
    const MaterialTable table = buildMaterialTable(model, file, unused);
    Character character = buildCage(model, buildRig(model, {}, unused), table, file, unused);
    assignMaterials(character, table, {}, true);
    return requireUvLayout(character, file);
}

} // namespace froblins::content
