#include "content/model/texture_files.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "content/image.hpp"
#include "content/model/names.hpp"
#include "content/model/reader/model_files.hpp"
#include "core/error.hpp"

namespace froblins::content {
namespace {

namespace fs = std::filesystem;
using namespace std::string_view_literals;

constexpr std::array kImageExtensions = {".png"sv,  ".jpg"sv, ".jpeg"sv, ".tga"sv, ".bmp"sv,
                                         ".webp"sv, ".tif"sv, ".tiff"sv, ".exr"sv};
constexpr std::string_view kColorWords = "diffuse diff albedo color colour col basecolor";

/// Paths are often those of the artist's machine, so the bare name is also tried in the usual places.
/// With `asNamed` off, only under other extensions.
std::optional<Path> locate(const Path& model, const std::string& reference, bool asNamed) {
    const Path name = reference.substr(reference.find_last_of("/\\") + 1);
    const Path named = reference.substr(0, reference.size() - name.string().size());
    std::vector<Path> guesses(asNamed ? 1 : 0, reference);
    for (const Path& folder :
         {Path(), Path("textures"), Path("../textures"), Path(model.stem().string() + ".fbm"), named}) {
        if (asNamed) {
            guesses.push_back(folder / name);
        }
        for (const std::string_view extension : kImageExtensions) {
            guesses.push_back(folder / Path(name).replace_extension(extension));
        }
    }
    for (const Path& guess : guesses) {
        if (std::optional<Path> found = findModelFile(model.parent_path(), guess.string())) {
            return found;
        }
    }
    return std::nullopt;
}

/// The one image beside the model that is named like a colour map.
std::optional<Path> likelyColorMap(const Path& model) {
    std::vector<Path> likely;
    std::error_code error;
    for (const fs::directory_entry& entry : fs::directory_iterator(model.parent_path() / ".", error)) {
        const Path image = model.parent_path() / entry.path().filename();
        const std::string stem = image.stem().string();
        if (std::ranges::find(kImageExtensions, extensionOf(image)) != kImageExtensions.end() &&
            entry.is_regular_file(error) && hasWord(wordsOf(stem), kColorWords)) {
            likely.push_back(image);
        }
    }
    return likely.size() == 1 ? std::optional(likely.front()) : std::nullopt;
}

void fetch(ModelTexture& texture, bool isOnlyColorMap, const Path& file, Notes& notes) {
    const std::string reference = texture.name;
    const auto load = [&](const Path& path) { texture = {path.string(), readFile(path, kMaxImageFileBytes)}; };
    const auto warn = [&](const std::string& problem, const std::optional<Path>& standIn) {
        notes.warn("texture", file,
                   problem + (standIn ? fmt::format("; \"{}\" stands in for it", standIn->filename().string()) : ""));
        texture.bytes.clear();
        if (standIn) {
            load(*standIn);
        }
    };
    if (!texture.bytes.empty()) {
        texture.name = fmt::format("{}: embedded texture {}", file.string(), reference);
    } else if (const std::optional<Path> path = findTextureFile(file, reference)) {
        load(*path);
        if (texture.bytes.empty()) {
            warn(fmt::format("the texture \"{}\" is empty", texture.name), {});
        }
    } else {
        warn(fmt::format("the texture \"{}\" is missing", reference),
             isOnlyColorMap ? likelyColorMap(file) : std::nullopt);
    }
    if (const std::optional<std::string_view> format = unsupportedImageFormat(texture.bytes)) {
        const std::string problem = fmt::format("the {} texture \"{}\" is left out", *format, texture.name);
        const std::optional<Path> other = locate(file, reference, false);
        const bool usable = other && !unsupportedImageFormat(readFile(*other, kMaxImageFileBytes));
        warn(usable ? problem : problem + "; save it as PNG or JPEG", usable ? other : std::nullopt);
    }
}

/// Blender and others put a normal map in the bump map's slot. Its blue is high, where a height map is grey.
bool holdsNormals(const ModelTexture& texture) {
    ColorImage image;
    try {
        image = decodeColorImage(texture.bytes, texture.name, ImageContent::Data);
    } catch (const InputError&) { // The model can do without it
        return false;
    }
    const auto bluish = std::ranges::count_if(
        image.cells(), [](Rgba8 texel) { return texel.b >= 192 && texel.b > std::max(texel.r, texel.g) + 16; });
    return bluish > std::ssize(image.cells()) / 8; // An atlas may be mostly blank
}

void resolveBumpMaps(const Model& model, MaterialTable& table, const Path& file, Notes& notes) {
    std::map<std::uint32_t, bool> isNormalMap;
    for (ModelMaterial& material : table.materials) {
        const std::uint32_t bump = std::exchange(material.maps.bump, kNone);
        if (bump == kNone) {
            continue;
        }
        const ModelTexture& texture = model.textures[bump];
        const auto [verdict, isNew] = isNormalMap.try_emplace(bump);
        verdict->second = isNew ? holdsNormals(texture) : verdict->second;
        if (isNew && !verdict->second) {
            notes.warn("texture", file,
                       fmt::format("the bump map \"{}\" is left out, since it is not a normal map; a height map can be "
                                   "given as the displacement",
                                   texture.name));
        }
        material.maps.normal = verdict->second ? bump : kNone;
    }
}

} // namespace

std::optional<Path> findTextureFile(const Path& model, const std::string& reference) {
    return locate(model, reference, true);
}

void fetchTextures(Model& model, MaterialTable& table, const Path& file, Notes& notes) {
    std::set<std::uint32_t> used;
    std::set<std::uint32_t> colorMaps;
    for (ModelMaterial& material : table.materials) {
        colorMaps.insert(material.maps.color);
        material.maps.emission = material.emission != vec3(0.0F) ? material.maps.emission : kNone;
        for (const std::uint32_t* slot : material.maps.slots()) {
            used.insert(*slot);
        }
    }
    used.erase(kNone);
    colorMaps.erase(kNone);
    for (const std::uint32_t texture : used) {
        fetch(model.textures[texture], colorMaps == std::set{texture}, file, notes);
    }
    for (ModelMaterial& material : table.materials) {
        const MaterialMaps wanted = material.maps;
        for (std::uint32_t* slot : material.maps.slots()) {
            *slot = *slot != kNone && model.textures[*slot].bytes.empty() ? kNone : *slot;
        }
        // Without their maps, white would glare and metal would cover everything.
        material.color *= wanted.color != material.maps.color ? 0.5F : 1.0F;
        material.metallic *= wanted.metalness != material.maps.metalness ? 0.0F : 1.0F;
        material.emission *= wanted.emission != material.maps.emission ? 0.0F : 1.0F;
    }
    resolveBumpMaps(model, table, file, notes);
}

} // namespace froblins::content
