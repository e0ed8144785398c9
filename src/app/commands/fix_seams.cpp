#include "app/commands/fix_seams.hpp"

#include "content/model/import_character.hpp"
#include "content/model/read_model.hpp"
#include "content/model/seams/orientation.hpp"
#include "core/error.hpp"
#include "core/output_file.hpp"
#include "core/standard_output.hpp"

namespace froblins::app {

void runFixSeams(const FixSeamsOptions& options) {
    using namespace content;
    if (options.output.has_extension() && extensionOf(options.output) != ".png") {
        throw InputError("{}: the map is written as a 16-bit PNG, so name the file .png", options.output.string());
    }
    const UvLayout layout = importUvLayout(readModel(options.model), options.model);
    GreyImage raw = readGreyImage(options.map);
    OutputFile output(options.output, OutputKind::Binary);
    const bool upsideDown = !options.noFlip && isUpsideDown(raw, layout);
    if (upsideDown) {
        raw = flippedVertically(std::move(raw));
    }
    const GreyImage repaired = repairSeams(raw, layout);
    output.write(encodePng(upsideDown ? flippedVertically(repaired) : repaired));
    output.commit();

    std::size_t changed = 0;
    for (std::size_t texel = 0; texel < raw.cells().size(); ++texel) {
        changed += raw.cells()[texel] != repaired.cells()[texel] ? 1 : 0;
    }
    const SeamMismatch before = measureSeams(raw, layout);
    const SeamMismatch after = measureSeams(repaired, layout);
    if (upsideDown) {
        printResult(
            "The map's charts lie upside down on the model's UVs. They were repaired where they are, and the map "
            "keeps its orientation; --no-flip follows the UVs instead.\n");
    }
    printResult("seam edges: {}\n", layout.seams.size());
    printResult("mismatch before: mean {:.2f}, largest {:.0f} (steps of 16 bits)\n", before.mean, before.largest);
    printResult("mismatch after: mean {:.2f}, largest {:.0f}\n", after.mean, after.largest);
    printResult("texels changed: {} of {}x{}\n", changed, raw.width(), raw.height());
}

} // namespace froblins::app
