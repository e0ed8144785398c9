#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/files.hpp"

namespace froblins::content {

/// Finds a file that a model in `folder` names, forgiving backslashes, letter case and the escapes of a URI.
std::optional<Path> findModelFile(const Path& folder, std::string_view reference);

/// A model's file and those that it names, each read once.
class ModelFiles {
public:
    /// Null if there is no such file.
    const std::string* contents(const Path& path);

    /// From now on, contents() gives these bytes for the path.
    void substitute(const Path& path, std::string bytes);

    /// The files that were read from the disk.
    const std::vector<std::string>& opened() const { return opened_; }

private:
    std::map<Path, std::string> contents_;
    std::vector<std::string> opened_;
};

} // namespace froblins::content
