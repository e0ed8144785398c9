#pragma once

#include <limits>
#include <optional>
#include <string>

#include "content/image.hpp"
#include "content/props/prop_mesh.hpp"

namespace froblins::content::props {

/// The files in assets/props, which `froblins-sculpt --props` writes.

inline constexpr const char* kPropModelsFile = "props.gltf";
inline constexpr const char* kPropBufferFile = "props.bin";

/// The last holds the coarse meshes, which are never displaced.
inline constexpr std::array kAtlasNames{"stone", "town", "growth", "coarse"};
inline constexpr std::size_t kDisplacedAtlases = kAtlasNames.size() - 1;
inline constexpr int kAtlasSize = 2048; ///< Of the colours and normals. The other maps are half as wide

/// Models that are not placed as they are.
inline constexpr const char* kGhostModel = "ghost";
inline constexpr const char* kWallFaceModel = "wall face";
inline constexpr const char* kWallTopModel = "wall top";

struct AtlasFiles {
    std::string color;
    std::string normals;
    std::string surface; ///< Occlusion, roughness and metalness
    std::string light;   ///< Glow and thinness
    std::string displacement;
};

AtlasFiles filesOfAtlas(std::size_t atlas);

/// It stands at the origin, faces +Z and has a footprint of radius 1. It reaches a little below the ground, and stays
/// within extentOf().
struct PropModel {
    std::string name;       ///< A kind and a number, such as "hut.2"
    std::vector<Mesh> lods; ///< From the finest; or just one
    std::optional<vec3> lamp;
    std::optional<vec3> chimney;
    float thinningRange = kInfinity; ///< Metres beyond which it counts as smaller than it looks
    bool isWall = false;             ///< It is then drawn however small it looks, and is too long to be lit as a whole
};

/// Throws InputError if the files are missing or damaged.
std::vector<PropModel> readPropModels(const Path& folder);

/// Those of assets/props, which are read once.
const std::vector<PropModel>& shippedPropModels();
const PropModel& shippedPropModel(std::string_view name);

struct AtlasMaps {
    ColorImage color;
    ColorImage normals;
    ColorImage surface;
    ColorImage light;
    GreyImage displacement; ///< Empty if the atlas has none
};

/// Throws InputError likewise.
AtlasMaps readAtlas(const Path& folder, std::size_t atlas);

} // namespace froblins::content::props
