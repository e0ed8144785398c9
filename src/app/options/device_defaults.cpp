#include "app/options/device_defaults.hpp"

#include "render/frame/raster_limits.hpp"

namespace froblins::app {

render::Quality automaticQuality(const gpu::Adapter& adapter) {
    if (adapter.isCpu()) {
        return render::Quality::Low;
    }
    return adapter.type == VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU ? render::Quality::High : render::Quality::Medium;
}

Settings resolveSettings(const SettingsRequest& request, const gpu::Adapter& adapter) {
    Settings settings = request.resolve(automaticQuality(adapter));
    // A portability driver emulates tessellation shaders, and not every kind of draw works through them.
    const bool prefersInstanced = adapter.portability && !request.names("tess");
    if (prefersInstanced || (settings.tess == render::TessMode::Adaptive && !adapter.hasTessellation())) {
        settings.tess = render::TessMode::Instanced;
    }
    if (!render::supportsHybridRaster(adapter)) {
        settings.raster = render::Raster::Hardware;
    }
    return settings;
}

} // namespace froblins::app
