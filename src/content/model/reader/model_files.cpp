#include "content/model/reader/model_files.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "content/model/model.hpp"
#include "core/text.hpp"

namespace froblins::content {
namespace {

/// Undoes what makes a path a URI.
std::string unescaped(std::string_view reference) {
    reference.remove_prefix(reference.starts_with("file://") ? 7 : 0);
    std::string text;
    for (std::size_t at = 0; at < reference.size(); ++at) {
        const std::string_view digits = reference.substr(at + 1, 2);
        unsigned char code = 0;
        const bool escape = reference[at] == '%' && digits.size() == 2 &&
                            std::from_chars(digits.begin(), digits.end(), code, 16).ptr == digits.end();
        text += escape ? static_cast<char>(code) : reference[at];
        at += escape ? 2 : 0;
    }
    return text;
}

/// Assimp reads text formats only without a byte-order mark, and not as UTF-16.
std::string readForAssimp(const Path& path) {
    constexpr std::array kTextExtensions = {".obj", ".mtl", ".dae", ".fbx", ".ase", ".ac", ".x3d"};
    std::string bytes = readFile(path, kMaxModelFileBytes);
    const bool marked =
        bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF") || bytes.starts_with("\xEF\xBB\xBF");
    const bool isText = std::ranges::find(kTextExtensions, extensionOf(path)) != kTextExtensions.end();
    return marked && isText ? decodeText(bytes, path.filename().string()) : std::move(bytes);
}

} // namespace

std::optional<Path> findModelFile(const Path& folder, std::string_view reference) {
    const std::optional<Path> found = findReferencedFile(folder, reference);
    return found ? found : findReferencedFile(folder, unescaped(reference));
}

const std::string* ModelFiles::contents(const Path& path) {
    if (const auto known = contents_.find(path.lexically_normal()); known != contents_.end()) {
        return &known->second;
    }
    std::error_code error;
    const std::optional<Path> found =
        std::filesystem::is_regular_file(path, error) ? path : findModelFile({}, path.string());
    if (!found) {
        return nullptr;
    }
    opened_.push_back(found->string());
    return &(contents_[path.lexically_normal()] = readForAssimp(*found));
}

void ModelFiles::substitute(const Path& path, std::string bytes) {
    contents_[path.lexically_normal()] = std::move(bytes);
}

} // namespace froblins::content
