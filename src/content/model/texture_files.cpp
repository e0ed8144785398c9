#include "content/model/texture_files.hpp"

#include <algorithm>
#include <set>

#include "content/image.hpp"
#include "content/model/names.hpp"
#include "content/model/reader/model_files.hpp"
#include "core/log.hpp"

namespace froblins::content {
namespace {

namespace fs = std::filesystem;
using namespace std::string_view_literals;

constexpr std::array kImageExtensions = {".png"sv, ".jpg"sv, ".jpeg"sv, ".tga"sv, ".bmp"sv};
constexpr std::string_view kColorWords = "diffuse diff albedo color colour col basecolor";

/// The first bytes of DDS, KTX, WebP, TIFF and OpenEXR files.
constexpr std::array kUnreadableSignatures = {"DDS "sv, "\xABKTX"sv, "RIFF"sv, "II*\0"sv, "MM\0*"sv, "v/1\x01"sv};

/// Paths are often those of the artist's machine, so the bare name is also tried in the usual places.
std::optional<Path> locate(const Path& model, const std::string& reference) {
    const Path name = reference.substr(reference.find_last_of("/\\") + 1);
    std::vector<Path> guesses = {reference};
    for (const Path& folder : {Path(), Path("textures"), Path("../textures"), Path(model.stem().string() + ".fbm")}) {
        guesses.push_back(folder / name);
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

std::array<std::uint32_t*, 6> slotsOf(MaterialMaps& maps) {
    return {&maps.color, &maps.opacity, &maps.normal, &maps.occlusion, &maps.roughness, &maps.metalness};
}

void fetch(ModelTexture& texture, bool isOnlyColorMap, const Path& file, Notes& notes) {
    std::string problem;
    if (!texture.bytes.empty()) {
        texture.name = fmt::format("{}: embedded texture {}", file.string(), texture.name);
    } else {
        std::optional<Path> path = locate(file, texture.name);
        if (!path) {
            path = isOnlyColorMap ? likelyColorMap(file) : std::nullopt;
            problem = fmt::format("the texture \"{}\" is missing{}", texture.name,
                                  path ? fmt::format("; \"{}\" stands in for it", path->filename().string()) : "");
        }
        if (path) {
            texture = {path->string(), readFile(*path, kMaxImageFileBytes)};
            problem = texture.bytes.empty() ? fmt::format("the texture \"{}\" is empty", texture.name) : problem;
        }
    }
    if (std::ranges::any_of(kUnreadableSignatures,
                            [&](std::string_view start) { return texture.bytes.starts_with(start); })) {
        problem = fmt::format("\"{}\" is left out; save it as PNG or JPEG", texture.name);
        texture.bytes.clear();
    }
    if (!problem.empty()) {
        log::warning("{}: {}", file.string(), problem);
        notes.add("texture", "{}", problem);
    }
}

} // namespace

void fetchTextures(Model& model, MaterialTable& table, const Path& file, Notes& notes) {
    std::set<std::uint32_t> used;
    std::set<std::uint32_t> colorMaps;
    for (ModelMaterial& material : table.materials) {
        colorMaps.insert(material.maps.color);
        for (const std::uint32_t* slot : slotsOf(material.maps)) {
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
        for (std::uint32_t* slot : slotsOf(material.maps)) {
            *slot = *slot != kNone && model.textures[*slot].bytes.empty() ? kNone : *slot;
        }
        // Without their maps, white would glare and metal would cover everything.
        material.color *= wanted.color != material.maps.color ? 0.5F : 1.0F;
        material.metallic *= wanted.metalness != material.maps.metalness ? 0.0F : 1.0F;
    }
}

} // namespace froblins::content
