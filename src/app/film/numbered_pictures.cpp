#include "app/film/numbered_pictures.hpp"

#include "core/error.hpp"
#include "core/log.hpp"
#include "core/output_file.hpp"

namespace froblins::app {

NumberedPictures::NumberedPictures(const Path& pattern) : folder_(pattern.parent_path()) {
    const std::string name = pattern.filename().string();
    int numbers = 0;
    for (std::size_t mark = name.find('%'); mark != std::string::npos; mark = name.find('%', mark + 1)) {
        const std::size_t end = name.find_first_not_of("0123456789", mark + 1);
        if (end <= mark + 3 && name[end] == 'd') {
            ++numbers;
            prefix_ = name.substr(0, mark);
            digits_ = std::stoul('0' + name.substr(mark + 1, end - mark - 1));
            suffix_ = name.substr(end + 1);
        }
    }
    if (numbers != 1) {
        throw InputError("{}: numbered pictures need one place for the number in their name, as in frames/%04d.png",
                         pattern.string());
    }
    if (std::error_code error; !folder_.empty() && !std::filesystem::create_directories(folder_, error) && error) {
        throw InputError("{}: cannot make the folder: {}", folder_.string(), error.message());
    }
}

Path NumberedPictures::pathOf(std::uint64_t frame) const {
    return folder_ / fmt::format("{}{:0{}}{}", prefix_, frame, std::max<std::size_t>(digits_, 1), suffix_);
}

void NumberedPictures::prepare(std::optional<std::uint32_t> /*frames*/) {
    const OutputFile trial(pathOf(0), OutputKind::Binary);
}

void NumberedPictures::add(const content::ColorImage& frame) {
    writeFile(pathOf(count_), content::encodePng(frame));
    ++count_;
}

void NumberedPictures::finish() {
    log::info("video: {} to {}", pathOf(0).string(), pathOf(count_ - 1).string());
    if (std::error_code ignored; std::filesystem::exists(pathOf(count_), ignored)) {
        log::warning("{} and any after it are not of this film; they were there before", pathOf(count_).string());
    }
}

} // namespace froblins::app
