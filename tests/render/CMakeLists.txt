froblins_tests(render froblins_render froblins_crowd froblins_test_device)
target_sources(render_tests PRIVATE ../characters/rig.cpp)
