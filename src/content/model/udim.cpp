#include "content/model/udim.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <set>

#include "content/model/texture_files.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

constexpr int kFirstTile = 1001;
constexpr int kTilesAcross = 10;
constexpr int kMostTileRows = 99;

/// The place in a texture's name that tells tiles apart.
struct TilePattern {
    std::size_t at = 0;
    std::size_t length = 0;
    bool byAxes = false; ///< Spelled "u1_v1" instead of "1001"
    int named = 0;       ///< The tile that the name spells out; 0 if it holds a placeholder

    std::string nameOf(std::string name, int tile) const {
        const int index = tile - kFirstTile;
        return name.replace(at, length,
                            byAxes ? fmt::format("u{}_v{}", index % kTilesAcross + 1, index / kTilesAcross + 1)
                                   : std::to_string(tile));
    }
};

std::optional<TilePattern> findTilePattern(const std::string& name) {
    const std::string lower = lowerCase(name);
    for (const std::string_view mark : {"<udim>", "%3cudim%3e", "%(udim)d", "<uvtile>"}) {
        if (const std::size_t at = lower.rfind(mark); at != std::string::npos) {
            return TilePattern{.at = at, .length = mark.size(), .byAxes = mark == "<uvtile>"};
        }
    }
    const auto isDigit = [&](std::size_t at) { return at < name.size() && name[at] >= '0' && name[at] <= '9'; };
    std::optional<TilePattern> last;
    for (std::size_t at = name.find_last_of("/\\") + 1; at + 4 <= name.size(); ++at) {
        if (!isDigit(at - 1) && name[at] == '1' && isDigit(at + 1) && isDigit(at + 2) && isDigit(at + 3) &&
            !isDigit(at + 4)) {
            // "1024" is far more often a size than the tile that a material names.
            if (const int number = std::stoi(name.substr(at, 4)); number >= kFirstTile && number != 1024) {
                last = TilePattern{.at = at, .length = 4, .named = number};
            }
        }
    }
    return last;
}

/// 0 if the triangle lies outside all tiles.
int tileOf(const ModelMesh& mesh, std::size_t triangle) {
    if (mesh.uvs.empty()) {
        return kFirstTile;
    }
    const auto uv = [&](int corner) { return mesh.uvs[mesh.indices[3 * triangle + corner]]; };
    const vec2 centre = (uv(0) + uv(1) + uv(2)) / 3.0F;
    const vec2 cell = glm::floor(vec2(centre.x, 1.0F - centre.y));
    const bool inside = cell.x >= 0.0F && cell.x < kTilesAcross && cell.y >= 0.0F && cell.y < kMostTileRows;
    return inside ? kFirstTile + static_cast<int>(cell.x + kTilesAcross * cell.y) : 0;
}

class UdimSplitter {
public:
    UdimSplitter(Model& model, const Path& file) : model_(model), file_(file) {}

    /// `tiles` are all those that the material's triangles lie in.
    ModelMaterial onTile(ModelMaterial material, int tile, const std::set<int>& tiles) {
        for (std::uint32_t* slot : material.maps.slots()) {
            if (const std::uint32_t tiled = *slot != kNone ? textureOnTile(*slot, tile, tiles) : kNone;
                tiled != *slot) {
                *slot = tiled;
                material.maps.wrap = {Wrap::Repeat, Wrap::Repeat};
            }
        }
        return material;
    }

    std::size_t tilesUsed() const { return tilesUsed_.size(); }

private:
    std::uint32_t textureOnTile(std::uint32_t texture, int tile, const std::set<int>& tiles) {
        const std::string original = model_.textures[texture].name;
        const std::optional<TilePattern> pattern = findTilePattern(original);
        // A name such as "arm.1002.png" on UVs that never reach that tile is an ordinary texture.
        if (!pattern || (pattern->named > kFirstTile && !tiles.contains(pattern->named))) {
            return texture;
        }
        if (pattern->named != 0 && (tile == pattern->named || tile == 0)) {
            return texture;
        }
        const std::string name = pattern->nameOf(original, std::max(tile, kFirstTile));
        const auto known = std::ranges::find(model_.textures, name, &ModelTexture::name);
        const auto index = static_cast<std::uint32_t>(known - model_.textures.begin());
        if (known == model_.textures.end()) {
            if (pattern->named != 0 && !findTextureFile(file_, name)) {
                if (repeated_.insert(texture).second) {
                    model_.warnings.push_back(
                        fmt::format(R"(the UDIM tile "{}" is missing; "{}" repeats in its place)", name, original));
                }
                return texture;
            }
            model_.textures.push_back({.name = name});
        }
        tilesUsed_.insert({tile, pattern->named != 0 && tiles.contains(pattern->named) ? pattern->named : tile});
        return index;
    }

    Model& model_;
    const Path& file_;
    std::set<int> tilesUsed_;
    std::set<std::uint32_t> repeated_;
};

} // namespace

void splitUdimTiles(Model& model, MaterialTable& table, const Path& file, Notes& notes) {
    if (std::ranges::none_of(model.textures,
                             [](const auto& texture) { return findTilePattern(texture.name).has_value(); })) {
        return;
    }
    const auto forEachTriangle = [&](auto visit) {
        for (std::size_t mesh = 0; mesh < model.meshes.size(); ++mesh) {
            for (std::size_t triangle = 0; triangle < table.triangles[mesh].size(); ++triangle) {
                visit(table.triangles[mesh][triangle], tileOf(model.meshes[mesh], triangle));
            }
        }
    };
    std::vector<std::set<int>> tilesOfMaterial(table.materials.size());
    forEachTriangle([&](std::uint8_t material, int tile) { tilesOfMaterial[material].insert(tile); });

    UdimSplitter splitter(model, file);
    const std::vector<ModelMaterial> untiled = std::exchange(table.materials, {});
    std::vector<std::map<int, std::uint8_t>> materialOnTile(untiled.size());
    for (std::size_t material = 0; material < untiled.size(); ++material) {
        for (const int tile : tilesOfMaterial[material]) {
            materialOnTile[material][tile] =
                table.add(splitter.onTile(untiled[material], tile, tilesOfMaterial[material]), file);
        }
    }
    forEachTriangle([&](std::uint8_t& material, int tile) { material = materialOnTile[material][tile]; });
    if (splitter.tilesUsed() > 0) {
        notes.add("texture", "{} UDIM tiles each have maps of their own", splitter.tilesUsed());
    }
}

} // namespace froblins::content
