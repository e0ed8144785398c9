#pragma once

#include <map>
#include <span>

#include "core/output_file.hpp"

namespace froblins::sculpt {

/// Files that only fit each other, so that none is replaced until all are ready.
class OutputFolder {
public:
    /// Makes the folder if need be. Throws InputError if it, or any of the files, cannot be written.
    OutputFolder(const Path& folder, std::span<const std::string> names);

    void write(const std::string& name, std::string_view bytes) { files_.at(name).write(bytes); }
    void commit();

private:
    std::map<std::string, OutputFile> files_;
};

} // namespace froblins::sculpt
