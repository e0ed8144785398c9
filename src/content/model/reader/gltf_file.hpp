#pragma once

#include <nlohmann/json.hpp>

#include <map>
#include <span>
#include <string>
#include <vector>

#include "content/model/reader/model_files.hpp"

namespace froblins::content {

/// The elements of an array that may be absent.
std::span<nlohmann::json> elements(nlohmann::json& parent, const char* key);

/// A glTF 2 or GLB file, open for editing.
class GltfFile {
public:
    /// Throws InputError if the file is cut short or its JSON is damaged.
    GltfFile(const Path& path, ModelFiles& files);

    nlohmann::json& json() { return json_; }

    /// An accessor's numbers, of whatever type, as floats. Empty if they are not plainly in a buffer.
    std::vector<float> read(std::size_t index);

    /// Adds an accessor of floats with the given `type`, such as "VEC3", and returns its index.
    std::size_t add(std::span<const float> numbers, const std::string& type);

    /// Whether an image is embedded, or its file is where it is said to be.
    bool hasImage(std::size_t index) const;

    /// Adds the edited file to those that Assimp will see, and returns its path there.
    Path publish();

private:
    void splitGlb(std::string_view bytes);
    std::string_view buffer(std::size_t index);

    Path path_;
    ModelFiles& files_;
    nlohmann::json json_;
    bool isBinary_ = false;
    std::string binaryChunk_; ///< With its header
    std::map<std::size_t, std::string> decodedBuffers_;
    std::string added_; ///< A buffer of its own, after the file's
};

} // namespace froblins::content
