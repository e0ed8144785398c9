#include "content/model/import_character.hpp"

#include <algorithm>

#include "content/model/animation.hpp"
#include "content/model/cage.hpp"
#include "content/model/lods.hpp"
#include "content/model/map_arrays.hpp"
#include "content/model/seams/orientation.hpp"
#include "content/model/texture_files.hpp"
#include "core/error.hpp"
#include "core/parallel.hpp"

namespace froblins::content {
namespace {

constexpr float kDefaultDisplacementPerHeight = 0.02F;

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

void loadDisplacement(Character& character, const UvLayout& layout, const CharacterOptions& options, Notes& notes) {
    character.rawDisplacement = readGreyImage(options.displacement);
    if (isUpsideDown(character.rawDisplacement, layout)) {
        notes.add("displacement", "the map is flipped, since it lies upside down on the UVs");
        character.rawDisplacement = flippedVertically(std::move(character.rawDisplacement));
    }
    character.displacement = repairSeams(character.rawDisplacement, layout);
    character.displacementScale = options.displacementScale.value_or(kDefaultDisplacementPerHeight * character.height);
}

} // namespace

Character importCharacter(Model model, const CharacterOptions& options, Notes& notes) {
    for (const std::string& repair : model.repairs) {
        notes.add("reading", "{}", repair);
    }
    const ClipChoice choice = chooseClips(model, options);
    const Rig rig = buildRig(model, choice.clips, notes);
    Palette palette = choosePalette(model, options.model, notes);
    fetchTextures(model, palette, options.model, notes);
    Character character = buildCage(model, rig, palette, options.model, notes);
    limitCage(character, notes);
    animate(character, model, rig, choice, options, notes);

    const bool displaced = !options.displacement.empty();
    MapLayers layers = assignMaterials(character, palette, addSkins(model, options), displaced);
    MapArrays maps(model.textures, std::move(layers));
    const UvLayout layout = displaced ? requireUvLayout(character, options.model) : UvLayout();
    // The slow steps touch different members of the character, so they run side by side; the longest go first.
    std::vector<std::function<void()>> jobs;
    if (displaced) {
        jobs.emplace_back([&] { loadDisplacement(character, layout, options, notes); });
    }
    jobs.emplace_back([&] { buildFarLods(character); });
    std::ranges::move(maps.decodingJobs(), std::back_inserter(jobs));
    parallelFor(jobs.size(), [&](std::size_t job) { jobs[job](); });
    maps.moveInto(character);
    return character;
}

UvLayout importUvLayout(const Model& model, const Path& file) {
    Notes unused;
    const Palette palette = choosePalette(model, file, unused);
    Character character = buildCage(model, buildRig(model, {}, unused), palette, file, unused);
    assignMaterials(character, palette, {}, true);
    return requireUvLayout(character, file);
}

} // namespace froblins::content
