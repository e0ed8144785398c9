froblins_tests(gpu froblins_test_device)
froblins_embed_shaders(gpu_tests tests/gpu/fixtures)
froblins_tests_assuming_gpu(gpu "StreamCompaction.*")
