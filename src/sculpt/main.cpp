#include <CLI/CLI.hpp>

#include "core/draft.hpp"
#include "core/error.hpp"
#include "core/log.hpp"
#include "sculpt/asset.hpp"
#include "sculpt/props/asset.hpp"

namespace {

int run(int argc, char** argv) {
    std::string folder;
    bool makesProps = false;
    int size = froblins::sculpt::kFullMapSize;
    CLI::App app("Sculpts, rigs, paints and animates the Froblin, or makes the props, as glTF and image files.",
                 "froblins-sculpt");
    app.add_option("folder", folder, "Where to write; the shipped Froblin is in assets/froblin")->required();
    app.add_flag("--props", makesProps, "Make the props instead; the shipped ones are in assets/props");
    app.add_option("--size", size, "Side of the largest maps; the others are half as wide")
        ->check(CLI::IsMember({256, 512, 1024, 2048, 4096}))
        ->capture_default_str();
    try {
        app.parse(argc, argv);
    } catch (const CLI::ParseError& error) {
        return app.exit(error) == 0 ? 0 : 2;
    }
    froblins::removeDraftsOnSignals();
    (makesProps ? froblins::sculpt::props::writeProps : froblins::sculpt::writeFroblin)(folder, size);
    return 0;
}

} // namespace

int main(int argc, char** argv) {
    try {
        return run(argc, argv);
    } catch (const std::exception& error) {
        froblins::log::writeLine(std::string("froblins-sculpt: ") + error.what());
        return dynamic_cast<const froblins::InputError*>(&error) != nullptr ? 2 : 1;
    }
}
