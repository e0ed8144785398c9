#include "sculpt/output_folder.hpp"

#include <algorithm>

#include "core/error.hpp"

namespace froblins::sculpt {

OutputFolder::OutputFolder(const Path& folder, std::span<const std::string> names) {
    std::error_code error;
    std::filesystem::create_directories(folder, error);
    if (error) {
        throw InputError("{}: cannot make the folder: {}", folder.string(), error.message());
    }
    for (const std::string& name : names) {
        files_.try_emplace(name, folder / name);
    }
}

void OutputFolder::commit() {
    std::vector<OutputFile*> all;
    std::ranges::transform(files_, std::back_inserter(all), [](auto& entry) { return &entry.second; });
    commitTogether(all);
}

} // namespace froblins::sculpt
