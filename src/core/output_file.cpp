#include "core/output_file.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <utility>

#include "core/error.hpp"

namespace froblins {

namespace fs = std::filesystem;

OutputFile::OutputFile(Path path) : path_(std::move(path)) {
    checkNotAnInput();
    std::error_code error;
    const fs::file_status status = fs::status(path_, error);
    if (fs::exists(status) && !fs::is_regular_file(status)) {
        stream_ = std::fopen(path_.c_str(), "wb");
    } else if (!fs::exists(status) || access(path_.c_str(), W_OK) == 0) {
        target_ = fs::exists(status) ? fs::canonical(path_) : path_;
        // Owned before it exists, so that no signal can fall between the two.
        draft_.emplace(fmt::format("{}.{}.part", target_.string(), getpid()));
        stream_ = std::fopen(draft_->path().c_str(), "wbx");
        if (stream_ == nullptr) {
            draft_->release();
        }
    }
    if (stream_ == nullptr) {
        throw InputError("{}: cannot write it: {}", path_.string(),
                         errno == EEXIST ? "another output has the same path" : std::strerror(errno));
    }
}

OutputFile::~OutputFile() {
    if (stream_ != nullptr) {
        std::fclose(stream_);
    }
}

void OutputFile::write(std::string_view bytes) {
    if (!bytes.empty() && std::fwrite(bytes.data(), 1, bytes.size(), stream_) != bytes.size()) {
        failWriting();
    }
}

void OutputFile::commit() {
    checkNotAnInput();
    if (std::fclose(std::exchange(stream_, nullptr)) != 0 ||
        (draft_ && std::rename(draft_->path().c_str(), target_.c_str()) != 0)) {
        failWriting();
    }
    if (draft_) {
        draft_->release();
    }
}

void OutputFile::checkNotAnInput() const {
    if (isInputFile(path_)) {
        throw InputError("{}: it is an input of this run; choose another path for the output", path_.string());
    }
}

void OutputFile::failWriting() const {
    throw Error("{}: writing failed: {}", path_.string(), std::strerror(errno));
}

void writeFile(const Path& path, std::string_view bytes) {
    OutputFile file(path);
    file.write(bytes);
    file.commit();
}

} // namespace froblins
