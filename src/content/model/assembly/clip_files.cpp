#include "content/model/assembly/clip_files.hpp"

#include <algorithm>
#include <map>

#include "content/model/assembly/retarget.hpp"
#include "content/model/clip_choice.hpp"
#include "content/model/read_model.hpp"
#include "core/error.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

constexpr std::array<std::string_view, 6> kClipExtensions = {".fbx", ".glb", ".gltf", ".dae", ".bvh", ".x"};

/// "walk" for hero@walk.fbx, and "run" for run.fbx.
std::string clipNameOf(const Path& file) {
    const std::string stem = file.stem().string();
    return stem.substr(stem.find('@') + 1);
}

/// In order of name. The model may itself be one of them, as Mixamo's first download is.
std::vector<Path> filesBeside(const Path& model) {
    const std::string stem = lowerCase(model.stem().string());
    const std::string prefix = stem.substr(0, stem.find('@')) + '@';
    std::vector<Path> files;
    std::error_code error;
    for (const auto& entry : std::filesystem::directory_iterator(model.parent_path() / ".", error)) {
        const Path file = model.parent_path() / entry.path().filename();
        const std::string name = lowerCase(file.stem().string());
        if (name.starts_with(prefix) && name != prefix && name != stem &&
            std::ranges::count(kClipExtensions, extensionOf(file)) > 0 && entry.is_regular_file(error)) {
            files.push_back(file);
        }
    }
    std::ranges::sort(files);
    return files;
}

/// The one that is named like the file, or else the longest: exporters add empty takes.
std::uint32_t mainClipOf(const Model& source, const Path& file) {
    if (source.clips.empty()) {
        throw InputError("{}: the file has no clip", file.string());
    }
    const auto merit = [&](const ModelClip& clip) {
        const bool isNamesake = lowerCase(clip.name).find(lowerCase(clipNameOf(file))) != std::string::npos;
        return std::tuple(clip.seconds() > 0.0F, isNamesake, clip.seconds());
    };
    return static_cast<std::uint32_t>(std::ranges::max_element(source.clips, {}, merit) - source.clips.begin());
}

/// Adds each clip of each file once.
class ClipAdder {
public:
    ClipAdder(Model& model, Notes& notes) : model_(model), notes_(notes) {}

    /// `name` is empty for the file's main clip. Returns the clip's number in the model.
    std::uint32_t add(const Path& file, const std::string& name) {
        const std::pair key(std::filesystem::absolute(file).lexically_normal(), name);
        if (const auto known = added_.find(key); known != added_.end()) {
            return known->second;
        }
        const Model source = readModel(file, Reading::Clips);
        const std::uint32_t clip = name.empty() ? mainClipOf(source, file) : findClip(source, file, name);
        if (clip == kNone) {
            refuseClipName(source, file, name);
        }
        ModelClip fitted = retargetClip(source, source.clips[clip], file, model_, notes_);
        fitted.name = name.empty() ? clipNameOf(file) : source.clips[clip].name;
        fitted.file = file.string();
        model_.clips.push_back(std::move(fitted));
        return added_[key] = count32(model_.clips) - 1;
    }

private:
    Model& model_;
    Notes& notes_;
    std::map<std::pair<Path, std::string>, std::uint32_t> added_;
};

} // namespace

void addClipFiles(Model& model, CharacterOptions& options, Notes& notes) {
    if (options.model.stem().string().find('@') != std::string::npos && !model.clips.empty()) {
        ModelClip& own = model.clips[mainClipOf(model, options.model)];
        own.name = own.name == "mixamo.com" ? clipNameOf(options.model) : own.name;
    }
    ClipAdder adder(model, notes);
    for (const Path& file : filesBeside(options.model)) {
        try {
            adder.add(file, "");
        } catch (const InputError& error) {
            notes.warn("clips", options.model, fmt::format("a file beside it is left out: {}", error.what()));
        }
    }
    for (std::size_t action = 0; action < options.clips.size(); ++action) {
        if (const Path file = std::exchange(options.clipFiles[action], {}); !file.empty()) {
            options.clips[action] = std::to_string(adder.add(file, options.clips[action]));
        }
    }
}

} // namespace froblins::content
