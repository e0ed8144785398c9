froblins_tests(core)
