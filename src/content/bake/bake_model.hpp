#pragma once

#include "content/bake/bake_error.hpp"
#include "content/character_options.hpp"
#include "content/model/assembly/assemble.hpp"

namespace froblins::content::bake {

struct BakeSettings {
    std::uint32_t triangles = 5000;
    std::uint32_t mapSize = 2048;
};

/// In the order of BakedModel::maps.
enum class BakedMap : std::uint8_t { Color, Normal, Surface, Emission };

/// A cage in the bind pose of its source's rig, with the files of its maps.
struct BakedModel {
    Cage cage;
    std::vector<ModelMorph> morphs;
    std::vector<std::string> maps; ///< PNG files. There is no emission map if nothing emits
    GreyImage displacement;
    float depth = 0.0F;    ///< From that map's black to its white, in the file's units
    float emission = 0.0F; ///< What multiplies the emission map
    bool hasHoles = false;
    bool isDoubleSided = false;
    float lostArea = 0.0F; ///< As in FittedCage
    float diagonal = 0.0F; ///< Of the source, in the file's units
};

/// Reports its progress. `error` gets the measured error, if it is given. Throws InputError.
BakedModel bakeModel(const Source& source, BakeSettings settings, BakeError* error = nullptr);

/// If a notable share of the surface has found no room in the cage. `remedy` says what the user can do.
void warnOfLostParts(const BakedModel& baked, const Path& file, std::string_view remedy, Notes& notes);

/// The source's nodes and clips, with the baked cage as their one mesh.
Model modelOf(Source source, const BakedModel& baked);

/// Bakes a model that has more triangles than a cage may have, or takes that from the user's cache. It returns any
/// other as it is, and also one whose own UVs are needed by the options' displacement or skins, or that they say not to
/// bake.
Model bakeDenseModel(Model model, const CharacterOptions& options, Role role, Notes& notes);

} // namespace froblins::content::bake
