#include "content/model/import_character.hpp"
#include "content/displacement_map.hpp"

#include <algorithm>
#include <set>

#include "content/archived.hpp"
#include "content/model/animation.hpp"
#include "content/model/cage.hpp"
#include "content/model/lods.hpp"
#include "content/model/map_arrays.hpp"
#include "content/model/seams/orientation.hpp"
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
    character.displacementScale =
        chooseDisplacementDepth(map, {options.displacementScale, modelUnit, character.height});
    for (const std::string& assumption : map.assumptions) {
        notes.add("displacement", "{}", assumption);
    }
    character.rawDisplacement = std::move(map.texels);
    if (isUpsideDown(character.rawDisplacement, layout)) {
        notes.add("displacement", "the map is flipped, since it lies upside down on the UVs");
        character.rawDisplacement = flippedVertically(std::move(character.rawDisplacement));
    }
    character.displacement = repairSeams(character.rawDisplacement, layout);
}

/// What the quick first steps of an import work out. They also bring every texture's file into the model.
struct ImportPlan {
    ClipChoice choice;
    Rig rig;
    MaterialTable materials;
    std::vector<std::uint32_t> skins;
};

ImportPlan planImport(Model& model, const CharacterOptions& options, Notes& notes) {
    for (const std::string& repair : model.repairs) {
        notes.add("reading", "{}", repair);
    }
    ImportPlan plan{.choice = chooseClips(model, options)};
    plan.rig = buildRig(model, plan.choice.clips, notes);
    plan.materials = buildMaterialTable(model, options.model, notes);
    splitUdimTiles(model, plan.materials, options.model, notes);
    for (const std::string& warning : std::set(model.warnings.begin(), model.warnings.end())) {
        notes.warn("reading", options.model, warning);
    }
    fetchTextures(model, plan.materials, options.model, notes);
    plan.skins = addSkins(model, options);
    return plan;
}

Character buildCharacter(const Model& model, const ImportPlan& plan, const CharacterOptions& options, Notes& notes) {
    Character character = buildCage(model, plan.rig, plan.materials, options.model, notes);
    limitCage(character, notes);
    const float modelUnit = animate(character, model, plan.rig, plan.choice, options, notes);

    const bool displaced = !options.displacement.empty();
    const MapLayers layers = assignMaterials(character, plan.materials, plan.skins, displaced);
    MapArrays maps(model.textures, layers);
    const UvLayout layout = displaced ? requireUvLayout(character, options.model) : UvLayout();
    // The slow steps touch different members of the character, so they run side by side; the longest go first.
    std::vector<std::function<void()>> jobs;
    if (displaced) {
        jobs.emplace_back([&] { loadDisplacement(character, layout, options, modelUnit, notes); });
    }
    jobs.emplace_back([&] { buildFarLods(character); });
    std::ranges::move(maps.decodingJobs(), std::back_inserter(jobs));
    parallelFor(jobs.size(), [&](std::size_t job) { jobs[job](); });
    maps.moveInto(character, notes);
    bakeWrapModes(character, layers, notes);
    return character;
}

} // namespace

Character importCharacter(Model model, const CharacterOptions& options, Notes& notes) {
    const ImportPlan plan = planImport(model, options, notes);
    return buildCharacter(model, plan, options, notes);
}

Character importCachedCharacter(Model model, const CharacterOptions& options) {
    Notes unused;
    const ImportPlan plan = planImport(model, options, unused);
    const std::string map = options.displacement.empty() ? "" : readFile(options.displacement, kMaxImageFileBytes);
    return cache::recall(cache::keyOf(model, options, map),
                         [&] { return buildCharacter(model, plan, options, unused); });
}

UvLayout importUvLayout(const Model& model, const Path& file) {
    Notes unused;
    const MaterialTable table = buildMaterialTable(model, file, unused);
    Character character = buildCage(model, buildRig(model, {}, unused), table, file, unused);
    assignMaterials(character, table, {}, true);
    return requireUvLayout(character, file);
}

} // namespace froblins::content
