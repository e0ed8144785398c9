#include "app/commands/bake.hpp"

#include <chrono>
#include <list>

#include "app/recording/summary.hpp"
#include "content/bake/baked_gltf.hpp"
#include "content/bake/baked_sheet.hpp"
#include "content/model/import_character.hpp"
#include "content/model/read_model.hpp"
#include "content/model/sheet.hpp"
#include "content/model/stance.hpp"
#include "core/error.hpp"
#include "core/output_file.hpp"
#include "core/standard_output.hpp"

namespace froblins::app {
namespace {

namespace bake = content::bake;

/// In the order of bake::BakedMap. The occlusion map holds roughness and metalness too, as glTF packs them.
constexpr std::array<std::string_view, 4> kMapSuffixes = {"_color.png", "_normal.png", "_occlusion.png",
                                                          "_emission.png"};

/// The files of one bake, open from the start so that a bad path is reported before the work.
class BakedFiles {
public:
    BakedFiles(const Path& model, bool emits) : stem_(model.stem().string()) {
        links_ = {.name = stem_, .buffer = stem_ + ".bin"};
        for (const std::string_view suffix : std::span(kMapSuffixes).first(kMapSuffixes.size() - (emits ? 0 : 1))) {
            links_.maps.push_back(stem_ + std::string(suffix));
        }
        std::vector<std::string> names = links_.maps;
        // The model goes last, so that it never names a file that is not there.
        names.insert(names.end(), {displacementName(), links_.buffer, content::sheetPathOf(model).filename().string(),
                                   model.filename().string()});
        for (const std::string& name : names) {
            all_.push_back(&files_.emplace_back(model.parent_path() / name, OutputKind::Binary));
        }
    }

    const bake::BakedLinks& links() const { return links_; }
    std::string displacementName() const { return stem_ + "_displacement.png"; }

    /// Returns the bytes of all of them.
    std::uint64_t write(const bake::BakedModel& baked, const std::string& displacement, const bake::GltfBytes& gltf,
                        const std::string& sheet) {
        std::vector<std::string_view> contents(baked.maps.begin(), baked.maps.end());
        contents.insert(contents.end(), {displacement, gltf.buffer, sheet, gltf.document});
        std::uint64_t bytes = 0;
        for (std::size_t file = 0; file < all_.size(); ++file) {
            all_[file]->write(contents.at(file));
            bytes += contents[file].size();
        }
        commitTogether(all_);
        return bytes;
    }

private:
    std::string stem_;
    bake::BakedLinks links_;
    std::list<OutputFile> files_;
    std::vector<OutputFile*> all_;
};

struct BakeResult {
    std::size_t sourceTriangles = 0;
    std::uint64_t sourceBytes = 0;
    std::uint64_t geometryBytes = 0; ///< Of the cage and its displacement map, which stand for the source's triangles
    std::uint64_t bakedBytes = 0;
    bake::BakeError error;
    double seconds = 0.0;
};

Summary describeBake(const BakeOptions& options, const bake::BakedModel& baked, const BakeResult& result) {
    Summary summary;
    summary.text("version", programVersion())
        .text("source", options.sculpt.string())
        .text("output", options.output.string());
    summary.count("source_triangles", result.sourceTriangles).count("triangles", baked.cage.triangles.size());
    summary.count("vertices", baked.cage.vertices.size()).count("map_size", options.settings.mapSize);
    summary.number("diagonal", baked.diagonal).number("lost_area", baked.lostArea).count("level", result.error.level);
    summary.number("error_mean", result.error.displaced.mean).number("error_p99", result.error.displaced.p99);
    summary.number("cage_error_mean", result.error.bare.mean).number("cage_error_p99", result.error.bare.p99);
    summary.count("source_bytes", result.sourceBytes).count("geometry_bytes", result.geometryBytes);
    summary.count("baked_bytes", result.bakedBytes).number("seconds", result.seconds);
    return summary;
}

void printBake(const BakeOptions& options, const bake::BakedModel& baked, const BakeResult& result) {
    const auto mebibytes = [](std::uint64_t bytes) { return static_cast<double>(bytes) / kMebibyte; };
    const bake::BakeError& error = result.error;
    printResult("{}: {} triangles from {}, with maps of {}x{}, in {:.1f} s\n", options.output.string(),
                baked.cage.triangles.size(), result.sourceTriangles, options.settings.mapSize, options.settings.mapSize,
                result.seconds);
    printResult("error at level {}: mean {:.4f}% of the diagonal, and 99% within {:.4f}%\n", error.level,
                100.0 * error.displaced.mean, 100.0 * error.displaced.p99);
    printResult("error of the bare cage: mean {:.4f}%, and 99% within {:.4f}%\n", 100.0 * error.bare.mean,
                100.0 * error.bare.p99);
    const double saved = 100.0 * (1.0 - mebibytes(result.geometryBytes) / mebibytes(result.sourceBytes));
    printResult("size: {:.1f} MiB for the cage and its displacement, against {:.1f} MiB for the source, so {}; {:.1f} "
                "MiB with the other maps\n",
                mebibytes(result.geometryBytes), mebibytes(result.sourceBytes),
                saved > 0.0 ? fmt::format("{:.1f}% is saved", saved) : "nothing is saved at this --map-size",
                mebibytes(result.bakedBytes));
}

} // namespace

void runBake(const BakeOptions& options) {
    const auto start = std::chrono::steady_clock::now();
    if (extensionOf(options.output) != ".gltf") {
        throw InputError("{}: a bake is written as glTF with its maps beside it, so name the file .gltf",
                         options.output.string());
    }
    content::Notes notes;
    content::CharacterOptions character = content::completeOptions({.model = options.sculpt}, notes);
    if (!character.displacement.empty() || !character.skins.empty()) {
        log::warning("{}: the displacement and skins of its sheet are not baked", options.sculpt.string());
    }
    log::progress("Reading the sculpt", 0, 1);
    content::Model model = content::readModel(options.sculpt);
    log::progress("Reading the sculpt", 1, 1);
    content::shapeModel(model, character, notes);
    BakeResult result{.sourceTriangles = content::countTriangles(model),
                      .sourceBytes = std::filesystem::file_size(options.sculpt)};
    for (const Path file : model.files) {
        result.sourceBytes += extensionOf(file) == ".bin" ? std::filesystem::file_size(file) : 0;
    }
    const mat3 uprightFromFile = content::uprightOf(model, character);
    bake::Source source = bake::prepareSource(std::move(model), options.sculpt, notes);

    const std::string kept = bake::keptSheetText(options.output, character);
    const auto emits = [](const content::ModelMaterial& material) { return material.emission != vec3(0.0F); };
    BakedFiles files(options.output, std::ranges::any_of(source.materials.materials, emits));
    std::optional<OutputFile> summary;
    if (!options.summary.empty()) {
        summary.emplace(options.summary);
    }

    const bake::BakedModel baked = bake::bakeModel(source, options.settings, &result.error);
    bake::warnOfLostParts(baked, options.sculpt, "raise --triangles", notes);
    const bake::GltfBytes gltf = bake::encodeBakedGltf(source, baked, uprightFromFile, files.links());
    const std::string displacement = content::encodePng(baked.displacement);
    // The sheet gives the relief in metres, at the height that the importer will choose.
    const content::Character imported =
        content::importCharacter(bake::modelOf(std::move(source), baked),
                                 {.model = options.sculpt, .up = character.up, .clips = character.clips}, notes);
    result.bakedBytes = files.write(baked, displacement, gltf,
                                    bake::bakedSheetText(options.output, files.displacementName(), imported, kept));
    result.geometryBytes = gltf.document.size() + gltf.buffer.size() + displacement.size();
    result.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    if (summary) {
        summary->write(describeBake(options, baked, result).json());
        summary->commit();
    }
    printBake(options, baked, result);
}

} // namespace froblins::app
