#include "app/commands/inspect.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <ranges>
#include <set>

#include "app/options/parse.hpp"
#include "content/bake/bake_model.hpp"
#include "content/model/assembly/gold.hpp"
#include "content/model/clip_choice.hpp"
#include "content/model/drawn_surface.hpp"
#include "content/model/import_character.hpp"
#include "content/model/posed_obj.hpp"
#include "content/model/read_model.hpp"
#include "content/model/sheet.hpp"
#include "core/error.hpp"
#include "core/output_file.hpp"
#include "core/standard_output.hpp"
#include "core/text.hpp"

namespace froblins::app {
namespace {

using namespace content;

/// Lines of a topic and its text, under headings.
class Report {
public:
    void heading(std::string_view title) { text_ += fmt::format("\n{}\n", title); }

    template <typename... Args>
    void line(std::string_view topic, fmt::format_string<Args...> format, Args&&... args) {
        std::string words = fmt::format(format, std::forward<Args>(args)...);
        // Names come from the file, and must not reach the terminal as commands.
        std::ranges::replace_if(
            words, [](unsigned char letter) { return letter < ' ' || letter == 0x7F; }, '?');
        text_ += fmt::format("  {:<13} {}\n", topic, words);
    }

    const std::string& text() const { return text_; }

private:
    std::string text_;
};

void describeMeshes(const Model& model, Report& report) {
    std::map<std::string, std::pair<std::size_t, const ModelMesh*>> found;
    for (const ModelMesh& mesh : model.meshes) {
        found[mesh.name] = {found[mesh.name].first + mesh.indices.size() / 3, &mesh};
    }
    report.line("meshes", "{}, of which {} skinned", found.size(),
                std::ranges::count_if(found, [](const auto& named) { return named.second.second->skinned; }));
    for (const std::string& name : meshNames(model)) {
        const auto [triangles, mesh] = found[name];
        const std::uint32_t parent = model.nodes[mesh->joints.front().node].parent;
        const std::string place = mesh->skinned ? ", skinned"
                                  : parent == kNone || parent == 0
                                      ? ""
                                      : fmt::format(", on \"{}\"", model.nodes[parent].name);
        report.line("  mesh", "\"{}\", {} triangles{}", name, triangles, place);
    }
}

/// As a tree: each under its parent, and a step further in.
void describeBones(const Model& model, Report& report) {
    constexpr std::size_t kDeepestIndent = 24;
    std::map<std::uint32_t, std::vector<std::uint32_t>> children;
    for (const std::uint32_t node : boneNodes(model)) {
        children[model.nodes[node].parent].push_back(node);
    }
    std::vector<std::pair<std::uint32_t, std::size_t>> pending{{kNone, 0}};
    while (!pending.empty()) {
        const auto [node, depth] = pending.back();
        pending.pop_back();
        if (node != kNone) {
            report.line("  bone", "{}\"{}\"", std::string(std::min(depth - 1, kDeepestIndent), ' '),
                        model.nodes[node].name);
        }
        for (const std::uint32_t child : std::views::reverse(children[node])) {
            pending.emplace_back(child, depth + 1);
        }
    }
}

void describeFile(const Model& model, Report& report) {
    std::set<std::uint32_t> joints;
    std::set<std::uint32_t> materials;
    for (const ModelMesh& mesh : model.meshes) {
        materials.insert(mesh.material);
        for (const ModelJoint& joint : std::span(mesh.joints).first(mesh.skinned ? mesh.joints.size() : 0)) {
            joints.insert(joint.node);
        }
    }
    report.heading("Found");
    report.line("format", "{}", model.format);
    report.line("unit", "{:g} m", model.metresPerUnit);
    describeMeshes(model, report);
    report.line("triangles", "{}", countTriangles(model));
    report.line("bones", "{} among {} nodes", joints.size(), model.nodes.size());
    describeBones(model, report);
    for (const ModelMorphTarget& target : model.morphTargets) {
        report.line("morph target", "\"{}\" of \"{}\"", target.name, model.nodes[target.node].name);
    }
    report.line("materials", "{}", materials.size());
    for (const ModelTexture& texture : model.textures) {
        report.line("texture", "\"{}\"{}", texture.name, texture.bytes.empty() ? "" : " (embedded)");
    }
}

void describeClips(const Model& model, Report& report) {
    report.line("clips", "{}", model.clips.size());
    for (std::size_t index = 0; index < model.clips.size(); ++index) {
        const ModelClip& clip = model.clips[index];
        report.line(fmt::format("  {}", index), "\"{}\", {}{}", clip.name,
                    clip.seconds() > 0.0F ? fmt::format("{:.3f} to {:.3f} s", clip.start, clip.end) : "a still pose",
                    clip.file.empty() ? "" : ", from " + clip.file);
    }
}

void describeCharacter(const Character& character, Report& report) {
    report.heading("Built");
    report.line("cage", "{} triangles, {} vertices", character.indices.size() / 3, character.cageVertexCount);
    for (const CharacterLod& lod : character.farLods) {
        report.line("far LOD", "{} triangles, within {:.3f} m of the cage", lod.indices.size() / 3, lod.error);
    }
    report.line("bones", "{}", character.boneCount);
    if (character.morphTargetCount > 0) {
        report.line("morph targets", "{} that the clips move", character.morphTargetCount);
    }
    report.line("footprint", "a radius of {:.2f} m", character.footprint);
    if (character.displacement.empty()) {
        const auto straight = std::ranges::count(character.bulges, vec3(0.0F));
        report.line("rounding", "tessellation curves {:.0f}% of its edges",
                    100.0 * static_cast<double>(std::ssize(character.bulges) - straight) /
                        static_cast<double>(character.indices.size()));
    }
    report.line("materials", "{}", character.materials.size());
    report.line("skins", "{}", character.skinCount);
    for (const auto& [name, maps] : {std::pair("colour maps", &character.colorMaps),
                                     {"normal maps", &character.normalMaps},
                                     {"surface maps", &character.surfaceMaps}}) {
        report.line(name, "{} of {}x{}", maps->size(), maps->front().width(), maps->front().height());
    }
    if (const GreyImage& map = character.displacement; !map.empty()) {
        const UvLayout layout = uvLayoutOf(character);
        report.line("displacement", "{}x{}, {:.4g} m from black to white", map.width(), map.height(),
                    character.displacementScale);
        report.line("seams", "{} edges; mean mismatch {:.1f} steps of 16 bits, {:.1f} once repaired",
                    layout.seams.size(), measureSeams(character.rawDisplacement, layout).mean,
                    measureSeams(map, layout).mean);
    }
}

struct Moment {
    std::uint32_t clip = kNone; ///< For the rest pose
    float seconds = 0.0F;
};

/// Reads CLIP@SECONDS, where the clip may also be given as the action that uses it.
Moment findMoment(const Model& model, const CharacterOptions& options, std::string_view text) {
    if (text.empty()) {
        return {};
    }
    const std::size_t at = text.rfind('@');
    const std::optional<double> seconds = at == std::string_view::npos ? 0.0 : parseNumber(text.substr(at + 1));
    if (!seconds || *seconds < 0.0) {
        throw InputError("--pose takes CLIP@SECONDS, with a time of 0 or more, not \"{}\"", text);
    }
    const std::string_view name = at == 0 ? "0" : text.substr(0, at);
    std::uint32_t clip = findClip(model, options.model, name);
    if (const auto* action = std::ranges::find(kActionNames, lowerCase(name));
        clip == kNone && action != kActionNames.end()) {
        clip = chooseClips(model, options).clips[action - kActionNames.begin()];
    }
    if (clip == kNone) {
        refuseClipName(model, options.model, name);
    }
    return {clip, static_cast<float>(std::min<double>(*seconds, model.clips[clip].end))};
}

} // namespace

void runInspect(const InspectOptions& options) {
    if ((!options.pose.empty() || options.level) && options.output.empty()) {
        throw InputError("{} needs a file to write: add -o FILE.obj", options.level ? "--displace" : "--pose");
    }
    if (options.output.has_extension() && extensionOf(options.output) != ".obj") {
        throw InputError("{}: the pose is written as OBJ, so name the file .obj", options.output.string());
    }
    Notes notes;
    CharacterOptions character = completeOptions(options.character, notes);
    Model model = readModel(character.model);
    Report report;
    describeFile(model, report);
    shapeModel(model, character, notes);
    describeClips(model, report);

    std::optional<OutputFile> output;
    std::string obj;
    const auto [clip, seconds] = findMoment(model, character, options.pose);
    if (!options.output.empty()) {
        output.emplace(options.output);
    }
    if (output && !options.level) {
        obj = posedObj(model, clip == kNone ? restPose(model) : clipPose(model, model.clips[clip], seconds));
    }
    if (needsGold(model, character)) {
        notes.add("gold", "where it works for gold, a nugget is added that shows as it carries");
    }
    model = bake::bakeDenseModel(std::move(model), character, Role::Walker, notes);
    equipModel(model, character, Role::Walker, notes);
    const auto [built, pose, unitsPerMetre] =
        importInPose(std::move(model), character, options.level ? clip : kNone, seconds, notes);
    if (options.level) {
        obj = toObj(DrawnSurface(built, poseOfFrame(built.morphs, pose, 0), unitsPerMetre).tessellated(*options.level));
    }
    report.heading("Assumed");
    for (const Notes::Note& note : notes.all()) {
        report.line(note.topic, "{}", note.text);
    }
    describeCharacter(built, report);
    if (output) {
        output->write(obj); // only now, since a stream cannot take it back if the import fails
        output->commit();
    }
    printResult("{}\n{}", character.model.string(), report.text());
}

} // namespace froblins::app
